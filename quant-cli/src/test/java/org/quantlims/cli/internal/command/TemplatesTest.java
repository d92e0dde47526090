package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

class TemplatesTest {
    @TempDir
    Path folder;

    /** The levels are those from which the rows were simulated, with under 1 % of noise. */
    @ParameterizedTest
    @CsvSource({"addition, en, 95, 140", "addition, ru, 95, 140", "calibration, en, 72, 118", "calibration, ru, 72, 118"
    })
    void aTemplateRunsAsItIs(String kind, String language, double first, double second) {
        assertThat(Cli.run("init", "--template", kind, "--lang", language, "--out", folder)
                        .exit())
                .isZero();
        Cli cli = Cli.run("run", folder.resolve(kind + ".xlsx"), "--format", "json");
        assertThat(cli.exit()).as(cli.err()).isZero();
        JsonNode run = cli.json();
        assertThat(run.get("status").asString()).isEqualTo("ok");
        assertThat(run.get("flags").findValuesAsString("code")).doesNotContain("INPUT_NOTE");
        assertThat(run.get("results")).hasSize(2);
        assertThat(run.at("/results/0/value").doubleValue()).isCloseTo(first, withinPercentage(5));
        assertThat(run.at("/results/1/value").doubleValue()).isCloseTo(second, withinPercentage(5));
    }

    @Test
    void aFilledTemplateIsNotReplacedUnasked() {
        Cli.run("init", "--template", "addition", "--out", folder);
        assertThat(Cli.run("init", "--template", "addition", "--out", folder).err())
                .contains("exists already", "--force");
        assertThat(Cli.run("init", "--template", "addition", "--out", folder, "--force")
                        .exit())
                .isZero();
    }

    @Test
    void initNeedsEitherFilesOrATemplate() {
        assertThat(Cli.run("init", "--out", folder).exit()).isEqualTo(2);
        assertThat(Cli.run("init", Cli.EXAMPLES.resolve("cortisol.csv"), "--template", "addition", "--out", folder)
                        .exit())
                .isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({"en", "ru"})
    void theAssayTemplateRunsWithItsMethod(String language) {
        assertThat(Cli.run("init", "--template", "assay", "--lang", language, "--out", folder)
                        .err())
                .contains("--method");
        JsonNode run = Cli.run(
                        "run",
                        folder.resolve("assay.xlsx"),
                        "--method",
                        folder.resolve("assay.yaml"),
                        "--format",
                        "json")
                .json();
        assertThat(run.get("status").asString()).isEqualTo("ok");
        assertThat(run.get("flags")).isEmpty();
        assertThat(run.get("results").findValuesAsString("conformity")).containsExactly("conforms", "conforms");
        assertThat(run.at("/results/0/value").doubleValue()).isCloseTo(99, withinPercentage(1));
        assertThat(run.at("/results/1/value").doubleValue()).isCloseTo(102, withinPercentage(1));
    }
}
