/** Shimadzu's ASCII export, and the text of its quant browser. */
@NullMarked
package org.quantlims.io.internal.read.shimadzu;

import org.jspecify.annotations.NullMarked;
