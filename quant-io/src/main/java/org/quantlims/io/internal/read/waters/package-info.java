/** Readers of waters files. */
@NullMarked
package org.quantlims.io.internal.read.waters;

import org.jspecify.annotations.NullMarked;
