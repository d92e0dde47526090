package org.quantlims.core.internal.addition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.Median;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/** The series of one analyte that share their noise. A series that scatters far more than the others stays out. */
public final class NoisePool {
    public static final Finding SCATTER = Finding.warning("SCATTER_ABOVE_RUN", Release.V1_1);
    public static final Finding ABOVE_STATED = Finding.warning("SCATTER_ABOVE_RUN__STATED", Release.V1_1);

    /** The significance at which a series leaves the pool. */
    public static final double P = 0.002;

    static final int FEWEST_DEGREES = 5;

    private static final int MOST_ROUNDS = 4;

    /** So many degrees of freedom make an F test a χ² test. */
    private static final int KNOWN = 1000;

    private final boolean parabolas;

    /** The series that have a residual to give. */
    private final List<AdditionLine> members;

    /** For each series that stays out, its SD over the others'. */
    private IdentityHashMap<AdditionLine, Double> scattered = new IdentityHashMap<>();

    private @Nullable SharedNoise noise;

    private NoisePool(List<AdditionLine> lines, boolean parabolas) {
        this.parabolas = parabolas;
        members = lines.stream()
                .filter(line -> line.pointsUp() && degrees(line) > 0 && (!parabolas || Series.levels(line.added) > 3))
                .toList();
    }

    /** Pools the residuals about these lines, or about their parabolas where those are reported. */
    static NoisePool of(List<AdditionLine> lines, boolean parabolas) {
        NoisePool pool = new NoisePool(lines, parabolas);
        pool.noise = pool.estimate();
        // A bad series distorts the share of proportional noise too, so the others are judged again without it.
        for (int round = 0; round < MOST_ROUNDS && pool.noise != null; round++) {
            IdentityHashMap<AdditionLine, Double> before = pool.scattered;
            pool.scattered = pool.outliers(pool.noise);
            if (pool.scattered.keySet().equals(before.keySet())) {
                break;
            }
            pool.noise = pool.estimate();
        }
        if (pool.degreesOfFreedom() < FEWEST_DEGREES) {
            pool.noise = null;
        }
        return pool;
    }

    /** Gives these lines the noise that the method states. A line that scatters significantly more stays out. */
    static NoisePool stated(List<AdditionLine> lines, boolean parabolas, SharedNoise stated) {
        NoisePool pool = new NoisePool(lines, parabolas);
        pool.noise = stated;
        for (AdditionLine line : pool.members) {
            double ratio = pool.squares(line, stated) / pool.degrees(line);
            if (exceeds(ratio, pool.degrees(line), stated.degreesOfFreedom())) {
                pool.scattered.put(line, Math.sqrt(ratio));
            }
        }
        return pool;
    }

    /** Returns the noise; null if the series have too few degrees of freedom, or no scatter at all. */
    @Nullable
    SharedNoise noise() {
        return noise;
    }

    /** Returns the SD of a series that stays out, over that of the others; null for a series in the pool. */
    @Nullable
    Double scatterOf(AdditionLine line) {
        return scattered.get(line);
    }

    int degreesOfFreedom() {
        return inside().mapToInt(this::degrees).sum();
    }

    private Stream<AdditionLine> inside() {
        return members.stream().filter(line -> !scattered.containsKey(line));
    }

    private int degrees(AdditionLine line) {
        return line.added.length - (parabolas ? 3 : 2);
    }

    private @Nullable SharedNoise estimate() {
        if (inside().noneMatch(this::scatters)) {
            return null;
        }
        NoiseLikelihood likelihood =
                new NoiseLikelihood(Median.of(inside().flatMapToDouble(line -> Arrays.stream(line.fitted()))));
        inside().forEach(line -> likelihood.add(
                line.added, line.fitted(), parabolas, 1, (design, weights) -> design.residualSquares(line.response)));
        return likelihood.average();
    }

    /** Made-up responses lie on their line or parabola but for rounding error, which is no noise. */
    private boolean scatters(AdditionLine line) {
        LeastSquares fit = parabolas ? line.parabola() : line.fit;
        return fit != null && fit.residualSquares() > 0;
    }

    private double squares(AdditionLine line, SharedNoise under) {
        return new WeightedDesign(line.added, under.weights(line.fitted()), parabolas).residualSquares(line.response);
    }

    /**
     * Tests each series against the others by F. Two bad series would hide each other, so those that are far above the
     * median series do not count among the others.
     */
    private IdentityHashMap<AdditionLine, Double> outliers(SharedNoise under) {
        double[] squares =
                members.stream().mapToDouble(line -> squares(line, under)).toArray();
        int[] degrees = members.stream().mapToInt(this::degrees).toArray();
        double typical = Median.of(IntStream.range(0, squares.length)
                .mapToDouble(j -> squares[j] / degrees[j] / new FTest(1, degrees[j], KNOWN).critical(0.5)));
        BitSet aside = new BitSet();
        double sum = 0;
        int total = 0;
        for (int j = 0; j < squares.length; j++) {
            aside.set(j, exceeds(squares[j] / degrees[j] / typical, degrees[j], KNOWN));
            sum += aside.get(j) ? 0 : squares[j];
            total += aside.get(j) ? 0 : degrees[j];
        }
        IdentityHashMap<AdditionLine, Double> found = new IdentityHashMap<>();
        for (int j = 0; j < squares.length; j++) {
            int others = aside.get(j) ? total : total - degrees[j];
            double ratio = squares[j] / degrees[j] / ((aside.get(j) ? sum : sum - squares[j]) / others);
            if (others > 0 && exceeds(ratio, degrees[j], others) && scatters(members.get(j))) {
                found.put(members.get(j), Math.sqrt(ratio));
            }
        }
        return found;
    }

    private static boolean exceeds(double varianceRatio, int degrees, int others) {
        return varianceRatio > 1 && varianceRatio > new FTest(varianceRatio, degrees, others).critical(P);
    }
}
