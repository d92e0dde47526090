/** The Review screen: the causes, the grid of results, and the curve or series behind them. */
@NullMarked
package org.quantlims.internal.web.review;

import org.jspecify.annotations.NullMarked;
