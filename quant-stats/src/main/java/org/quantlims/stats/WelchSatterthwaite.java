package org.quantlims.stats;

/**
 * A sum of independent variances with its effective degrees of freedom, ν = (Σ v)²/Σ (v²/ν<sub>v</sub>), as in the GUM,
 * G.4.1. Immutable.
 */
public final class WelchSatterthwaite {
    /** The sum of no terms. */
    public static final WelchSatterthwaite EMPTY = new WelchSatterthwaite(0, 0);

    private final double variance;
    private final double denominator;

    private WelchSatterthwaite(double variance, double denominator) {
        this.variance = variance;
        this.denominator = denominator;
    }

    /**
     * Adds a term.
     *
     * @param sd its standard deviation
     * @param degreesOfFreedom at least 1; infinite for a term that is known exactly
     * @return the new sum
     */
    public WelchSatterthwaite plus(double sd, double degreesOfFreedom) {
        Arguments.atLeast("The standard deviation", sd, 0);
        Arguments.atLeast("The number of degrees of freedom", degreesOfFreedom, 1);
        double term = sd * sd;
        return new WelchSatterthwaite(variance + term, denominator + term * term / degreesOfFreedom);
    }

    /** {@return the root of the summed variances} */
    public double sd() {
        return Math.sqrt(variance);
    }

    /** {@return the effective degrees of freedom, which may be infinite} */
    public double degreesOfFreedom() {
        return denominator > 0 ? Math.max(1, variance * variance / denominator) : Double.POSITIVE_INFINITY;
    }
}
