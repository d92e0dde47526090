/** Workbooks and delimited text as sheets of rows, for the readers of tables. */
@NullMarked
package org.quantlims.io.internal.read.workbook;

import org.jspecify.annotations.NullMarked;
