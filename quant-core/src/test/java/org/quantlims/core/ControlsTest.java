package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** Controls with the lab's own limits. The curve is y = 1000·x, so a control reads its area over 1000. */
class ControlsTest {
    private static final String BROKEN = "CONTROL_RULE_BROKEN";
    private static final List<?> TWO = List.of(
            Map.of("sample", "L*", "lot", 2024, "mean", 20, "sd", 0.5), Map.of("sample", "H*", "mean", 80, "sd", 2));

    /** The errors at each level cancel. */
    private static Rows curve(Rows rows) {
        for (double conc : of(10, 20, 40, 60, 80, 100)) {
            rows.standards(of(conc, conc), 1000 * conc - 50, 1000 * conc + 50);
        }
        return rows.unknown("s", 50000.0);
    }

    /** Takes each control's first letter and its z. The export calls them unknowns. */
    private static Rows with(String controls) {
        Rows rows = curve(new Rows());
        int number = 0;
        for (String control : controls.split(" ", -1)) {
            double z = Double.parseDouble(control.substring(1));
            rows.unknown(
                    control.substring(0, 1) + ++number, 1000 * (control.startsWith("L") ? 20 + 0.5 * z : 80 + 2 * z));
        }
        return rows;
    }

    private static List<String> doubts(Result result) {
        return codes(result.flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            L2.9 H-1.9         | ''
            L3 H2              | ''
            L0 H-3.1           | 1-3s
            L2.1 H2.1          | 2-2s
            L2.1 H0 L2.1       | 2-2s
            L2.1 H0 L0 H2.1    | ''
            L2.1 H0 L0 H-2.1   | R-4s
            L1.5 H1.5 L1.5 H1.5 | ''
            L5 H5              | 1-3s 2-2s
            """)
    void theDefaultRulesJudgeARun(String controls, String broken) {
        RunResult run = with(controls).run("controls", TWO);
        assertThat(run.results()).extracting(Result::sample).containsExactly("s");
        assertThat(run.results().get(0).flags().stream()
                        .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                        .map(flag -> flag.message().replaceFirst("The controls break the rule (\\S+):.*", "$1"))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(broken);
    }

    @Test
    void otherRulesAreOnRequest() {
        Rows rows = with("L1.5 H1.5 L1.5 H1.5");
        assertThat(doubts(rows.result("controls", TWO, "controlRules", List.of("4-1S"))))
                .containsExactly(BROKEN);
        assertThat(rows.calibration("controls", TWO).controlRules()).containsExactly("1-3s", "2-2s", "R-4s");
        assertThat(rows.calibration().controlRules()).isEmpty();
    }

    @Test
    void controlsAreInTheResultsUnitAndInTheOrderOfInjection() {
        LocalDateTime noon = LocalDateTime.of(2026, 3, 1, 12, 0);
        List<Control> controls = curve(new Rows())
                .unknown("L1", 41000.0)
                .last(peak -> peak.dilution(500.0).set(Column.ACQUIRED, noon))
                .unknown("H1", 78000.0)
                .last(peak -> peak.dilution(1000.0).set(Column.ACQUIRED, noon.minusHours(1)))
                .unknown("H2", 1.0)
                .last(peak -> peak.exclude("bubble"))
                .calibration("controls", TWO, "unit", "ng/mL", "resultUnit", "ug/mL")
                .controls();
        assertThat(controls)
                .extracting(Control::name, Control::lot, Control::row)
                .containsExactly(tuple("H*", null, 14), tuple("L*", "2024", 13));
        assertThat(controls.get(0).z()).isCloseTo(-1, within(1e-9));
        assertThat(controls.get(1).found()).isCloseTo(20.5, within(1e-9));
    }

    @Test
    void aControlThatIsMissingOrHasNoPeakIsOneWarning() {
        assertThat(doubts(curve(new Rows()).result("controls", TWO))).containsExactly("NO_QC");
        assertThat(doubts(with("L0").unknown("H", (Double) null).result("controls", TWO)))
                .containsExactly(BROKEN);
    }

    @Test
    void oneAnalytesControlIsNeitherASampleNorAFaultOfAnother() {
        RunResult run = curve(with("L0").analyte("b")).unknown("L1", 30000.0).run("analytes.a.controls", TWO);
        assertThat(run.results()).extracting(Result::sample).containsExactly("s", "s");
        assertThat(run.status()).isEqualTo(Status.OK);
    }

    @Test
    void keysThatCannotWorkAreRefusedWithTheRemedy() {
        Rows rows = with("L0");
        assertThatThrownBy(() -> rows.run("controlRules", List.of("1-3s")))
                .hasMessageContaining("Add the key controls");
        assertThatThrownBy(() -> rows.run("controls", TWO, "controlRules", List.of("1-2s")))
                .hasMessageContaining("R-4s");
        assertThatThrownBy(() -> rows.run("controls", List.of(Map.of("sample", "L*", "mean", 1))))
                .hasMessageContaining("has no sd");
        assertThatThrownBy(() -> rows.run("controls", List.of(TWO.get(0), TWO.get(0))))
                .hasMessageContaining("fits both");
    }
}
