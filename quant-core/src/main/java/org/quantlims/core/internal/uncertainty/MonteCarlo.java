package org.quantlims.core.internal.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Interval;
import org.quantlims.core.internal.method.BudgetKeys;
import org.quantlims.core.internal.method.BudgetTerm;
import org.quantlims.stats.Moments;

/**
 * The check of a budget by simulation, after JCGM 101: y = x·Π(1 + δ_k), each δ drawn from its term's distribution. A
 * normal term with finite degrees of freedom is drawn from Student's distribution (6.4.9 there).
 */
final class MonteCarlo {
    /** The first-order interval holds if both its ends lie within this share of U from the simulated ones. */
    private static final double TOLERANCE = 0.05;

    private MonteCarlo() {}

    static Budget.MonteCarlo check(
            double value, List<BudgetTerm> terms, double expanded, double coverage, BudgetKeys keys) {
        // Random and StrictMath are specified to the bit, so a record gives the same draws on every JDK.
        Random random = new Random(keys.seed());
        double[] draws = new double[keys.trials()];
        for (int trial = 0; trial < draws.length; trial++) {
            double product = value;
            for (BudgetTerm term : terms) {
                product *= 1 + term.relative() * draw(term, random);
            }
            draws[trial] = Math.max(-1e100, Math.min(1e100, product));
        }
        Arrays.sort(draws);
        int outside = (int) (draws.length * (1 - coverage) / 2 + 1e-6);
        Interval interval = new Interval(draws[outside], draws[draws.length - 1 - outside]);
        double tolerance = TOLERANCE * expanded;
        boolean agrees = Math.abs(interval.low() - (value - expanded)) <= tolerance
                && Math.abs(interval.high() - (value + expanded)) <= tolerance;
        return new Budget.MonteCarlo(
                draws.length, keys.seed(), Moments.of(draws).sd(), interval, tolerance, agrees);
    }

    private static double draw(BudgetTerm term, Random random) {
        return switch (term.shape()) {
            case RECTANGULAR -> Math.sqrt(3) * (2 * random.nextDouble() - 1);
            case TRIANGULAR -> Math.sqrt(6) * (random.nextDouble() + random.nextDouble() - 1);
            case NORMAL ->
                Double.isInfinite(term.degreesOfFreedom())
                        ? random.nextGaussian()
                        : student(term.degreesOfFreedom(), random);
        };
    }

    /** Bailey's form of the Box–Muller transform. */
    private static double student(double df, Random random) {
        double radius = Math.sqrt(df * StrictMath.expm1(-2 / df * StrictMath.log(1 - random.nextDouble())));
        return radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
    }
}
