/** Opens a record, and computes it again. */
@NullMarked
package org.quantlims.core.internal.record;

import org.jspecify.annotations.NullMarked;
