package org.quantlims.cli.internal.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.io.Documents;
import org.quantlims.stats.Range;

/** A comparison for a person to read. */
final class ComparisonText {
    static final Messages WORDS = Messages.beside(ComparisonText.class, "compare");

    private final Comparison comparison;
    private final Locale language;
    private final Console console;
    private final String level;

    ComparisonText(Comparison comparison, Locale language, Console console) {
        this.comparison = comparison;
        this.language = language;
        this.console = console;
        this.level = withDecimalMark(BigDecimal.valueOf(comparison.confidence())
                .movePointRight(2)
                .stripTrailingZeros()
                .toPlainString());
    }

    void print(String a, String b, boolean reanalysis) throws IOException {
        console.print("A: " + Printable.of(a) + "\nB: " + Printable.of(b) + "\n");
        if (comparison.analytes().isEmpty()) {
            console.print("\n" + say("nothing") + "\n");
        } else {
            printAgreement();
            if (!reanalysis) {
                printSpreads();
                printRatios();
            }
        }
        for (Comparison.Analyte analyte : comparison.analytes()) {
            if (analyte.isr() != null) {
                printReanalysis(analyte, analyte.isr());
            }
        }
        // Only a share of a study's samples is ever reanalysed.
        printUnmatched(comparison.unmatched().stream()
                .filter(row -> !reanalysis || row.b() != null)
                .toList());
    }

    private void printAgreement() throws IOException {
        table(
                say("agreement"),
                "ttttt",
                say("agreement.headings", level),
                comparison.analytes().stream()
                        .map(analyte -> List.of(
                                analyte.analyte(),
                                Integer.toString(analyte.count()),
                                signed(analyte.meanRelativeDifference()),
                                range(analyte.interval(), this::signed),
                                analyte.limitsOfAgreement() == null
                                        ? ""
                                        : range(analyte.limitsOfAgreement(), this::signed)))
                        .toList());
    }

    private void printSpreads() throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Analyte analyte : comparison.analytes()) {
            if (analyte.a() != null && analyte.b() != null) {
                rows.add(spread(analyte, "A", analyte.a()));
                rows.add(spread(analyte, "B", analyte.b()));
            }
        }
        table(say("spreads"), "ttnnntt", say("spreads.headings"), rows);
    }

    private List<String> spread(Comparison.Analyte analyte, String side, Comparison.Spread spread) {
        return List.of(
                analyte.analyte(),
                side,
                shown(spread.mean()),
                spread.sd() == null ? "" : shown(spread.sd()),
                shown(spread.median()),
                range(new Range(spread.lowerQuartile(), spread.upperQuartile()), this::shown),
                Objects.toString(analyte.pairs().get(0).unit(), ""));
    }

    private void printRatios() throws IOException {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Analyte analyte : comparison.analytes()) {
            Double ratio = analyte.geometricMeanRatio();
            if (ratio != null) {
                rows.add(List.of(analyte.analyte(), shown(ratio), range(analyte.ratioInterval(), this::shown)));
            }
        }
        table(say("ratios"), "tnt", say("ratios.headings", level), rows);
    }

    private void printReanalysis(Comparison.Analyte analyte, IncurredSamples isr) throws IOException {
        table(
                say("isr", Printable.of(analyte.analyte())),
                "tnntnt",
                say("isr.headings"),
                analyte.pairs().stream()
                        .map(pair -> List.of(
                                pair.sample(),
                                shown(pair.a()),
                                shown(pair.b()),
                                Objects.toString(pair.unit(), ""),
                                signed(pair.relativeDifference()),
                                IncurredSamples.isWithin(pair) ? "" : say("isr.outside")))
                        .toList());
        String share = withDecimalMark(String.format(Locale.ROOT, "%.1f", 100.0 * isr.within() / analyte.count()));
        console.print("  "
                + say(
                        "isr.verdict",
                        say(isr.passed() ? "isr.passed" : "isr.failed"),
                        isr.within(),
                        analyte.count(),
                        share)
                + "\n");
    }

    private void printUnmatched(List<Comparison.Unmatched> unmatched) throws IOException {
        table(
                say("unmatched", unmatched.size()),
                "ttttt",
                say("unmatched.headings"),
                unmatched.stream()
                        .map(row -> List.of(
                                row.sample(), row.analyte(), side(row.a()), side(row.b()), say("why." + row.reason())))
                        .toList());
    }

    /** Prints a table that has rows. Its headings come with bars between them. */
    private void table(String title, String layout, String headings, List<List<String>> rows) throws IOException {
        if (!rows.isEmpty()) {
            console.print("\n" + title + "\n");
            Documents.table(layout, List.of(headings.split("\\|", -1)), rows, 1, console.out());
        }
    }

    private String side(Comparison.@Nullable Side side) {
        if (side == null) {
            return "-";
        }
        if (side.reported() == null) {
            return say("failed");
        }
        return withDecimalMark(side.reported()).replace(" to ", " " + say("to") + " ")
                + (side.unit() == null ? "" : " " + side.unit());
    }

    private String range(@Nullable Range range, DoubleFunction<String> number) {
        return range == null
                ? say("onePair")
                : number.apply(range.low()) + " " + say("to") + " " + number.apply(range.high());
    }

    private String shown(double value) {
        return Double.isFinite(value)
                ? withDecimalMark(
                        new BigDecimal(value).round(new MathContext(4)).toPlainString())
                : "-";
    }

    private String signed(double percent) {
        return withDecimalMark(String.format(Locale.ROOT, "%+.2f", percent));
    }

    private String withDecimalMark(String number) {
        return number.replace(".", say("decimalMark"));
    }

    private String say(String key, Object... arguments) {
        return WORDS.get(key, arguments).in(language);
    }
}
