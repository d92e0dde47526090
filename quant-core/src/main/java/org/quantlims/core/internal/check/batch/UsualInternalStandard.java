package org.quantlims.core.internal.check.batch;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/**
 * What the internal standard gives in the standards: medians, or NaN where no standard has the figure.
 *
 * @param response its response at that concentration and injection volume
 */
record UsualInternalStandard(double response, double conc, double volume) {
    /** Returns null if no row to compare with has an internal standard. */
    static @Nullable UsualInternalStandard of(Analyte analyte, Sequence sequence) {
        List<Measurement> standards = analyte.hasInternalStandard()
                ? ReferenceRows.standards(reference(analyte, sequence), row -> row.internal() > 0)
                : List.of();
        if (standards.isEmpty()) {
            return null;
        }
        UsualInternalStandard unscaled = new UsualInternalStandard(
                1,
                ReferenceRows.median(standards, row -> ReferenceRows.number(row, Column.IS_CONC)),
                ReferenceRows.median(standards, row -> ReferenceRows.number(row, Column.INJECTION_VOLUME)));
        return new UsualInternalStandard(
                ReferenceRows.median(standards, unscaled::perCent) / 100, unscaled.conc, unscaled.volume);
    }

    /** Returns a row's internal standard in per cent of the usual one. Less that was added or injected on purpose is allowed for. */
    double perCent(Measurement row) {
        return 100
                * row.internal()
                / (response * share(row, Column.IS_CONC, conc) * share(row, Column.INJECTION_VOLUME, volume));
    }

    private static double share(Measurement row, Column column, double usual) {
        double share = ReferenceRows.number(row, column) / usual;
        return Double.isNaN(share) ? 1 : share;
    }

    /** An analyte that borrows a curve goes by that compound's standards, if both name the same internal standard. */
    static Analyte reference(Analyte analyte, Sequence sequence) {
        Analyte lender = ReferenceRows.ownerOfCurve(analyte, sequence);
        return name(lender).equalsIgnoreCase(name(analyte)) ? lender : analyte;
    }

    private static String name(Analyte analyte) {
        return Stream.concat(
                        Stream.ofNullable(analyte.method().find(Keys.INTERNAL_STANDARD)),
                        analyte.rows().stream()
                                .map(row -> row.peak().internalStandard())
                                .filter(Objects::nonNull))
                .findFirst()
                .orElse("");
    }
}
