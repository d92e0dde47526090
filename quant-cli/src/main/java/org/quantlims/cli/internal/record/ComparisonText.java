package org.quantlims.cli.internal.record;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.cli.internal.Console;
import org.quantlims.core.internal.plugin.Printable;
import org.quantlims.stats.BlandAltman;
import org.quantlims.stats.Range;

/** A comparison for a person to read. */
final class ComparisonText {
    private ComparisonText() {}

    static void print(Comparison comparison, String a, String b, Console console) throws IOException {
        console.print("A: " + Printable.of(a) + "\nB: " + Printable.of(b) + "\n\n");
        if (comparison.analytes().isEmpty()) {
            console.print("Nothing to compare: no sample and analyte is quantified in both, in one unit.\n");
        } else {
            console.print("B − A, in per cent of the mean of both\n");
            Columns table =
                    new Columns("Analyte", "Pairs", "Mean difference", "95 % interval", "95 % limits of agreement");
            for (Comparison.Analyte analyte : comparison.analytes()) {
                BlandAltman agreement = analyte.agreement();
                table.add(
                        analyte.name(),
                        Integer.toString(analyte.pairs().size()),
                        signed(analyte.mean()),
                        agreement == null ? "needs two pairs" : range(agreement.bias()),
                        agreement == null ? "" : range(agreement.limits()));
            }
            table.print(console);
        }
        if (!comparison.unmatched().isEmpty()) {
            console.print("\nNot matched: " + comparison.unmatched().size() + "\n");
            Columns table = new Columns("Sample", "Analyte", "A", "B", "Why");
            comparison
                    .unmatched()
                    .forEach(row ->
                            table.add(row.sample(), row.analyte(), side(row.a()), side(row.b()), row.reason().words));
            table.print(console);
        }
    }

    private static String side(Comparison.@Nullable Side side) {
        if (side == null) {
            return "-";
        }
        if (side.reported() == null) {
            return "failed";
        }
        return side.reported() + (side.unit() == null ? "" : " " + side.unit());
    }

    private static String range(Range range) {
        return signed(range.low()) + " to " + signed(range.high());
    }

    private static String signed(double percent) {
        return String.format(Locale.ROOT, "%+.2f", percent);
    }
}
