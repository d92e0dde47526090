package org.quantlims.stats;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Precision within and between runs, by one-way analysis of variance as in CLSI EP15. The runs may differ in size.
 * With k runs, of which run i has nᵢ values, mean mᵢ and SD sᵢ, and with N values of mean m in all:
 *
 * <pre>
 * MSwithin  = Σ(nᵢ − 1)·sᵢ²/(N − k)
 * MSbetween = Σnᵢ·(mᵢ − m)²/(k − 1)
 * n₀        = (N − Σnᵢ²/N)/(k − 1)
 * </pre>
 *
 * <p>It gives the certified mean squares of NIST's SiRstv and AtmWtAg.
 *
 * @param meanSquareBetween MSbetween
 * @param meanSquareWithin MSwithin
 * @param replicates n₀, which is the number of values in a run if all runs have as many
 */
public record OneWayAnova(double meanSquareBetween, double meanSquareWithin, double replicates) {
    /**
     * Analyses the values of several runs.
     *
     * @param runs each run's finite values, one or more
     * @return the analysis, or nothing if there are under two runs or no run has two values
     */
    public static Optional<OneWayAnova> of(List<double[]> runs) {
        runs.forEach(run -> Arguments.atLeast("The number of values in a run", run.length, 1));
        int k = runs.size();
        double total = runs.stream().mapToDouble(run -> run.length).sum();
        if (k < 2 || total == k) {
            return Optional.empty();
        }
        // Values that share their leading digits would lose the rest in the rounding of their means.
        double origin = runs.get(0)[0];
        List<Moments> moments = runs.stream()
                .map(run -> Moments.of(
                        Arrays.stream(run).map(value -> value - origin).toArray()))
                .toList();
        double mean =
                moments.stream().mapToDouble(run -> run.count() * run.mean()).sum() / total;
        double between = 0;
        double within = 0;
        double squaredCounts = 0;
        for (Moments run : moments) {
            double count = run.count();
            between += count * (run.mean() - mean) * (run.mean() - mean);
            within += (count - 1) * run.sd() * run.sd();
            squaredCounts += count * count;
        }
        return Optional.of(
                new OneWayAnova(between / (k - 1), within / (total - k), (total - squaredCounts / total) / (k - 1)));
    }

    /** {@return the SD within a run, √MSwithin} */
    public double repeatabilitySd() {
        return Math.sqrt(meanSquareWithin);
    }

    /** {@return the SD that a change of run adds, √((MSbetween − MSwithin)/n₀); 0 if that difference is negative} */
    public double betweenRunSd() {
        return Math.sqrt(Math.max(0, meanSquareBetween - meanSquareWithin) / replicates);
    }

    /** {@return the SD of one value from any run: the root sum of squares of the other two} */
    public double intermediateSd() {
        return StrictMath.hypot(repeatabilitySd(), betweenRunSd());
    }
}
