package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.stats.FTest;
import org.quantlims.stats.LeastSquares;

/**
 * How well the passes of a series through its additions agree on the concentration. Each pass has a line of its own, since the
 * sensitivity may change between passes of one sample.
 *
 * <p>Pass k of K gives cₖ = aₖ/bₖ, with the variance s²·uₖ by the delta method. The residual variance s² is pooled over the passes,
 * relative to each one's largest response. F = Σ (cₖ − c̄)²/uₖ / ((K − 1)·s²), where c̄ is the mean weighted by 1/uₖ.
 *
 * @param consecutive whether the passes stand one after another, and not side by side as replicate injections do
 * @param count K
 * @param lowest the lowest cₖ
 * @param highest the highest cₖ
 * @param p the probability of a larger F if all passes are of one sample
 */
public record PassAgreement(boolean consecutive, int count, double lowest, double highest, double p) {
    private record Pass(double concentration, double weight, double squares, int df) {}

    /** Compares the passes, taken as standing one after another and as standing side by side. Most series have only one. */
    public static List<PassAgreement> of(Series series, AnalyteMethod method) {
        if (series.injections() < series.levels() + 2) {
            return List.of();
        }
        List<Measurement> rows = series.rows().stream()
                .sorted(Comparator.comparingInt(Measurement::order))
                .toList();
        List<List<Measurement>> consecutive = oneAfterAnother(rows);
        return Stream.of(consecutive, sideBySide(rows))
                .distinct()
                .flatMap(parts -> compare(
                        parts.stream()
                                .flatMap(part -> fit(part, series, method))
                                .toList(),
                        parts.equals(consecutive)))
                .toList();
    }

    /** A pass ends where an addition comes again that it has left behind. */
    private static List<List<Measurement>> oneAfterAnother(List<Measurement> rows) {
        List<List<Measurement>> passes = new ArrayList<>();
        Set<Double> seen = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            double added = rows.get(i).conc();
            if (i == 0 || (seen.contains(added) && added != rows.get(i - 1).conc())) {
                passes.add(new ArrayList<>());
                seen.clear();
            }
            seen.add(added);
            passes.get(passes.size() - 1).add(rows.get(i));
        }
        return passes;
    }

    /** The first row of each addition is of the first pass, its second of the second, and so on. */
    private static List<List<Measurement>> sideBySide(List<Measurement> rows) {
        List<List<Measurement>> passes = new ArrayList<>();
        Map<Double, Integer> counts = new HashMap<>();
        for (Measurement row : rows) {
            int count = counts.merge(row.conc(), 1, Integer::sum);
            if (count > passes.size()) {
                passes.add(new ArrayList<>());
            }
            passes.get(count - 1).add(row);
        }
        return passes;
    }

    /** Fits the means of the levels, since re-injections would make the scatter look too small. */
    private static Stream<Pass> fit(List<Measurement> rows, Series whole, AnalyteMethod method) {
        Series pass =
                new Series(Vial.of(rows, whole.responses, Keys.Replicates.INDEPENDENT), whole.responses).levelMeans();
        // Replicates that were injected in a random order fall into fragments, which are no series.
        AdditionLine line = pass.size() < 3 || 2 * pass.size() <= whole.levels() ? null : pass.line(method);
        if (line == null || !line.pointsUp()) {
            return Stream.empty();
        }
        LeastSquares fit = line.fit;
        double concentration = fit.coefficient(0) / fit.coefficient(1);
        double top = fit.value(pass.largestAddition());
        double slope = fit.coefficient(1) / top;
        return Stream.of(new Pass(
                concentration,
                slope * slope / fit.leverage(-concentration, 1),
                fit.residualSquares() / (top * top),
                fit.degreesOfFreedom()));
    }

    private static Stream<PassAgreement> compare(List<Pass> passes, boolean consecutive) {
        if (passes.size() < 2) {
            return Stream.empty();
        }
        double mean = passes.stream()
                        .mapToDouble(pass -> pass.weight * pass.concentration)
                        .sum()
                / passes.stream().mapToDouble(Pass::weight).sum();
        double between = passes.stream()
                .mapToDouble(pass -> pass.weight * Math.pow(pass.concentration - mean, 2))
                .sum();
        int df = passes.stream().mapToInt(Pass::df).sum();
        double variance = passes.stream().mapToDouble(Pass::squares).sum() / df;
        double f = between / (passes.size() - 1) / variance;
        return Stream.of(new PassAgreement(
                consecutive,
                passes.size(),
                passes.stream().mapToDouble(Pass::concentration).min().orElseThrow(),
                passes.stream().mapToDouble(Pass::concentration).max().orElseThrow(),
                // Points that lie exactly on their lines leave no doubt.
                Double.isFinite(f) ? new FTest(f, passes.size() - 1, df).p() : 0));
    }
}
