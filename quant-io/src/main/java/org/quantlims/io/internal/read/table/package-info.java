/** Quant's own tables, as people save them: the peak table, the sample sheet and a column of values. */
@NullMarked
package org.quantlims.io.internal.read.table;

import org.jspecify.annotations.NullMarked;
