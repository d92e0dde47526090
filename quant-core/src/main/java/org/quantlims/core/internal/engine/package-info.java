/**
 * A whole run: each analyte's series, curve and unknowns, their checks, and then the sums and ratios. {@link Engine}
 * shows the whole way.
 */
@NullMarked
package org.quantlims.core.internal.engine;

import org.jspecify.annotations.NullMarked;
