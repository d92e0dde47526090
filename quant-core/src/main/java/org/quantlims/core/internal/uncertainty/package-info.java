/** Uncertainty budgets after the GUM, and the ratio of two results. */
@NullMarked
package org.quantlims.core.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
