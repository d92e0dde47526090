/** Chromatography documents of the Allotrope Simple Model. */
@NullMarked
package org.quantlims.io.internal.read.allotrope;

import org.jspecify.annotations.NullMarked;
