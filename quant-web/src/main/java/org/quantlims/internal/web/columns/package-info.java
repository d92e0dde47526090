/** The Columns screen, where an analyst says how a table is to be read. */
@NullMarked
package org.quantlims.internal.web.columns;

import org.jspecify.annotations.NullMarked;
