package org.quantlims.core.internal.check.batch;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether a row repeats another's numbers to the last digit, as when a cell was filled down or a file was given twice. */
final class DuplicateRowCheck implements Check {
    private static final Finding DUPLICATE = Finding.warning("DUPLICATE_ROW", Release.V1_2);
    /** Numbers with fewer digits agree by chance. */
    private static final int FEWEST_DIGITS = 6;
    /** A sum of channels has rounding error beyond these digits. */
    private static final MathContext MEASURED = new MathContext(12);

    /** A row's area, or its height if it has none, and its internal standard's. That is NaN if it has none. */
    private record Numbers(double own, double internal) {
        static Numbers of(Measurement row) {
            double area = ReferenceRows.number(row, Column.AREA);
            return new Numbers(Double.isNaN(area) ? ReferenceRows.number(row, Column.HEIGHT) : area, row.internal());
        }

        // A record's own equals and hashCode are put together when first called, which slows every start.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Numbers that
                    && Double.compare(own, that.own) == 0
                    && Double.compare(internal, that.internal) == 0;
        }

        @Override
        public int hashCode() {
            return 31 * Double.hashCode(own) + Double.hashCode(internal);
        }

        boolean haveEnoughDigits() {
            return digits(own) + digits(internal) >= FEWEST_DIGITS;
        }

        private static int digits(double number) {
            return Double.isFinite(number)
                    ? new BigDecimal(number, MEASURED).stripTrailingZeros().precision()
                    : 0;
        }
    }

    @Override
    public boolean spansPlates() {
        return true;
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Map<Measurement, Measurement> twins = twins(run.analyte().rows());
        for (Outcome outcome : twins.isEmpty() ? List.<Outcome>of() : run.outcomes()) {
            for (Measurement row : outcome.rows()) {
                Measurement twin = twins.get(row);
                if (twin != null) {
                    findings.flag(outcome, DUPLICATE, Text.place(row.peak()), Text.place(twin.peak()));
                    break;
                }
            }
        }
    }

    /** Returns, for each row that has one, another with the same numbers. One number alone must repeat in the very next row. */
    private static Map<Measurement, Measurement> twins(List<Measurement> rows) {
        Map<Measurement, Measurement> twins = new HashMap<>();
        Map<Numbers, Measurement> first = new HashMap<>();
        Measurement previous = null;
        for (Measurement row : rows) {
            if (row.isExcluded()) {
                continue;
            }
            Numbers numbers = Numbers.of(row);
            Measurement earlier = row.internal() > 0 ? first.putIfAbsent(numbers, row) : previous;
            if (earlier != null
                    && numbers.own > 0
                    && numbers.equals(Numbers.of(earlier))
                    && numbers.haveEnoughDigits()) {
                twins.put(row, earlier);
                twins.putIfAbsent(earlier, row);
            }
            previous = row;
        }
        return twins;
    }
}
