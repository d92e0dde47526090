/** The xlsx writer. */
@NullMarked
package org.quantlims.io.internal.write.xlsx;

import org.jspecify.annotations.NullMarked;
