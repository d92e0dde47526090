package org.quantlims.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

class TextOutputTest {
    @TempDir
    Path folder;

    private String text(String... rows) throws IOException {
        Cli run = Cli.run("run", Batches.file(folder, rows));
        assertThat(run.exit()).as(run.err()).isLessThan(2);
        return run.out();
    }

    private static String unwrapped(String text) {
        return text.replaceAll("\\s+", " ");
    }

    private static String lineWith(String text, String part) {
        return text.lines().filter(line -> line.contains(part)).findFirst().orElseThrow();
    }

    @Test
    void givesTheResultAndThenThePapersStepsInOrder() {
        Path example = Cli.EXAMPLES.resolve("cortisol.csv");
        String reported = Cli.run("run", example, "--format", "json")
                .json()
                .at("/results/0/reported")
                .asString();
        String brief = Cli.run("run", example).out();
        List<String> lines = brief.lines().toList();
        assertThat(lines.get(lines.size() - 1)).isEqualTo(lines.get(1));
        assertThat(brief).contains("Pair values").doesNotContain("Recovery matrix", "calibration");
        String text = Cli.run("run", example, "--details").out();
        assertThat(text.lines().toList().get(1))
                .containsSubsequence("SIMULATED-01", "cortisol", reported, "ng/mL", "ok");
        assertThat(text)
                .containsSubsequence("Pair values", "Kolmogorov", "Grubbs", "the paper's interval", "Recovery matrix");
        assertThat(lineWith(text, "← reported")).contains("Pair mean, propagated interval");
        assertThat(unwrapped(text)).contains("too narrow and is not reported");
    }

    @Test
    void marksTheEstimatorThatTheMethodChose() {
        String text = Cli.run("run", Cli.EXAMPLES.resolve("cortisol.csv"), "--set", "addition.estimator=regression")
                .out();
        assertThat(lineWith(text, "← reported")).contains("Extrapolated line");
    }

