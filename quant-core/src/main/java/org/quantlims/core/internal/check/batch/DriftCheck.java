package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.calibration.FittedCurve;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Key;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.outcome.SampleFactors;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.stats.Moments;
import org.quantlims.stats.Student;

/** Whether the standards and QCs read the same before and after the samples, and in each file. */
final class DriftCheck implements Check {
    private static final Finding ALONG_RUN = Finding.warning("RESPONSE_DRIFT", Release.V1_1);
    private static final Finding BETWEEN_FILES = Finding.warning("RESPONSE_DRIFT__FILES", Release.V1_1);
    private static final Key<Double> ALLOWED = Key.positive("checks.drift").orElse(10.0);
    private static final double P = 0.01;

    /** A standard or QC, with its found over its nominal value. */
    private record Known(Measurement row, double recovery) {}

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return !run.analyte().rows().isEmpty() && !run.outcomes().isEmpty();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        if (run.calibrator() != null && run.calibrator().flags().has(ALONG_RUN.code())) {
            // The compound that lends its curve has this flag already, and passed it on.
            return;
        }
        if (!run.method().isGiven(CalibrationKeys.CURVE_OF) && endsWithASampleInOneFile(run)) {
            findings.cannotRun("lacks.bracket");
            return;
        }
        List<Known> known = known(run);
        List<Moments> ends = known.isEmpty() ? List.of() : beforeAndAfter(known, run);
        List<Map.Entry<String, Moments>> files = byFile(known);
        double allowed = run.method().get(ALLOWED);
        if (!ends.isEmpty() && differ(ends.get(0), ends.get(1), allowed, P)) {
            findings.flagAll(
                    ALONG_RUN, 100 * ends.get(0).mean(), 100 * ends.get(1).mean(), allowed);
        } else if (files.size() > 1) {
            Map.Entry<String, Moments> low = files.get(0);
            Map.Entry<String, Moments> high = files.get(files.size() - 1);
            // The two are the farthest apart of all pairs, so each pair gets its share of p.
            if (differ(low.getValue(), high.getValue(), allowed, 2 * P / files.size() / (files.size() - 1))) {
                findings.flagAll(
                        BETWEEN_FILES,
                        100 * low.getValue().mean(),
                        100 * high.getValue().mean(),
                        allowed,
                        QuantException.quote(low.getKey()),
                        QuantException.quote(high.getKey()));
            }
        } else if (ends.isEmpty()) {
            findings.cannotRun("lacks.bracket");
        }
    }

    /** Such a run cannot show a drift. It is the commonest kind, so this saves reading its standards again. */
    private static boolean endsWithASampleInOneFile(AnalyteRun run) {
        Measurement last = run.analyte().rows().get(0);
        for (Measurement row : run.analyte().rows()) {
            if (!row.peak().file().equals(last.peak().file())) {
                return false;
            }
            last = run.sequence().rankOf(row) > run.sequence().rankOf(last) ? row : last;
        }
        return !last.isExcluded()
                && (last.peak().role() == Role.UNKNOWN || last.peak().role() == Role.ADDITION);
    }

    private static List<Known> known(AnalyteRun run) {
        FittedCurve fitted = run.curve();
        List<Measurement> rows = ReferenceRows.known(run.analyte());
        ResponseScale responses = fitted == null ? ResponseScale.of(rows) : fitted.responses();
        rows = rows.stream().filter(row -> responses.defectOfKnown(row) == null).toList();
        List<Known> known = new ArrayList<>();
        if (fitted == null) {
            // With no curve, as beside addition series, the response factors are compared with their median.
            ToDoubleFunction<Measurement> factor =
                    row -> responses.response(row) * responses.scale(row) / nominal(row, run.method());
            double usual = ReferenceRows.median(rows, factor);
            rows.forEach(row -> known.add(new Known(row, factor.applyAsDouble(row) / usual)));
        } else {
            // The curve's own list has the standards of a compound that lends it, too.
            fitted.usable()
                    .forEach(standard ->
                            standard.rows().forEach(row -> known.add(read(row, standard.nominal(), fitted))));
            rows.stream()
                    .filter(row -> row.peak().role() == Role.QC)
                    .forEach(row -> known.add(read(row, nominal(row, run.method()), fitted)));
        }
        known.removeIf(one -> !Double.isFinite(one.recovery));
        return known;
    }

    /** In an authentic matrix, what is found and what is nominal both include the matrix's own level. */
    private static Known read(Measurement row, double nominal, FittedCurve fitted) {
        ResponseScale responses = fitted.responses();
        double own = fitted.curve().endogenous;
        return new Known(
                row, (fitted.curve().invert(responses.response(row)) + own) / (nominal / responses.scale(row) + own));
    }

    private static double nominal(Measurement row, AnalyteMethod method) {
        return row.peak().role() == Role.QC ? row.conc() / SampleFactors.ofQc(row, method) : row.conc();
    }

    /** Returns the recoveries before the first sample and after the last; nothing unless there are two of each. */
    private static List<Moments> beforeAndAfter(List<Known> known, AnalyteRun run) {
        // A table may list its compounds one after another, so rows of two of them are compared by injection.
        ToIntFunction<Measurement> place =
                run.method().isGiven(CalibrationKeys.CURVE_OF) ? run.sequence()::positionOf : run.sequence()::rankOf;
        IntSummaryStatistics samples = new IntSummaryStatistics();
        for (Outcome outcome : run.outcomes()) {
            for (Measurement row : outcome.rows()) {
                samples.accept(place.applyAsInt(row));
            }
        }
        List<Known> before = known.stream()
                .filter(one -> place.applyAsInt(one.row) < samples.getMin())
                .toList();
        List<Known> after = known.stream()
                .filter(one -> place.applyAsInt(one.row) > samples.getMax())
                .toList();
        return before.size() < 2 || after.size() < 2 ? List.of() : List.of(moments(before), moments(after));
    }

    /** Returns the files by rising mean. One that holds a single level would show the curve's misfit there, and no drift. */
    private static List<Map.Entry<String, Moments>> byFile(List<Known> known) {
        return known.stream()
                .collect(Collectors.groupingBy(one -> one.row.peak().file(), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(file -> file.getValue().stream()
                        .anyMatch(one ->
                                one.row.conc() != file.getValue().get(0).row.conc()))
                .map(file -> Map.entry(file.getKey(), moments(file.getValue())))
                .sorted(Comparator.comparingDouble(file -> file.getValue().mean()))
                .toList();
    }

    private static Moments moments(List<Known> known) {
        return Moments.of(known.stream().mapToDouble(Known::recovery).toArray());
    }

    /** Student's two-sided t test, with one variance for both. */
    private static boolean differ(Moments one, Moments other, double allowed, double p) {
        double gap = Math.abs(one.mean() - other.mean());
        int df = one.count() + other.count() - 2;
        double variance =
                ((one.count() - 1) * one.sd() * one.sd() + (other.count() - 1) * other.sd() * other.sd()) / df;
        return Threshold.over(100 * gap, allowed)
                && gap > Student.upper(p / 2, df) * Math.sqrt(variance / one.count() + variance / other.count());
    }
}
