/** The html writer. */
@NullMarked
package org.quantlims.io.internal.write.html;

import org.jspecify.annotations.NullMarked;
