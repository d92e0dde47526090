/** What goes into the engine: a batch of peaks. */
@NullMarked
package org.quantlims.api.batch;

import org.jspecify.annotations.NullMarked;
