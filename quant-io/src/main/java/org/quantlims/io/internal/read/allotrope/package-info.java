/** Readers of allotrope files. */
@NullMarked
package org.quantlims.io.internal.read.allotrope;

import org.jspecify.annotations.NullMarked;
