/** Results that are computed from other results: sums, ratios and the totals of impurities. */
@NullMarked
package org.quantlims.core.internal.derived;

import org.jspecify.annotations.NullMarked;
