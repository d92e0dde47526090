package org.quantlims.core.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Limits;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.core.internal.uncertainty.BlankSubtraction;
import org.quantlims.stats.Moments;

/** An analyte's blanks, read as samples are, and the limits that their scatter gives. */
public final class Blanks {
    private static final int FEWEST = 3;

    private Blanks() {}

    /** Returns the blanks of the run itself. Under ICH M10 a zero standard is one, unless its matrix holds the analyte. */
    public static List<Measurement> ofTheRun(Analyte analyte) {
        boolean zeros = CalibrationKeys.isM10(analyte.method()) && !CalibrationKeys.isAuthentic(analyte.method());
        return (zeros ? analyte.rows() : analyte.withRole(Role.BLANK))
                .stream()
                        .filter(row -> row.peak().role() == Role.BLANK
                                || (zeros && row.peak().role() == Role.STANDARD && row.conc() == 0))
                        .filter(row -> !row.isExcluded() && row.isOfTheRun())
                        .toList();
    }

    static List<Calibration.Check> read(Analyte analyte, ResponseFunction function, ResponseScale responses) {
        List<Calibration.Check> blanks = new ArrayList<>();
        for (Measurement row : analyte.withRole(Role.BLANK)) {
            if (!row.isExcluded()) {
                boolean responds = responses.defect(row) == null && row.hasPeak();
                double response = responds ? responses.response(row) : Double.NaN;
                blanks.add(ReadBack.of(
                        row,
                        0,
                        response,
                        responds ? function.read(response) * responses.scale(row) : Double.NaN,
                        Double.NaN,
                        true,
                        false));
            }
        }
        return blanks;
    }

    /**
     * Returns their mean + 3 SD and + 10 SD, if the method asks for these and three or more blanks differ. One with no peak
     * has a response of zero. Where blanks are subtracted from the samples, they are from the limits too.
     */
    static Limits.@Nullable Blanks limits(Analyte analyte, ResponseFunction function, ResponseScale responses) {
        if (analyte.method().get(CalibrationKeys.REPORTING_LIMIT) != CalibrationKeys.Limit.BLANKS) {
            return null;
        }
        List<Measurement> rows = ofTheRun(analyte).stream()
                .filter(row -> responses.defect(row) == null)
                .toList();
        BlankSubtraction subtraction = BlankSubtraction.of(analyte);
        double taken = subtraction == null ? 0 : subtraction.mean();
        double[] found = rows.stream()
                .mapToDouble(row ->
                        function.read((row.hasPeak() ? responses.response(row) : 0) - taken / responses.scale(row))
                                * responses.scale(row))
                .filter(Double::isFinite)
                .toArray();
        Moments moments = found.length < FEWEST ? null : Moments.of(found);
        if (moments == null || !moments.hasSpread()) {
            return null;
        }
        rows.forEach(Measurement::use);
        // A line's intercept can make blanks read below zero, which no sample holds.
        double mean = Math.max(0, moments.mean());
        return new Limits.Blanks(moments.count(), mean + 3 * moments.sd(), mean + 10 * moments.sd());
    }
}
