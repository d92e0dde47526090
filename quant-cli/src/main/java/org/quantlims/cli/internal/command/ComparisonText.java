package org.quantlims.cli.internal.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.Console;
import org.quantlims.io.Documents;
import org.quantlims.stats.Range;

/** A comparison for a person to read. */
final class ComparisonText {
    private ComparisonText() {}

    static void print(Comparison comparison, String a, String b, boolean reanalysis, Console console)
            throws IOException {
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
        for (Comparison.Analyte analyte : comparison.analytes()) {
            if (analyte.isr() != null) {
                printReanalysis(analyte, analyte.isr(), console);
            }
        }
        // Only a share of a study's samples is ever reanalysed.
        List<Comparison.Unmatched> unmatched = comparison.unmatched().stream()
                .filter(row -> !reanalysis || row.b() != null)
                .toList();
        if (!unmatched.isEmpty()) {
            console.print("\nNot matched: " + unmatched.size() + "\n");
            Documents.table(
                    "ttttt",
                    List.of("Sample", "Analyte", "A", "B", "Why"),
                    unmatched.stream()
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

    private static void printReanalysis(Comparison.Analyte analyte, IncurredSamples isr, Console console)
            throws IOException {
        console.print("\nIncurred-sample reanalysis of " + Printable.of(analyte.analyte()) + "\n");
        Documents.table(
                "tnntnt",
                List.of("Sample", "A", "B", "Unit", "Difference, %", ""),
                analyte.pairs().stream()
                        .map(pair -> List.of(
                                pair.sample(),
                                shown(pair.a()),
                                shown(pair.b()),
                                Objects.toString(pair.unit(), ""),
                                signed(pair.relativeDifference()),
                                IncurredSamples.isWithin(pair) ? "" : "outside ±20 %"))
                        .toList(),
                1,
                console.out());
        console.print(String.format(
                Locale.ROOT,
                "  %s: %d of %d pairs (%.1f %%) are within ±20 %% of their mean, and ICH M10 asks for two thirds.\n",
                isr.passed() ? "Passed" : "FAILED",
                isr.within(),
                analyte.count(),
                100.0 * isr.within() / analyte.count()));
    }

    private static String shown(double value) {
        return new BigDecimal(value).round(new MathContext(4)).toPlainString();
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
