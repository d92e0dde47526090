/** The csv writer. */
@NullMarked
package org.quantlims.io.internal.write.csv;

import org.jspecify.annotations.NullMarked;
