/** Readers of table files. */
@NullMarked
package org.quantlims.io.internal.read.table;

import org.jspecify.annotations.NullMarked;
