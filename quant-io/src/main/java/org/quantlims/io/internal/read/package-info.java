/** The readers, each in a package of its own, and their messages. */
@NullMarked
package org.quantlims.io.internal.read;

import org.jspecify.annotations.NullMarked;
