/** The checks of a curve and of what is read from it. */
@NullMarked
package org.quantlims.core.internal.check.curve;

import org.jspecify.annotations.NullMarked;
