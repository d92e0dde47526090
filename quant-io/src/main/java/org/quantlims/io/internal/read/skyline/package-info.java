/** Readers of skyline files. */
@NullMarked
package org.quantlims.io.internal.read.skyline;

import org.jspecify.annotations.NullMarked;
