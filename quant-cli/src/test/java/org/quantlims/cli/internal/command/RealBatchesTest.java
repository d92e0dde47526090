package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.read.workbook.Sheet;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Real exports that go to concentrations with only a method file. */
@EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
class RealBatchesTest {
    private static final Quant QUANT = Quant.create();

    // The export does not say which compounds the vendor's method read against their 13C analogue.
    private static final List<String> ON_RATIO =
            List.of(("2_3-PG 6-PG ADP a-KG AMP ATP CDP Cit Cit-Isocit CMP CTP Fru6P FruBP Fum GalN-1P GDP GDP-Man "
                            + "Glc6P GlcNAc-1P GlcNAc-6P Gly3P GMP Mal Man6P P5P PEP P-Ser Shi3P Suc UDP UDP-AcGlcN UDP-Glc UTP")
                    .split(" "));
    private static final List<String> ON_AREA =
            List.of("ADP-Glc cAMP cGMP Cis-Aco Glc1P GlcN-6P Oro Rib1P Tre6P UMP".split(" "));

    /** The expected values are NumPy's, from a 1/x line through the file's area ratios. */
    @Test
    void quantifiesMassHuntersSteroidsAgainstTheirInternalStandards(@TempDir Path folder) throws IOException {
        Path export =
                Path.of(System.getProperty("quant.shared"), "exports/masshunter-quant/steroids-istd-calibration.csv");
        Path method = Files.writeString(folder.resolve("method.yaml"), "calibration: {weight: 1/x}\n");
        JsonNode run =
                Cli.run("run", export, "--method", method, "--format", "json").json();
        Map<String, Double> expected = Map.of(
                "Corticosterone",
                0.40274768318333437,
                "Aldosterone",
                0.08031269150410744,
                "Cortisone",
                0.6122676668494744,
                "Cortisol",
                2.8102565244302986);
        Map<List<String>, JsonNode> ours = concentrations(run);
        assertThat(ours.keySet().stream().map(key -> key.get(0)).distinct()).hasSameElementsAs(expected.keySet());
        expected.forEach((analyte, value) ->
                assertThat(ours.get(List.of(analyte, "SPL1")).doubleValue()).isCloseTo(value, withinPercentage(1e-8)));
    }

    @Test
    void reproducesTraceFindersConcentrationsWithinATenthOfAPerCent(@TempDir Path folder) throws IOException {
        Path export = Path.of(
                System.getProperty("quant.shared"), "exports/tracefinder-xlsx/metabolites-13c-calibration.xlsx");
        StringBuilder method = new StringBuilder("calibration: {model: quadratic, weight: 1/x}\nanalytes:\n");
        ON_RATIO.forEach(name -> method.append("  \"" + name + "\": {internalStandard: \"" + name + " C13\"}\n"));
        Cli cli = Cli.run(
                "run",
                export,
                "--method",
                Files.writeString(folder.resolve("method.yaml"), method),
                "--format",
                "json");
        assertThat(cli.exit()).as(cli.err()).isLessThan(2);
        Map<List<String>, JsonNode> ours = concentrations(cli.json());

        Sheet grid = Sheet.all(Source.load("export.xlsx", export)).get(0);
        Row header = grid.top().get(0);
        Map<String, Integer> compared = new HashMap<>();
        for (Row row : grid.below(header.line())) {
            String compound = row.text(header.indexOf("Compound"));
            String amount = row.text(header.indexOf("Calculated Amt"));
            boolean counted = ON_RATIO.contains(compound) || ON_AREA.contains(compound);
            if (counted
                    && amount.matches("[\\d.]*[1-9][\\d.]*")
                    && row.text(header.indexOf("Excluded")).equals("False")) {
                List<String> key = List.of(compound, row.text(header.indexOf("Filename")));
                JsonNode found = ours.get(key);
                assertThat(found != null && found.isNumber())
                        .as("%s has a number", key)
                        .isTrue();
                assertThat(found.doubleValue())
                        .as("%s", key)
                        .isCloseTo(Double.parseDouble(amount), withinPercentage(0.1));
                compared.merge(compound, 1, Integer::sum);
            }
        }
        assertThat(compared).hasSize(43);
        assertThat(compared.get("2_3-PG")).isEqualTo(22);
    }

    @Test
    void theVendorsOwnSetUpsGiveFewCausesAndManyGoodResults(@TempDir Path folder) {
        Path batches = Path.of(System.getProperty("quant.shared"), "batches");
        int causes = 0;
        long ok = 0;
        for (JsonNode batch : JsonMapper.shared().readTree(batches.resolve("manifest.json"))) {
            Path export = batches.resolve(batch.get("file").asString());
            Path setUp = folder.resolve(batch.get("name").asString());
            Cli.run("init", export, "--like-vendor", "--out", setUp);
            Job job = Job.of(List.of(export))
                    .withSheet(setUp.resolve("samples.csv"))
                    .withMethod(Method.load(setUp.resolve("method.yaml")));
            RunResult run = QUANT.run(job);
            assertThat(run.causes()).extracting(Cause::message).noneMatch(message -> message.contains("∞"));
            causes += run.causes().size();
            ok += QUANT.run(job.withMethod(job.method().with("checks.internalStandard.shift", 1000))).results().stream()
                    .filter(result -> result.status() == Status.OK)
                    .count();
        }
        assertThat(causes).isBetween(1, 290);
        assertThat(ok).isGreaterThanOrEqualTo(1500);
    }

    private static Map<List<String>, JsonNode> concentrations(JsonNode run) {
        Map<List<String>, JsonNode> found = new HashMap<>();
        for (JsonNode result : run.get("results")) {
            found.put(
                    List.of(
                            result.get("analyte").asString(),
                            result.get("sample").asString()),
                    result.get("estimate"));
        }
        for (JsonNode curve : run.get("calibrations")) {
            for (JsonNode check : curve.findParents("found")) {
                found.put(
                        List.of(
                                curve.get("analyte").asString(),
                                check.get("sample").asString()),
                        check.get("found"));
            }
        }
        return found;
    }
}
