package org.quantlims.core.internal.check.batch;

import java.util.List;
import java.util.function.Function;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.LogSample;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * The internal standards of an analyte's unknowns, and those of its standards and QCs. Each is in per cent of the usual
 * one, and those that count as lost are left out.
 */
record InternalStandardLevels(LogSample unknowns, LogSample known) {
    private static final int FEWEST_OF_EACH = 4;
    private static final double P = 0.001;

    static InternalStandardLevels of(Analyte analyte, Sequence sequence, UsualInternalStandard usual) {
        double lost = analyte.method().get(InternalStandardLostCheck.LOST);
        Function<List<Measurement>, LogSample> levels = rows -> new LogSample(rows.stream()
                .filter(row -> !row.isExcluded() && row.defect() == null)
                .mapToDouble(usual::perCent)
                .filter(level -> !Threshold.under(level, lost)));
        return new InternalStandardLevels(
                levels.apply(analyte.withRole(Role.UNKNOWN)),
                levels.apply(ReferenceRows.standardsAndQcs(
                        UsualInternalStandard.reference(analyte, sequence), row -> true)));
    }

    boolean areEnoughToCompare() {
        return unknowns.size() >= FEWEST_OF_EACH && known.size() >= FEWEST_OF_EACH;
    }

    /** Returns whether the two medians are over so many per cent apart. */
    boolean areApart(double perCent) {
        return Threshold.offBy(unknowns.median(), known.median(), perCent);
    }

    /** Returns whether they are that far apart, and chance does not explain it. */
    boolean areShifted(double perCent) {
        return areEnoughToCompare() && areApart(perCent) && unknowns.differsFrom(known, P);
    }
}
