/** Uncertainty budgets after the GUM, and the subtraction of blanks with the uncertainty that it adds. */
@NullMarked
package org.quantlims.core.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
