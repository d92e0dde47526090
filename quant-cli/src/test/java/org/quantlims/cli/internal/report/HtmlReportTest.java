package org.quantlims.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;

class HtmlReportTest {
    @TempDir
    Path folder;

    private String html(Object... args) throws IOException {
        return Files.readString(Batches.report(folder, args));
    }

    @Test
    void hasEveryPartInOrderAndTheInputsHash() throws Exception {
        Path batch = Batches.file(
                folder,
                Batches.series("S", "a", 1, 1),
                Batches.standards("a", 1),
                Batches.row("QC", "a", "qc", 50.0, 5600, 1));
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(batch)));
        assertThat(html(batch, "--set", "uncertainty.target=50"))
                .containsSubsequence(
                        "No failures and no warnings",
                        "Results</h2>",
                        "Needs attention",
                        "The addition line",
                        "Pair values, ng/mL",
                        "Kolmogorov",
                        "against the normal distribution",
                        "Recovery matrix",
                        "Uncertainty budget",
                        "Shares of the variance",
                        "Calibration curve",
                        "Back-calculated errors",
                        "Quality controls",
                        "Precision profile",
                        hash,
                        "uncertainty.target:</span> 50",
                        "Computed by Quant",
                        "Analyst",
                        "Reviewer")
                .doesNotContain("<script", "<link", "<img", "url(", "src=", "://");
    }

    @Test
    void theSameInputGivesTheSameBytesInAnyLocale() throws IOException {
        Path example = Cli.EXAMPLES.resolve("cortisol.csv");
        String first = html(example, "--lang", "ru");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(html(example, "--lang", "ru")).isEqualTo(first).contains("lang=\"ru\"", "Исполнитель");
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<b>x</b>", "</title></svg><script>x</script>", "\"><b x='", "&lt;<b>${1}{0}"})
    void namesStayText(String name) throws IOException {
        String rows = Batches.series(name, name, 1, 1) + Batches.flat(name + 2, name) + Batches.standards(name, 1);
        Path batch = Batches.file(folder, rows.replace("ng/mL", name.replace("\"", "\"\"")));
        Path method = Files.writeString(
                folder.resolve("method.yaml"),
                "uncertainty: {components: [{name: '" + name.replace("'", "''") + "', value: 1, standard: 0.01}]}");
        assertThat(html(batch, "--method", method))
                .contains(name.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                .doesNotContain("<b>", "<b ", "<script");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e6})
    void everyPointLiesInsideItsFrameAtAnyScale(double scale) throws IOException {
        String html = html(Batches.file(folder, Batches.series("S", "a", scale, 1), Batches.standards("a", scale)));
        Matcher frames = Pattern.compile(
                        "<svg x=[^>]*viewBox=\"(\\d+) (\\d+) (\\d+) (\\d+)\">(.*?)</svg>", Pattern.DOTALL)
                .matcher(html);
        int symbols = 0;
        while (frames.find()) {
            double[] box = IntStream.rangeClosed(1, 4)
                    .mapToDouble(i -> Double.parseDouble(frames.group(i)))
                    .toArray();
            for (Matcher dot = Pattern.compile("M(\\S+) ([\\d.-]+)m-3\\.2").matcher(frames.group(5));
                    dot.find();
                    symbols++) {
                assertThat(Double.parseDouble(dot.group(1))).isStrictlyBetween(box[0], box[0] + box[2]);
                assertThat(Double.parseDouble(dot.group(2))).isStrictlyBetween(box[1], box[1] + box[3]);
            }
        }
        // Six injections, four estimates, and six standards on two plots.
        assertThat(symbols).isEqualTo(6 + 4 + 2 * 6);
        assertThat(html).doesNotContain("NaN", "Infinity");
    }

    @Test
    void aLargeBatchListsEveryResultButWorksOnlySomeWithTheFlaggedFirst() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < 600; i++) {
            rows.append(Batches.series("S" + i, "a", 1, 1));
        }
        rows.append(Batches.flat("flat", "a"))
                .append(Batches.row("last", "a", "addition", 0.0, 4000, 1))
                .append(Batches.row("last", "a", "addition", 40.0, 8000, 1));
        String html = html(Batches.file(folder, rows.toString()));
        // Each sample stands in the summary, and in the details.
        assertThat(html.split("<td>S\\d+</td>", -1)).hasSize(2 * 600 + 1);
        assertThat(html.split("class=\"working\"", -1)).hasSize(25);
        assertThat(html)
                .containsPattern("id=\"working-1\">\\s*<h2>(flat|last)")
                .containsSubsequence("NO_RESPONSE_TO_ADDITION", "only 24 of 601 results", "Results</h2>");
    }

    @Test
    void everyCurveIsPlottedAndACauseLeadsToItsOwn() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < 60; i++) {
            rows.append(Batches.standards("a" + i, 1)).append(Batches.row("U", "a" + i, "unknown", null, 5000, 1));
        }
        rows.append(Batches.row("QC", "a47", "qc", 50.0, 6800, 1));
        Path report = Batches.report(folder, Batches.file(folder, rows.toString()));
        String html = Files.readString(report);
        assertThat(html.split("<h3>Calibration curve</h3>", -1)).hasSize(61);
        Matcher link = Pattern.compile("href=\"#(working-\\d+)\">a47</a>").matcher(html);
        assertThat(link.find()).isTrue();
        assertThat(html)
                .containsPattern("id=\"" + link.group(1) + "\">\\s*<h2>a47: calibration")
                .containsOnlyOnce("id=\"warning-QC_OUT_OF_RANGE\"")
                .contains("calibration.model:")
                .doesNotContain("addition.estimator:");
        try (ReadableWorkbook book =
                new ReadableWorkbook(report.resolveSibling("results.xlsx").toFile())) {
            var cause = book.getFirstSheet().read().get(1);
            assertThat(cause.getCellText(1)).isEqualTo("QC_OUT_OF_RANGE");
            assertThat(cause.getCellText(6)).isEqualTo("Curves!A49");
            assertThat(book.findSheet("Curves").orElseThrow().read().get(48).getCellText(0))
                    .isEqualTo("a47");
        }
    }

    @Test
    void aCurveSaysWhichNoiseItsIntervalsUsed() throws IOException {
        Path batch = Batches.file(folder, Batches.standards("a", 1), Batches.row("U", "a", "unknown", null, 5000, 1));
        assertThat(html(batch)).contains("as the weight states it");
        assertThat(html(batch, "--set", "calibration.noise=fitted")).contains("fitted to the standards");
    }

    @Test
    void aLongSeriesHasPearsonsClassesAndNoMatrix() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < 100; i++) {
            rows.append(Batches.row("S", "a", "addition", 1.0 * i, (40 + i) * (100 + random.nextGaussian()), 1));
        }
        assertThat(html(Batches.file(folder, rows.toString())))
                .contains("The matrix of 4950 values is too large", "in Pearson")
                .hasSizeLessThan(60_000);
    }
}
