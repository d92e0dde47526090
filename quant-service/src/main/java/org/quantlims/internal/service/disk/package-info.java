/** File operations that outlast a power cut. */
@NullMarked
package org.quantlims.internal.service.disk;

import org.jspecify.annotations.NullMarked;
