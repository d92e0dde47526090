package org.quantlims.cli.internal.command;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.Console;
import org.quantlims.io.Documents;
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
            Documents.table(
                    "ttttt",
                    List.of("Analyte", "Pairs", "Mean difference", "95 % interval", "95 % limits of agreement"),
                    comparison.analytes().stream()
                            .map(analyte -> List.of(
                                    analyte.analyte(),
                                    Integer.toString(analyte.count()),
                                    signed(analyte.meanRelativeDifference()),
                                    analyte.interval() == null ? "needs two pairs" : range(analyte.interval()),
                                    analyte.limitsOfAgreement() == null ? "" : range(analyte.limitsOfAgreement())))
                            .toList(),
                    1,
                    console.out());
        }
        if (!comparison.unmatched().isEmpty()) {
            console.print("\nNot matched: " + comparison.unmatched().size() + "\n");
            Documents.table(
                    "ttttt",
                    List.of("Sample", "Analyte", "A", "B", "Why"),
                    comparison.unmatched().stream()
                            .map(row -> List.of(
                                    row.sample(),
                                    row.analyte(),
                                    side(row.a()),
                                    side(row.b()),
                                    Comparison.Reason.valueOf(row.reason()).words))
                            .toList(),
                    1,
                    console.out());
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