    @Test
    void namesEachAnalytesOwnConfidence() throws IOException {
        Path batch = Batches.file(folder, Batches.series("S", "a", 1, 1), Batches.series("S", "b", 1, 1));
        List<String> lines = Cli.run("run", batch, "--set", "analytes.b.confidence=0.99")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(1)).contains("95 %");
        assertThat(lines.get(2)).contains("99 %");
    }

    @Test
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void showsFourDigitsOfTheSpinachSeries() {
        Path series = Path.of(System.getProperty("quant.shared"), "cases/addition/nrc-spinach-nitrate-4.csv");
        assertThat(lineWith(Cli.run("run", series).out(), "← reported")).contains(" 22.11 ");
    }

    @Test
    void saysThatASeriesIsBeforeDilution() throws IOException {
        String text = text(Batches.series("S", "a", 1, 10));
        assertThat(text).contains("Concentration, ng/mL, before the dilution factor", "← reported, ×10");
    }

    @Test
    void showsNoEstimateAsAResult() throws IOException {
        String text = text(
                Batches.flat("flat", "b"),
                Batches.standards("a", 1),
                Batches.row("low", "a", "unknown", null, 800, 1),
                Batches.row("high", "a", "unknown", null, 30000, 1));
        assertThat(lineWith(text, "flat")).contains("no result", "FAILED").doesNotContainPattern("\\d");
        assertThat(lineWith(text, "low")).contains("<20").doesNotContain("7.");
        assertThat(lineWith(text, "high")).contains(">120").doesNotContain("27");
        assertThat(text).doesNotContain("← reported", "before rounding");
    }

    @Test
    void marksAResultThatIsNotPreferred() throws IOException {
        List<String> lines = text(
                        Batches.standards("a", 1),
                        Batches.row("S", "a", "unknown", null, 30000, 1),
                        Batches.row("S", "a", "unknown", null, 3000, 10))
                .lines()
                .toList();
        assertThat(lines.get(1)).contains(">120", "not preferred");
        assertThat(lines.get(2)).contains("×10").doesNotContain("not preferred");
    }

    @Test
    void aLargeBatchHasEveryResultAlignedAndEveryFlagsSentence() throws IOException {
        StringBuilder rows = new StringBuilder(Batches.standards("a", 1));
        for (int i = 0; i < 120; i++) {
            rows.append(i % 3 == 0 ? Batches.flat("S" + i, "a") : Batches.series("S" + i, "a", i, 1));
        }
        String glance = text(rows.toString());
        assertThat(glance)
                .containsOnlyOnce("[NO_RESPONSE_TO_ADDITION]")
                .contains("- a (40 results): ")
                .containsPattern("\nS0 +×\nS1 +40\\.\\d+ ± ");
        String text = Cli.run("run", folder.resolve("batch.csv"), "--details").out();
        assertThat(text.lines()
                        .skip(1)
                        .limit(120)
                        .map(line -> line.indexOf("addition"))
                        .distinct())
                .hasSize(1)
                .doesNotContain(-1);
        assertThat(glance).doesNotContain("Pair values");
        assertThat(text).contains("Pair values");
        JsonNode record =
                Cli.run("run", folder.resolve("batch.csv"), "--format", "json").json();
        assertThat(record.findValuesAsString("message")).hasSizeGreaterThanOrEqualTo(40);
        assertThat(unwrapped(text)).contains(record.findValuesAsString("message"));
    }

    @Test
    void noControlCharacterOfANameReachesTheTerminal() throws IOException {
        String name = "a\u001b[2J\u0007\u009b\u202eb\nc";
        String text = text(Batches.flat(name, name), Batches.standards(name, 1));
        assertThat(text).contains("a<U+001B>[2J").doesNotContainPattern("[\\p{Cc}\\p{Cf}&&[^\\n]]");
    }

    @Test
    void aBudgetSaysKAndMarksThePublishedSum() throws IOException {
        Path budget = Files.writeString(folder.resolve("stock.yaml"), """
                value: 2
                unit: mg/mL
                coverageFactor: 2
                publishedSum: true
                components:
                  - {name: flask, value: 100, unit: mL, standard: 0.3}
                  - {name: balance, value: 1, unit: g, standard: 0.004}
                """);
        String text = unwrapped(Cli.run("budget", budget).out());
        // 0.3 % and 0.4 % combine to 0.5 %, and their shares are 9 and 16 of 25.
        assertThat(text).startsWith("2.000 ± 0.020 mg/mL (U, k = 2.00)").contains("36.00", "64.00", "mixes units");
    }

    @Test
    void digitsDoNotChangeWithTheLanguageOrTheDefaultLocale() throws IOException {
        Path batch = Batches.file(
                folder,
                Batches.series("S", "a", 1, 1),
                Batches.standards("a", 1),
                Batches.row("U", "a", "unknown", null, 5000, 1));
        String english = Cli.run("run", batch, "--details").out();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Cli.run("run", batch, "--details").out()).isEqualTo(english);
            String russian = Cli.run("run", batch, "--lang", "ru", "--details").out();
            assertThat(russian).contains("Парные оценки", "Граббс", "Нижняя граница");
            assertThat(decimals(russian.replace(',', '.')))
                    .hasSizeGreaterThan(50)
                    .isEqualTo(decimals(english));
        } finally {
            Locale.setDefault(before);
        }
    }

    private static List<String> decimals(String text) {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(text)
                .results()
                .map(m -> m.group())
                .sorted()
                .toList();
    }

    @Test
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void aRealBatchCountsItsResultsAndGivesEveryCause() {
        Path batch = Path.of(System.getProperty("quant.shared"), "batches/files/targetlynx-drugs.txt");
        String text = Cli.run("run", batch).out();
        assertThat(text).containsPattern("\nAmphetamine( +\\d+)+\n").doesNotContain("×");
        JsonNode causes = Cli.run("run", batch, "--format", "json").json().get("causes");
        assertThat(causes).isNotEmpty();
        for (JsonNode cause : causes) {
            String message = cause.get("message").asString().replaceFirst("^\"[^\"]*\": ", "");
            assertThat(unwrapped(text)).contains(cause.get("title").asString(), message);
        }
    }

    @Test
    void theDefaultIsTheResultsTheCausesAndOneClosingLine() {
        Path example = Cli.EXAMPLES.resolve("failed-injection.csv");
        List<String> blocks = List.of(Cli.run("run", example).out().split("\n\n", -1));
        assertThat(blocks).hasSize(3);
        assertThat(blocks.get(0)).hasLineCount(3);
        assertThat(blocks.get(1)).startsWith("Failure: Internal standard lost [INTERNAL_STANDARD_LOST]");
        assertThat(blocks.get(2)).hasLineCount(1).contains("1 failed", "--details");
        assertThat(Cli.run("run", example, "--details").out())
                .containsOnlyOnce("Reporting limit")
                .doesNotContain("Epshtein", "DIN 32645");
    }

    @Test
    void standardsAloneGetEveryLimitInTheWorking() {
        Path example = Cli.EXAMPLES.resolve("propylparaben.csv");
        assertThat(Cli.run("run", example).out()).contains("Reporting limit").doesNotContain("ICH LOQ");
        assertThat(Cli.run("run", example, "--details").out()).contains("Epshtein LOQ", "ICH LOQ");
    }

    @Test
    void anExactlyKnownComponentHasNoSignForInfinity() {
        assertThat(Cli.run("budget", Cli.EXAMPLES.resolve("cadmium-standard.yaml"))
                        .out())
                .contains("infinite")
                .doesNotContain("∞");
    }

    @Test
    void statsDoesNotCallNormalWhatLillieforsRejects() throws IOException {
        // Two tight clusters: D is 0.32, under Kolmogorov's 0.43 for ten values and over Lilliefors' 0.26.
        Path file = Files.writeString(
                folder.resolve("v.csv"), "value\n10\n10.1\n10.2\n10.1\n10\n20\n20.1\n20.2\n20.1\n20\n");
        assertThat(lineWith(Cli.run("stats", file).out(), "Kolmogorov"))
                .contains("rejected by Lilliefors")
                .doesNotContain("normal");
        assertThat(lineWith(Cli.run("stats", file, "--set", "alpha=0.001").out(), "Kolmogorov"))
                .contains("normal (Lilliefors");
    }

    @Test
    void statsRefusesTheValuesOfTwoAnalytes() throws IOException {
        Path file = Files.writeString(folder.resolve("v.csv"), "Compound;value\na;1,1\na;1,2\na;1,3\n");
        assertThat(Cli.run("stats", file).exit()).isZero();
        Cli mixed = Cli.run("stats", Files.writeString(file, Files.readString(file) + "b;50\n"));
        assertThat(mixed.exit()).isEqualTo(2);
        assertThat(mixed.err()).contains("\"a\" and \"b\"", "a file of its own");
    }

    @Test
    void aCheckThatIsTurnedOffIsNamed() {
        assertThat(Cli.run("run", Cli.EXAMPLES.resolve("cortisol.csv"), "--set", "checks.disable=NOT_NORMAL")
                        .out())
                .containsPattern("Turned off by the method: .+ \\[NOT_NORMAL]\\.");
    }

    @Test
    void aSlipInACommandIsToldInTheLanguageAskedFor() {
        Cli unknown = Cli.run("run", "a.csv", "--foo", "--lang", "ru");

        assertThat(unknown.exit()).isEqualTo(2);
        assertThat(unknown.err()).contains("непонятный аргумент \"--foo\". См. quant run --help.");
        assertThat(Cli.run("run", "--lang=ru").err()).contains("не указано FILE|DIR");
        assertThat(Cli.run("compare", "a", "--lang", "ru").err()).contains("не указано B.json");
        assertThat(Cli.run("run", "a.csv", "--foo").err()).contains("Unknown option");
    }
}
