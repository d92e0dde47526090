package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.console.Console;

class RunCommandTest {
    private static final Path CORTISOL = Cli.EXAMPLES.resolve("cortisol.csv");

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertRefused(Cli cli, String... words) {
        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.out()).isEmpty();
        assertThat(cli.err()).contains(words).doesNotContain("\tat ", "Exception");
    }

    @Test
    void twoPlainFilesMakeASeriesWithItsRecovery() throws IOException {
        Cli cli = Cli.run(
                "run",
                file("plasma.csv", "added,area\n0,80\n50,120\n100,160\n"),
                file("solvent.csv", "conc,area\n50,50\n100,100\n"),
                "--format",
                "json");
        assertThat(cli.exit()).isZero();
        assertThat(cli.json().at("/results/0/sample").asString()).isEqualTo("plasma");
        assertThat(cli.json().at("/results/0/value").asDouble()).isCloseTo(100, within(1e-9));
        assertThat(cli.json().at("/results/0/addition/recovery/mean").asDouble())
                .isCloseTo(0.8, within(1e-9));
    }

    @Test
    void settingsOverrideTheMethodFileWhoseHashIsRecorded() throws IOException {
        Path method = file("m.yaml", "confidence: 0.9\nlimits: {rsd: [3], alpha: 0.02}\naddition:\n");
        Cli cli = Cli.run(
                "run",
                CORTISOL,
                "--method",
                method,
                "--set",
                "limits.rsd=[2, 5]",
                "--set",
                "analytes.cortisol.addition.noise=constant",
                "--format",
                "json");
        assertThat(cli.json().at("/provenance/method/confidence").asDouble()).isEqualTo(0.9);
        assertThat(cli.json().at("/provenance/method/limits/alpha").asDouble()).isEqualTo(0.02);
        assertThat(cli.json().at("/calibrations/0/limits/rsd")).hasSize(2);
        assertThat(cli.json().at("/provenance/inputs").toString()).contains("m.yaml");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unit: ng/mL~calibration:~  wieght: 1/x | m.yaml, line 3, calibration.wieght | calibration.weight",
                "alpha: 0.05~alpha: 0.01 | m.yaml, line 2 | given twice",
                "limits: {replicates: 010} | line 1, limits.replicates | whole number",
                "alpha: .nan | line 1, alpha | fraction",
                "alpha: &a 0.05~limits: {alpha: *a} | line 2 | alias",
                "alpha: [0.05~unit: x | m.yaml | not valid YAML",
                "- alpha | m.yaml | not a YAML file of keys",
                "alpha: 0.05~---~alpha: 0.01 | m.yaml | second document",
                "uncertainty:~  components:~    - {name: f, value: 0, standard: 1} | line 3, uncertainty.components.0.value | above zero",
                "unit: mg/L | cortisol.csv, line 2 | mg/L"
            })
    void aBadMethodFileIsRefusedWithItsLine(String yaml, String where, String what) throws IOException {
        assertRefused(Cli.run("run", CORTISOL, "--method", file("m.yaml", yaml.replace('~', '\n'))), where, what);
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        assertRefused(
                Cli.run("run", CORTISOL, "--method", file("m.yaml", "a: " + "[".repeat(5000) + "]".repeat(5000))),
                "64 levels");
    }

    @Test
    void badUsageIsRefused() {
        assertRefused(Cli.run("run", CORTISOL, "--set", "alfa=0.1"), "alfa", "The nearest is alpha");
        assertRefused(Cli.run("run", CORTISOL, "--set", "alpha"), "KEY=VALUE");
        assertRefused(Cli.run("run", CORTISOL, "--format", "pdf"), "pdf", "json");
        assertRefused(Cli.run("run", folder.resolve("absent.csv")), "absent.csv", "no such file");
        assertRefused(Cli.run("run"), "FILE", "quant run --help");
        assertRefused(Cli.run("rnu"), "rnu");
        assertRefused(Cli.run(), "Usage");
    }

    @Test
    void helpShowsAnExampleAndVerboseTheTrace() {
        assertThat(Cli.run("run", "--help").out()).contains("quant run docs/examples/cortisol.csv");
        assertThat(Cli.run("--help").out()).contains("selftest", "Example");
        assertThat(Cli.run("run", "absent.csv", "--verbose").err()).contains("\tat ");
    }

    @Test
    void aBudgetAboveItsTargetExitsWithOneAndABadOneNamesItsKey() throws IOException {
        Path cadmium = Cli.EXAMPLES.resolve("cadmium-standard.yaml");
        assertThat(Cli.run("budget", cadmium).out()).contains("1002.7 ± 1.7");
        assertThat(Cli.run("budget", cadmium, "--set", "target=0.1").exit()).isEqualTo(1);
        assertRefused(
                Cli.run("budget", file("b.yaml", "value: 1\ncomponents:\n- {name: f, value: 1}")),
                "b.yaml, line 3, components.0",
                "no size");
        assertRefused(Cli.run("budget", file("b.yaml", "value: 1")), "components");
    }

    @Test
    void progressShowsOnlyOnATerminalAndClearsItsLine() throws InterruptedException {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        try (Progress hidden = new Progress(new Console(pipe, pipe, false));
                Progress shown = new Progress(new Console(terminal, terminal, true))) {
            hidden.step("Reading");
            shown.step("Reading");
            for (int wait = 0; wait < 600 && terminal.size() == 0; wait++) {
                Thread.sleep(100);
            }
        }
        assertThat(terminal.toString(StandardCharsets.UTF_8))
                .contains("Reading… 1 s")
                .endsWith("\r\u001b[K");
        assertThat(pipe.size()).isZero();
    }

    @Test
    void theOutputDoesNotDependOnTheNumberOfThreads(@TempDir Path scratch) throws Exception {
        Random noise = new Random(3);
        StringBuilder table = new StringBuilder("sample,analyte,role,conc,area\n");
        for (int row = 0; row < 6000; row++) {
            int conc = 20 * (row / 1200);
            String sample = "s" + row % 1200 / 12 + ",a" + row % 12;
            table.append(row % 1200 < 12 ? sample + ",standard," : sample + ",addition,")
                    .append(conc)
                    .append(',');
            table.append(Math.round(100 * (50 + conc) * (1 + 0.02 * noise.nextGaussian())))
                    .append('\n');
        }
        Path file = Files.writeString(scratch.resolve("many.csv"), table);
        for (String format : List.of("csv", "json")) {
            List<String> outputs = new ArrayList<>();
            for (int threads : new int[] {1, 8}) {
                // A parallel stream runs in the pool of the thread that starts it.
                ForkJoinPool pool = new ForkJoinPool(threads);
                outputs.add(pool.submit(
                                () -> Cli.run("run", file, "--format", format).out())
                        .get());
                pool.shutdown();
            }
            assertThat(outputs.get(0)).contains("s99").isEqualTo(outputs.get(1));
        }
    }
}
