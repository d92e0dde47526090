package org.quantlims.core.internal.summary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Distribution;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Point;
import org.quantlims.api.result.Summary;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.stats.Grubbs;
import org.quantlims.stats.Kolmogorov;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Pearson;
import org.quantlims.stats.Range;
import org.quantlims.stats.Student;

/** Smirnov's pipeline for pair values, recoveries and plain replicates: normality, Grubbs, normality again, Student. */
public final class SampleStatistics {
    private static final int PEARSON_FROM = 40;
    private static final int CURVE_POINTS = 60;

    private final double[] values;
    private final double[] kept;
    private final Summary summary;

    /** Takes one or more values, and keeps the array. */
    public SampleStatistics(double[] values, AnalyteMethod method) {
        this.values = values;
        Grubbs grubbs = Grubbs.screen(values, method.alpha(), method.get(Keys.GRUBBS));
        kept = grubbs.kept();
        Moments sample = Moments.of(kept);
        List<Summary.Exclusion> excluded = new ArrayList<>();
        for (Grubbs.Outlier outlier : grubbs.outliers()) {
            excluded.add(new Summary.Exclusion(outlier.value(), outlier.statistic(), outlier.critical()));
        }
        Summary.Normality before = normality(values, method.alpha());
        Range student = kept.length < 2 ? null : Student.interval(sample, method.confidence());
        summary = new Summary(
                values.length,
                kept.length,
                sample.mean(),
                kept.length < 2 ? null : sample.sd(),
                excluded,
                isTestable(sample) ? extremes(kept, sample, method.alpha()) : null,
                student == null ? null : new Interval(student.low(), student.high()),
                before,
                excluded.isEmpty() ? before : normality(kept, method.alpha()));
    }

    private static boolean isTestable(Moments sample) {
        return sample.count() >= 3 && sample.hasSpread();
    }

    private static Summary.Extremes extremes(double[] sorted, Moments sample, double alpha) {
        return new Summary.Extremes(
                (sorted[sorted.length - 1] - sample.mean()) / sample.sd(),
                (sample.mean() - sorted[0]) / sample.sd(),
                Grubbs.critical(sorted.length, alpha));
    }

    private static Summary.@Nullable Normality normality(double[] values, double alpha) {
        if (!isTestable(Moments.of(values))) {
            return null;
        }
        if (values.length >= PEARSON_FROM) {
            Pearson test = Pearson.test(values);
            double critical = test.critical(alpha);
            return new Summary.Normality("pearson", test.statistic(), critical, test.statistic() < critical, null);
        }
        Kolmogorov test = Kolmogorov.test(values);
        double critical = Kolmogorov.critical(alpha);
        return new Summary.Normality(
                "kolmogorov",
                test.statistic(),
                critical,
                test.statistic() < critical,
                values.length < Kolmogorov.LILLIEFORS_MINIMUM ? null : test.lillieforsP());
    }

    public Summary summary() {
        return summary;
    }

    /** Returns the positions of the values that Grubbs' test took out. Of equal ones, the later go. */
    public BitSet excluded() {
        double lowest = kept[0];
        double highest = kept[kept.length - 1];
        int lowestLeft = 0;
        int highestLeft = 0;
        for (double value : kept) {
            lowestLeft += value == lowest ? 1 : 0;
            highestLeft += value == highest ? 1 : 0;
        }
        BitSet excluded = new BitSet(values.length);
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            if (value < lowest
                    || value > highest
                    || (value == lowest && --lowestLeft < 0)
                    || (value == highest && --highestLeft < 0)) {
                excluded.set(i);
            }
        }
        return excluded;
    }

    /** Returns all values against their normal distribution, as the first test saw them; null if there was none. */
    public @Nullable Distribution distribution() {
        if (summary.normality() == null) {
            return null;
        }
        return values.length >= PEARSON_FROM ? classes(Pearson.test(values)) : steps(Kolmogorov.test(values));
    }

    private static Distribution classes(Pearson test) {
        double[] bounds = test.bounds();
        int[] observed = test.observed();
        List<Distribution.Bin> bins = new ArrayList<>();
        for (int k = 0; k < observed.length; k++) {
            bins.add(new Distribution.Bin(
                    k == 0 ? null : bounds[k - 1],
                    k == bounds.length ? null : bounds[k],
                    observed[k],
                    test.expected()));
        }
        return new Distribution(List.of(), List.of(), bins);
    }

    private Distribution steps(Kolmogorov test) {
        BitSet excluded = excluded();
        List<Point> steps = new ArrayList<>();
        IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .forEachOrdered(
                        i -> steps.add(new Point(values[i], (steps.size() + 1.0) / values.length, excluded.get(i))));
        Moments all = Moments.of(values);
        double from = Math.min(steps.get(0).x(), all.mean() - 2.5 * all.sd());
        double to = Math.max(steps.get(steps.size() - 1).x(), all.mean() + 2.5 * all.sd());
        List<Point> normal = new ArrayList<>();
        for (int k = 0; k <= CURVE_POINTS; k++) {
            double x = from + (to - from) * k / CURVE_POINTS;
            normal.add(new Point(x, test.expectedBelow(x), false));
        }
        return new Distribution(steps, normal, List.of());
    }
}
