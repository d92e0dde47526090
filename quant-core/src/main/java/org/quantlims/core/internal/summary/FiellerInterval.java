package org.quantlims.core.internal.summary;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.stats.Fieller;

/** {@link Fieller}'s interval of a ratio a/b, as a result holds it. */
public final class FiellerInterval {
    private FiellerInterval() {}

    /** Returns null if the interval has no bounds. */
    public static @Nullable Interval of(
            double a, double b, double varianceA, double varianceB, double covariance, double t) {
        return Fieller.interval(a, b, varianceA, varianceB, covariance, t)
                .map(range -> new Interval(range.low(), range.high()))
                .orElse(null);
    }
}
