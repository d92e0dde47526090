package org.quantlims.stats;

import java.util.List;
import org.apache.commons.math3.special.Erf;

/** The standard normal distribution. */
final class Normal {
    private static final double ROOT_TWO = Math.sqrt(2);
    /** Below this, 1 − 2p has lost too many of p's digits for the inverse error function. */
    private static final double FAR_TAIL = 1e-8;

    private Normal() {}

    static double tail(double z) {
        return Erf.erfc(z / ROOT_TWO) / 2;
    }

    static double upper(double p) {
        return p < FAR_TAIL ? Quantiles.upper(List.of("normal", p), p, Normal::tail) : ROOT_TWO * Erf.erfInv(1 - 2 * p);
    }
}
