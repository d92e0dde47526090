package org.quantlims.core.internal.check.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.Median;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** The rows of an analyte that the checks hold its samples against. */
final class ReferenceRows {
    /** Among fewer samples, none is the odd one out. */
    private static final int FEWEST_UNKNOWNS = 3;

    private ReferenceRows() {}

    /** Returns the standards and QCs that have what a check needs; with none, the additions; with none of those, the unknowns. */
    static List<Measurement> standards(Analyte analyte, Predicate<Measurement> has) {
        List<Measurement> found = standardsAndQcs(analyte, has);
        if (found.isEmpty()) {
            found = matching(analyte, row -> row.peak().role() == Role.ADDITION && has.test(row));
        }
        if (found.isEmpty()) {
            found = matching(analyte, row -> row.peak().role() == Role.UNKNOWN && has.test(row));
            return found.size() < FEWEST_UNKNOWNS ? List.of() : found;
        }
        return found;
    }

    /** Returns the standards and QCs that have what a check needs, and no other rows in their place. */
    static List<Measurement> standardsAndQcs(Analyte analyte, Predicate<Measurement> has) {
        return matching(analyte, row -> isKnown(row) && has.test(row));
    }

    /** Returns the standards and QCs of the run itself: not those of a validation experiment, nor those that hold nothing. */
    static List<Measurement> known(Analyte analyte) {
        // With another compound's curve, the standards' nominal values are that compound's.
        boolean borrowed = analyte.method().isGiven(CalibrationKeys.CURVE_OF);
        return matching(
                analyte,
                row -> (borrowed ? row.peak().role() == Role.QC : isKnown(row))
                        && (row.conc() != 0 || CalibrationKeys.isAuthentic(analyte.method())));
    }

    static double median(List<Measurement> rows, ToDoubleFunction<Measurement> figure) {
        return Median.of(rows.stream().mapToDouble(figure).filter(Double::isFinite));
    }

    /** Returns a column's number, or NaN. */
    static double number(Measurement row, Column column) {
        Double number = row.peak().number(column);
        return number == null ? Double.NaN : number;
    }

    private static boolean isKnown(Measurement row) {
        return row.peak().role() == Role.STANDARD || row.peak().role() == Role.QC;
    }

    private static List<Measurement> matching(Analyte analyte, Predicate<Measurement> wanted) {
        List<Measurement> found = new ArrayList<>();
        for (Measurement row : analyte.rows()) {
            if (wanted.test(row) && !row.isExcluded() && row.isOfTheRun()) {
                found.add(row);
            }
        }
        return found;
    }

    /** Returns the compound whose curve the analyte borrows, or else the analyte itself. */
    static Analyte ownerOfCurve(Analyte analyte, Sequence sequence) {
        String curveOf = analyte.method().find(CalibrationKeys.CURVE_OF);
        return curveOf == null
                ? analyte
                : sequence.once(ByName.class, ByName::of).analytes().getOrDefault(curveOf, analyte);
    }

    private record ByName(Map<String, Analyte> analytes) {
        static ByName of(Sequence sequence) {
            Map<String, Analyte> analytes = new TreeMap<>();
            sequence.analytes().forEach(analyte -> analytes.put(analyte.name(), analyte));
            return new ByName(analytes);
        }
    }
}
