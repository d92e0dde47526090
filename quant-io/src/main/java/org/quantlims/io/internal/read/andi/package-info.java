/** Readers of andi files. */
@NullMarked
package org.quantlims.io.internal.read.andi;

import org.jspecify.annotations.NullMarked;
