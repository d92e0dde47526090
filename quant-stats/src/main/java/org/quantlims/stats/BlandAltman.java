package org.quantlims.stats;

/**
 * The agreement of two methods, from the differences of paired measurements (Bland and Altman, Lancet 1986, 1:307).
 * The bias is their mean, with Student's interval. The limits of agreement are mean ± z·SD, which is 1.96 SD at 95 %;
 * they take the differences as normal, and their mean and SD as known.
 *
 * @param differences the count, mean and SD of the differences
 * @param bias the confidence interval of their mean
 * @param limits the limits of agreement
 */
public record BlandAltman(Moments differences, Range bias, Range limits) {
    /**
     * Computes the agreement.
     *
     * @param confidence the level of the interval, and the share of differences within the limits, such as 0.95
     * @param differences two or more differences, absolute or relative
     * @return the agreement
     */
    public static BlandAltman of(double confidence, double... differences) {
        Arguments.atLeast("The number of differences", differences.length, 2);
        Moments moments = Moments.of(differences);
        Range bias = Student.interval(moments, confidence);
        double half = Normal.upper((1 - confidence) / 2) * moments.sd();
        return new BlandAltman(moments, bias, new Range(moments.mean() - half, moments.mean() + half));
    }

    /**
     * Returns 100·(b − a)/((a + b)/2). Neither method is taken as the truth, so exchanging them only changes the sign.
     *
     * @param a the first method's value
     * @param b the second's; the sum of both must be above zero
     * @return their difference in per cent of their mean
     */
    public static double relativeDifference(double a, double b) {
        double mean = a / 2 + b / 2;
        if (!(mean > 0)) {
            throw new IllegalArgumentException("The mean of a pair is " + mean + "; it must be above 0");
        }
        return 100 * ((b - a) / mean);
    }
}
