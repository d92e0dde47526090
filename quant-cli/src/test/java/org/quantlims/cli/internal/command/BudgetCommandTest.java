package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;

/** Example A1 of the Eurachem/CITAC guide, whose combined uncertainty is 0.8352 mg/L before rounding. */
class BudgetCommandTest {
    private static final Path CADMIUM = Cli.EXAMPLES.resolve("cadmium-standard.yaml");

    @Test
    void printsTheValueWithItsUncertaintyAndFailsAboveTheTarget() {
        Cli met = Cli.run("budget", CADMIUM, "--set", "target=0.2");
        assertThat(met.out()).contains("1002.7 ± 1.7 mg/L");
        assertThat(met.exit()).isZero();
        assertThat(Cli.run("budget", CADMIUM, "--set", "target=0.1").exit()).isEqualTo(1);
    }

    @Test
    void monteCarloAgreesAndRepeats() {
        Object[] line = {"budget", CADMIUM, "--set", "monteCarlo=true", "--format", "json"};
        Cli run = Cli.run(line);
        assertThat(run.json().at("/monteCarlo/sd").doubleValue()).isCloseTo(0.8352, withinPercentage(1));
        assertThat(Cli.run(line).out()).isEqualTo(run.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            value: 100.28, unit: mg    | unit: mg                    | value
            value: 100.28              | value: 0                    | value
            standard: 0.05             | standard: 0.05, expanded: 1 | has both
            distribution: triangular   | distribution: bell          | distribution
            coverageFactor             | coverageFaktor              | coverageFactor
            """)
    void aFaultNamesItsLineAndKey(String right, String wrong, String named, @TempDir Path folder) throws IOException {
        Cli run = Cli.run(
                "budget",
                Files.writeString(
                        folder.resolve("b.yaml"), Files.readString(CADMIUM).replace(right, wrong)));
        assertThat(run.err()).contains("b.yaml, line ", named);
        assertThat(run.exit()).isEqualTo(2);
    }
}
