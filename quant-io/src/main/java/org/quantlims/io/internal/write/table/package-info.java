/** Each table, defined once. Every writer picks its columns from here. */
@NullMarked
package org.quantlims.io.internal.write.table;

import org.jspecify.annotations.NullMarked;
