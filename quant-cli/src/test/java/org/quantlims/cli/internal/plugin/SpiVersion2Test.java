package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

/** What version 2 of the SPI lets a plugin do, tried with compiled jars. */
class SpiVersion2Test {
    private static final Path CORTISOL = Cli.EXAMPLES.resolve("cortisol.csv");

    @TempDir
    Path folder;

    private JsonNode run(Object... args) {
        Cli cli = Cli.run(Stream.concat(
                        Stream.of("run", "--plugins", folder.resolve("plugins"), "--format", "json"), Stream.of(args))
                .toArray());
        assertThat(cli.exit()).as(cli.err()).isLessThan(2);
        return cli.json();
    }

    @Test
    void aCheckSeesTheSequenceAndCanBeTurnedOff() throws IOException {
        PluginJars.plugin(folder.resolve("plugins/a.jar"), """
                public List<ResultCheck> checks() { return List.of(new ResultCheck() {
                    public String code() { return "LAB_RULE"; }
                    public List<Doubt> examine(List<Result> results, Calibration curve, List<Injection> sequence) {
                        return List.of(new Doubt(results.get(0), Flag.Severity.FAILURE,
                                org.quantlims.api.text.Message.of(sequence.size() + " injections")));
                    } }); }
                """);
        JsonNode result = run(CORTISOL).at("/results/0");
        assertThat(result.get("value").isNull()).isTrue();
        assertThat(result.get("flags").toString()).contains("LAB_RULE", "12 injections");

        JsonNode off = run(CORTISOL, "--set", "checks.disable=lab_rule");
        assertThat(off.get("status").asString()).isEqualTo("ok");
        assertThat(off.get("checks").toString()).contains("{\"code\":\"LAB_RULE\",\"state\":\"disabled\"");
        assertThat(Cli.run("run", CORTISOL, "--set", "checks.disable=LOW_R3").err())
                .contains("The nearest is LOW_R2");
    }

    @Test
    void aReaderTakesASiblingAndWarns() throws IOException {
        PluginJars.reader(
                folder.resolve("plugins/a.jar"),
                "pair",
                "return s.head().startsWith(\"PAIR\") ? Match.CERTAIN : Match.NONE;",
                """
                Batch.Builder batch = Batch.builder();
                for (Row row : s.sibling("AREAS.dat").rows(';')) {
                    batch.add(Peak.builder(s.name(), row.line()).analyte("a").role(Role.ADDITION)
                            .conc(Double.valueOf(row.text(0))).area(Double.valueOf(row.text(1))).build());
                }
                return batch.warn(new Batch.Warning("INPUT_WARNING", s.name(), org.quantlims.api.text.Message.of("Old lamp."))).build();
                """);
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("head.txt"), "PAIR");
        Files.writeString(data.resolve("areas.dat"), "0;100\n5;201\n10;299\n15;400\n");

        JsonNode record = run(data, "--out", folder.resolve("out"));

        assertThat(record.at("/provenance/inputs").findValuesAsString("name")).containsExactly("areas.dat", "head.txt");
        assertThat(record.get("flags")).isEmpty();
        assertThat(record.at("/results/0/flags").toString()).contains("INPUT_WARNING", "Old lamp.");
        assertThat(Cli.run("verify", folder.resolve("out")).exit()).isZero();
    }

    @Test
    void aSheetReaderReadsAWorklistFromAWorkbook() throws IOException {
        PluginJars.plugin(folder.resolve("plugins/a.jar"), """
                public List<SheetReader> sheetReaders() { return List.of(new SheetReader() {
                    public String id() { return "worklist"; }
                    public Match detect(Source s) { return s.sheets().containsKey("Results") ? Match.CERTAIN : Match.NONE; }
                    public Batch apply(Source s, Batch batch) {
                        String name = s.sheets().get("Results").iterator().next().text(1);
                        return batch.withPeaks(batch.peaks().stream().map(p -> p.toBuilder().sample(name).build()).toList());
                    } }); }
                """);
        run(CORTISOL, "--out", folder.resolve("out"));

        JsonNode record = run(CORTISOL, "--samples", folder.resolve("out/results.xlsx"));

        assertThat(record.at("/results/0/sample").asString()).isEqualTo("analyte");
        assertThat(record.at("/provenance/inputs/1").toString())
                .contains("results.xlsx", "sample-sheet", PluginJars.VERSION);
    }
}
