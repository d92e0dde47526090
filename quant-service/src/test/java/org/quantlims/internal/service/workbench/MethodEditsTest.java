package org.quantlims.internal.service.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodEditsTest {
    private static final List<String> WEIGHT = List.of("calibration", "weight");
    private static final String METHOD = """
            # SOP 12
            unit: "ng/mL # of plasma"  # as validated
            calibration:
                # by the validation
                weight: 1/x  # or 1/x2
                minR2: 0.990
            factors:
            - multiplier
            analytes:
              "17-OH: P": {molarMass: 330.460, calibration: {model: origin}}  # weak
            """;

    @Test
    void changesOnlyTheKeysOwnLine() {
        assertThat(MethodEdits.with(METHOD, WEIGHT, "none")).isEqualTo(METHOD.replace("1/x  #", "none  #"));
        assertThat(MethodEdits.with(METHOD, List.of("unit"), "мг/л"))
                .isEqualTo(METHOD.replace("\"ng/mL # of plasma\"", "мг/л"));
        assertThat(MethodEdits.with(METHOD, List.of("factors"), List.of()))
                .isEqualTo(METHOD.replace(":\n- multiplier", ": []"));
        assertThat(MethodEdits.with(METHOD, WEIGHT, "1/x")).isEqualTo(METHOD);
    }

    @Test
    void addsAKeyToItsGroup() {
        assertThat(MethodEdits.with(METHOD, List.of("calibration", "model"), "quadratic"))
                .isEqualTo(METHOD.replace("0.990\n", "0.990\n    model: quadratic\n"));
        assertThat(MethodEdits.with(METHOD, List.of("analytes", "17-OH: P", "calibration", "weight"), "1/x2"))
                .isEqualTo(METHOD.replace("origin}", "origin, weight: 1/x2}"));
        assertThat(MethodEdits.with("", WEIGHT, "1/x")).isEqualTo("calibration:\n  weight: 1/x\n");
    }

    @Test
    void removesAKeyAndAGroupThatItLeavesEmpty() {
        assertThat(MethodEdits.with("# SOP\ncalibration:\n  weight: 1/x\nunit: ppm\n", WEIGHT, null))
                .isEqualTo("# SOP\nunit: ppm\n");
    }

    @Test
    void writesAnUnusualLayoutAnew() {
        assertThat(MethodEdits.with("# SOP\n{unit: ppm}\n", WEIGHT, "1/x"))
                .isEqualTo("# SOP\nunit: ppm\ncalibration:\n  weight: 1/x\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"no", "007", "a: b", "a\nunit: x", "*a", "\"\\", "a #b", "{x}", " a", "1,2-DCE"})
    void textStaysText(String text) {
        List<String> path = List.of("analytes", text, "unit");
        assertThat(MethodEdits.find(MethodEdits.keys(MethodEdits.with(METHOD, path, text)), path))
                .isEqualTo(text);
    }

    @Test
    void takesTheKeysOfAnotherMethodAndKeepsItsComments() {
        assertThat(MethodEdits.withKeysOf(
                        "unit: ppm  # SOP\nalpha: 0.01\n",
                        "# hint\nunit: ppm\ncalibration: {weight: 1/x}\naddition:\n"))
                .isEqualTo("unit: ppm  # SOP\ncalibration:\n  weight: 1/x\n");
    }

    @Test
    void findsAnAnalytesKeysInAnotherCaseUnlessTheyAreAnothers() {
        Map<String, Object> keys = MethodEdits.keys("analytes: {Co: {unit: ppm}}");
        assertThat(MethodEdits.entryOf(keys, "CO", List.of("CO"))).isEqualTo("Co");
        assertThat(MethodEdits.entryOf(keys, "CO", List.of("CO", "Co"))).isEqualTo("CO");
    }
}
