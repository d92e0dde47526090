/** What the readers of instrument exports share: finding the table, its columns, and the rules for its peaks. */
@NullMarked
package org.quantlims.io.internal.read.export;

import org.jspecify.annotations.NullMarked;
