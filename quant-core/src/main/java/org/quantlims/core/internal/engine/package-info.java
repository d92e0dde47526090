/** A whole run: each analyte's series, curve and unknowns, then the ratios and the record. */
@NullMarked
package org.quantlims.core.internal.engine;

import org.jspecify.annotations.NullMarked;
