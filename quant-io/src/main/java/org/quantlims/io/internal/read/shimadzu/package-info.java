/** Readers of shimadzu files. */
@NullMarked
package org.quantlims.io.internal.read.shimadzu;

import org.jspecify.annotations.NullMarked;
