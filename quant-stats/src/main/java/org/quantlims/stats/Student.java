package org.quantlims.stats;

import java.util.List;
import org.apache.commons.math3.special.Beta;

/** Student's distribution, and the interval of a mean. Degrees of freedom may be fractional or infinite. */
public final class Student {
    private Student() {}

    /**
     * Returns mean ± t·SD/√n, with t at n − 1 degrees of freedom. It takes the values as independent.
     *
     * @param sample the moments of two or more values
     * @param confidence the level, such as 0.95
     * @return the interval
     */
    public static Range interval(Moments sample, double confidence) {
        double half = twoSided(confidence, sample.count() - 1) * sample.sd() / Math.sqrt(sample.count());
        return new Range(sample.mean() - half, sample.mean() + half);
    }

    /**
     * Returns the t for which ±t holds a given probability.
     *
     * @param confidence that probability
     * @param degreesOfFreedom at least 1
     * @return t
     */
    public static double twoSided(double confidence, double degreesOfFreedom) {
        Arguments.probability("The confidence", confidence);
        return upper((1 - confidence) / 2, degreesOfFreedom);
    }

    /**
     * Returns the t that is exceeded with a given probability.
     *
     * @param p that probability
     * @param degreesOfFreedom at least 1
     * @return t
     */
    public static double upper(double p, double degreesOfFreedom) {
        Arguments.probability("p", p);
        Arguments.atLeast("The number of degrees of freedom", degreesOfFreedom, 1);
        if (p >= 0.5) {
            return p == 0.5 ? 0 : -upper(1 - p, degreesOfFreedom);
        }
        if (degreesOfFreedom > 1000) {
            double z = Normal.upper(p);
            if (degreesOfFreedom > 200 * z * z) {
                return nearNormal(z, degreesOfFreedom);
            }
        }
        return Quantiles.upper(List.of("student", p, degreesOfFreedom), p, t -> tail(t, degreesOfFreedom));
    }

    /**
     * Returns the probability of exceeding t. It is computed directly, so a small one keeps its digits.
     *
     * @param t any value
     * @param degreesOfFreedom at least 1
     * @return the upper tail
     */
    public static double tail(double t, double degreesOfFreedom) {
        Arguments.atLeast("The number of degrees of freedom", degreesOfFreedom, 1);
        if (degreesOfFreedom > 1e7) {
            return Normal.tail(t);
        }
        double half =
                Beta.regularizedBeta(degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 0.5) / 2;
        return t < 0 ? 1 - half : half;
    }

    /** Fisher's series in 1/ν (Abramowitz and Stegun, 26.7.5). Where it is used, the next term is below 1e-14 of t. */
    private static double nearNormal(double z, double nu) {
        double s = z * z;
        double g1 = (s + 1) / 4;
        double g2 = ((5 * s + 16) * s + 3) / 96;
        double g3 = (((3 * s + 19) * s + 17) * s - 15) / 384;
        double g4 = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        return z * (1 + (g1 + (g2 + (g3 + g4 / nu) / nu) / nu) / nu);
    }
}
