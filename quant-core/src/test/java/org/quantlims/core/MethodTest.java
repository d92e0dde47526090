package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;

class MethodTest {
    static Stream<Object[]> mistakes() {
        return Stream.of(
                new Object[] {
                    "calibration.wieght",
                    "1/x",
                    "calibration.wieght: there is no such key. The nearest is calibration.weight"
                },
                new Object[] {"weight", "1/x", "The nearest is calibration.weight"},
                new Object[] {"analytes.vit.D.confidense", 0.9, "The nearest is"},
                new Object[] {"calibration.model", "cubic", "linear, origin, quadratic, quadratic-origin"},
                new Object[] {"confidence", 95, "confidence: \"95\" is not a fraction"},
                new Object[] {"alpha", Double.NaN, "alpha"},
                new Object[] {"alpha", "0,05", "decimal dot"},
                new Object[] {"limits.rsd", List.of(), "limits.rsd: the list is empty"},
                new Object[] {"limits.replicates", 1.5, "whole number"},
                new Object[] {"addition", "pairwise", "group of keys"},
                new Object[] {"retentionTime.at", 3, "belongs to one analyte"},
                new Object[] {"analytes.a.input.decimalMark", "dot", "top level"},
                new Object[] {"input.encoding", "klingon", "known encoding"},
                new Object[] {
                    "ratios",
                    List.of(Map.of("name", "r", "numerator", "a")),
                    "ratios.0.denominator: this key is missing"
                },
                component("components.0.value: this key is missing", Map.of("name", "f", "standard", 1)),
                component("components.0.value: \"0\"", Map.of("name", "f", "value", 0, "standard", 1)),
                component("has no size", Map.of("name", "f", "value", 1)),
                component(
                        "has both tolerance and standard",
                        Map.of("name", "f", "value", 1, "standard", 1, "tolerance", 1)),
                component(
                        "components.0.distribution: \"round\"",
                        Map.of("name", "f", "value", 1, "tolerance", 1, "distribution", "round")),
                component(
                        "components.0.distribution: this key is missing",
                        Map.of("name", "f", "value", 1, "tolerance", 1)),
                component(
                        "goes only with tolerance",
                        Map.of("name", "f", "value", 1, "standard", 1, "distribution", "triangular")),
                component(
                        "components.0.coverageFactor: this key is missing",
                        Map.of("name", "f", "value", 1, "expanded", 1)));
    }

    private static Object[] component(String message, Map<String, Object> keys) {
        return new Object[] {"uncertainty.components", List.of(keys), message};
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsAnErrorThatNamesItsKey(String key, Object value, String message) {
        assertThatThrownBy(() -> Method.defaults().with(key, value))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anAnalyteOverridesKeyByKeyWhateverTheOrderAndCase() {
        Rows rows = new Rows().analyte("Vit. D 1.25").curve().analyte("b").curve();
        RunResult run = rows.run("analytes.vit. d 1.25.calibration.weight", "1/x", "calibration.model", "quadratic");
        assertThat(run.calibrations())
                .extracting(curve -> curve.model() + " " + curve.weight())
                .containsExactly("quadratic 1/x", "quadratic none");
    }

    @Test
    void theMethodInForceIsAMethodAgain() {
        Method method = Rows.method(
                "analytes.a.uncertainty.monteCarlo",
                true,
                "analytes.b.retentionTime.at",
                2,
                "limits.replicates",
                List.of(1, 3));
        assertThat(method.asMap()).containsEntry("confidence", 0.95).doesNotContainKey("uncertainty");
        assertThat(Method.of(method.asMap()).asMap()).isEqualTo(method.asMap());
    }

    @Test
    void oneEngineServesManyThreads() {
        Rows rows = new Rows()
                .series("s", Rows.of(0, 25, 50, 100, 150, 250), 120276, 149721, 180283, 251193, 308567, 430136);
        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .mapToObj(i -> rows.result("alpha", 0.05 - i * 1e-6).reported()))
                .containsOnly("96.9 ± 7.4");
    }

    @Test
    void theMethodInForceKeepsItsLimitsAndSaysWhichFollowTheScatter() {
        Map<String, Object> inForce =
                Method.defaults().with("analytes.a.checks.ionRatio", 30).asMap();
        assertThat(inForce.get("checks").toString())
                .contains("ionRatio=30.0", "ionRatioByScatter=true", "low=50.0", "high=150.0", "byScatter=true");
        assertThat(inForce.get("analytes").toString()).contains("ionRatioByScatter=false");
        assertThat(Method.of(inForce).asMap()).isEqualTo(inForce);
    }
}
