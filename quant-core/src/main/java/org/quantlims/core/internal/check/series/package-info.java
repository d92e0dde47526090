/** The checks of addition series. Messages give results with their factors applied, as they are reported. */
@NullMarked
package org.quantlims.core.internal.check.series;

import org.jspecify.annotations.NullMarked;
