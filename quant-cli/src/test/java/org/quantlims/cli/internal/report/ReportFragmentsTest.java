package org.quantlims.cli.internal.report;

import static java.util.Locale.ENGLISH;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.write.html.ReportFragments;

class ReportFragmentsTest {
    private static final Quant QUANT = Quant.create();

    @TempDir
    Path folder;

    /** Returns a simulated batch with a series, a curve and QCs, in which every name is the same. */
    private Path batch(String name) throws IOException {
        StringBuilder rows = new StringBuilder(Batches.series(name, name, 1, 1) + Batches.standards(name, 1));
        for (int i = 0; i < 8; i++) {
            rows.append(Batches.row("QC-" + i, name, "qc", 50.0, 5500 + 10 * i, 1));
        }
        return Batches.file(folder, rows.toString().replace("ng/mL", name.replace("\"", "\"\"")));
    }

    private static RunResult run(Path batch) {
        return QUANT.run(Job.of(List.of(batch)).withLanguage(ENGLISH));
    }

    private static List<String> all(RunResult run, Locale language) {
        ReportFragments fragments = new ReportFragments(run, language);
        Result series = run.results().get(0);
        return List.of(
                fragments.curvePlots(run.calibrations().get(0)),
                fragments.seriesPlot(series),
                fragments.seriesWorking(series),
                fragments.trends(series.analyte()));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"en", "ru"})
    void everyPlotAndTableIsTheReportsOwnInTheReadersLanguage(String language) throws IOException {
        Path batch = batch("a");
        String report = Files.readString(Batches.report(folder, batch, "--lang", language));
        for (String fragment : all(run(batch), Locale.forLanguageTag(language))) {
            assertThat(fragment).contains("lang=\"" + language + "\"");
            assertThat(report).containsSubsequence(matches("(<figure.*?</figure>|<table.*?</table>)", fragment));
        }
    }

    @Test
    void eachFragmentHasItsSubject() throws IOException {
        List<String> fragments = all(run(batch("a")), ENGLISH);
        assertThat(fragments.get(0))
                .contains("Calibration curve", "Back-calculated errors")
                .doesNotContain("<table");
        assertThat(fragments.get(1)).contains("The addition line").doesNotContain("Pair values");
        assertThat(fragments.get(2)).containsSubsequence("Pair values", "Grubbs", "Recovery matrix");
        assertThat(fragments.get(3)).contains("a: along the sequence", "Quality controls");
    }

    @Test
    void theWorkingMarksThePairsThatWereDropped() {
        RunResult run = run(Cli.EXAMPLES.resolve("pooled.csv"));
        Result series = run.results().stream()
                .filter(result -> result.addition() != null
                        && !result.addition().pairwise().excluded().isEmpty())
                .findFirst()
                .orElseThrow();
        assertThat(matches("(n excluded)", new ReportFragments(run, ENGLISH).seriesWorking(series)))
                .hasSameSizeAs(series.addition().pairwise().excluded());
    }

    @Test
    void theWorkingOfAFailedSeriesSaysThatItIsNoResult() throws IOException {
        // The line meets zero at an addition of 10, so the portion would hold -10.
        double[] areas = {1004, 2990, 5020, 6985, 9010};
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < areas.length; i++) {
            rows.append(Batches.row("S", "a", "addition", 20.0 * (i + 1), areas[i], 1));
        }
        RunResult run = run(Batches.file(folder, rows.toString()));
        Result failed = run.results().get(0);
        assertThat(new ReportFragments(run, ENGLISH).seriesWorking(failed)).contains("This series failed");
    }

    @Test
    void aSeriesThatDoesNotRiseHasNoFragments() throws IOException {
        RunResult run = run(Batches.file(folder, Batches.flat("S", "a")));
        ReportFragments fragments = new ReportFragments(run, ENGLISH);
        assertThat(fragments.seriesPlot(run.results().get(0))).isEmpty();
        assertThat(fragments.seriesWorking(run.results().get(0))).isEmpty();
    }

    @Test
    void aCurveOfOneLevelHasThePlotsThatTheReportHas() throws IOException {
        RunResult run = run(Batches.file(
                folder,
                Batches.row("STD", "a", "standard", 20.0, 2200, 1),
                Batches.row("S", "a", "unknown", null, 2000, 1)));
        String report = Files.readString(Batches.report(folder, folder.resolve("batch.csv"), "--lang", "en"));
        assertThat(matches(
                        "(<figure.*?</figure>)",
                        new ReportFragments(run, ENGLISH)
                                .curvePlots(run.calibrations().get(0))))
                .isEqualTo(matches("(<figure.*?</figure>)", report));
    }

    @ParameterizedTest
    @ValueSource(strings = {"<b>x</b>", "</svg><script>x</script>", "\"><b x='", "&lt;<b>${1}{0}"})
    void namesStayTextAndEveryPictureAndTableHasOne(String name) throws IOException {
        for (String fragment : all(run(batch(name)), ENGLISH)) {
            assertThat(fragment).contains("<svg").doesNotContain("<b>", "<b ", "<script", "<style", "style=", " id=");
            assertThat(matches("(<(?:table|svg viewBox)[^>]*>)", fragment))
                    .allMatch(tag -> tag.matches(".*aria-(label=\"[^\"]|hidden).*"));
        }
    }

    @Test
    void nothingToShowIsAnEmptyString() throws IOException {
        RunResult run =
                run(Batches.file(folder, Batches.standards("a", 1), Batches.row("S", "a", "unknown", null, 5500, 1)));
        ReportFragments fragments = new ReportFragments(run, ENGLISH);
        assertThat(fragments.seriesPlot(run.results().get(0))).isEmpty();
        assertThat(fragments.seriesWorking(run.results().get(0))).isEmpty();
        assertThat(fragments.trends("absent")).isEmpty();
    }

    @Test
    void theStyleSheetHasARuleForEveryKindOfLineAndSymbol() throws IOException {
        List<String> classes = matches("<path class=\"(\\w+)", String.join("", all(run(batch("a")), ENGLISH)));
        assertThat(classes).contains("fit", "dot");
        // A span and the steps are plain paths.
        assertThat(classes)
                .filteredOn(name -> !List.of("span", "steps").contains(name))
                .allSatisfy(name -> assertThat(ReportFragments.styleSheet()).containsPattern("\\." + name + "[ ,]"));
        assertThat(ReportFragments.styleSheet()).startsWith(".quant-report {").doesNotContain("url(", "<");
    }

    @Test
    void aSampleIsATickOnItsCurve() throws IOException {
        RunResult run =
                run(Batches.file(folder, Batches.standards("a", 1), Batches.row("S", "a", "unknown", null, 5500, 1)));
        assertThat(new ReportFragments(run, ENGLISH)
                        .curvePlots(run.calibrations().get(0)))
                .contains("<path class=\"tick\"");
    }
}
