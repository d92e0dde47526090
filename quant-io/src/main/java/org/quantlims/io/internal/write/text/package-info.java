/** The text writer. */
@NullMarked
package org.quantlims.io.internal.write.text;

import org.jspecify.annotations.NullMarked;
