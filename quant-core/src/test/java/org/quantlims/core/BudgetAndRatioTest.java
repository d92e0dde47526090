package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Result;

class BudgetAndRatioTest {
    private static final List<Map<String, String>> RATIO =
            List.of(Map.of("name", "r", "numerator", "a", "denominator", "b"));

    private static Map<String, Object> component(double percent, boolean shared) {
        return Map.of("name", "pipette", "value", 100, "standard", percent, "shared", shared);
    }

    private static Rows pair(Double top, Double bottom) {
        return new Rows().curve().unknown("s", top).analyte("b").curve().unknown("s", bottom);
    }

    private static Result ratio(Rows rows, Object... more) {
        List<Result> results = rows.run(Stream.concat(Stream.of("ratios", RATIO), Stream.of(more))
                        .toArray())
                .results();
        return results.get(results.size() - 1);
    }

    @Test
    void eachWayOfStatingASizeHasItsFormula() {
        Result result = pair(5e4, 5e4)
                .result(
                        "uncertainty",
                        Map.of(
                                "coverageFactor",
                                2,
                                "target",
                                1,
                                "components",
                                List.of(
                                        Map.of(
                                                "name",
                                                "flask",
                                                "value",
                                                100,
                                                "tolerance",
                                                0.6,
                                                "distribution",
                                                "triangular"),
                                        Map.of(
                                                "name",
                                                "balance",
                                                "value",
                                                2,
                                                "tolerance",
                                                0.003,
                                                "distribution",
                                                "rectangular"),
                                        Map.of(
                                                "name",
                                                "methanol",
                                                "value",
                                                10,
                                                "temperatureRange",
                                                3,
                                                "expansion",
                                                0.001),
                                        Map.of(
                                                "name",
                                                "certificate",
                                                "value",
                                                50,
                                                "expanded",
                                                0.5,
                                                "coverageFactor",
                                                2.5))));
        Budget budget = result.budget();
        double variance = Math.pow(result.sd() / result.value(), 2) + 6e-6 + 7.5e-7 + 3e-6 + 1.6e-5;
        assertThat(budget.combined()).isCloseTo(result.value() * Math.sqrt(variance), withinPercentage(1e-9));
        assertThat(budget.components().get(4).share()).isCloseTo(1.6e-5 / variance, within(1e-12));
        assertThat(budget.degreesOfFreedom())
                .isCloseTo(4 * Math.pow(budget.combined() / result.sd(), 4), withinPercentage(1e-9));
        assertThat(result.interval().high() - result.value()).isCloseTo(2 * budget.combined(), within(1e-12));
        assertThat(codes(result.flags())).containsExactly("UNCERTAINTY_ABOVE_TARGET");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pairwise", "regression"})
    void aBudgetNeverNarrowsAResultOrARatio(String estimator) {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            double[] added = IntStream.range(0, 3 + random.nextInt(4))
                    .mapToDouble(i -> 100.0 * i)
                    .toArray();
            Rows rows = new Rows();
            for (String analyte : List.of("a", "b")) {
                rows.analyte(analyte)
                        .series(
                                "s",
                                added,
                                Arrays.stream(added)
                                        .map(c -> 100 + c + 0.3 * random.nextGaussian())
                                        .toArray());
            }
            List<Result> without =
                    rows.run("ratios", RATIO, "addition.estimator", estimator).results();
            List<Result> with = rows.run(
                            "ratios",
                            RATIO,
                            "addition.estimator",
                            estimator,
                            "uncertainty.components",
                            List.of(component(random.nextDouble(), false)))
                    .results();
            for (int i = 0; i < 3; i++) {
                assertThat(with.get(i).interval().low())
                        .isLessThanOrEqualTo(without.get(i).interval().low() + 1e-12);
                assertThat(with.get(i).interval().high())
                        .isGreaterThanOrEqualTo(without.get(i).interval().high() - 1e-12);
            }
        }
    }

    @Test
    void aSeriesWithNoDegreesOfFreedomGetsNoBudget() {
        Result result = new Rows()
                .series("s", of(0, 50), 200, 300)
                .result("uncertainty.components", List.of(component(0.1, false)));
        assertThat(result.budget()).isNull();
        assertThat(result.reported()).isEqualTo("100");
    }

    @Test
    void monteCarloAgreesOnEurachemA1AndRepeats() {
        Path file = Path.of(System.getProperty("quant.root"), "docs/examples/cadmium-standard.yaml");
        Supplier<Budget> budget =
                () -> StatedBudget.load(file, Map.of("monteCarlo", "true")).budget();
        // 0.8352 is from metRology and GTC.
        assertThat(budget.get().monteCarlo().sd()).isCloseTo(0.835199226768439, withinPercentage(1));
        assertThat(budget.get().monteCarlo().agrees()).isTrue();
        assertThat(budget.get()).isEqualTo(budget.get());
    }

    @Test
    void monteCarloBearsOutStudentsFactorButNotTwoOnAShortCurve() {
        assertThat(pair(5e4, 5e4)
                        .result("uncertainty.monteCarlo", true)
                        .budget()
                        .monteCarlo()
                        .agrees())
                .isTrue();
        assertThat(codes(pair(5e4, 5e4)
                        .result("uncertainty", Map.of("monteCarlo", true, "coverageFactor", 2))
                        .flags()))
                .containsExactly("MONTE_CARLO_DISAGREES");
    }

    @Test
    void theEndsOfARatiosIntervalSolveFiellersEquation() {
        // Equal parts with 4 degrees of freedom each have 8 together; t(8) = 2.306004135.
        Rows rows = pair(2000.0, 2000.0);
        Result part = rows.result();
        Result ratio = ratio(rows);
        assertThat(ratio.value()).isEqualTo(1);
        for (double r : of(ratio.interval().low(), ratio.interval().high())) {
            assertThat(Math.abs(1 - r) * part.value() / (part.sd() * Math.hypot(1, r)))
                    .isCloseTo(2.306004135, within(1e-8));
        }
    }

    @Test
    void onlyASharedComponentCancels() {
        Rows rows = pair(8e4, 2e4);
        assertThat(ratio(rows, "uncertainty.components", List.of(component(3, true)))
                        .interval()
                        .high())
                .isCloseTo(ratio(rows).interval().high(), within(1e-12));
        Budget separate = ratio(rows, "uncertainty.components", List.of(component(3, false)))
                .budget();
        assertThat(separate.combined())
                .isCloseTo(Math.hypot(ratio(rows).sd(), ratio(rows).value() * 0.03 * Math.sqrt(2)), within(1e-12));
        assertThat(ratio(rows, "analytes.a.uncertainty.components", List.of(component(3, true)))
                        .budget()
                        .components())
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "300, 50000, BELOW, 0.02",
        "900000, 50000, ABOVE, 4",
        "50000, 300, ABOVE, 50",
        "50000, 900000, BELOW, 0.25",
        "300, 900000, BELOW, 0.005",
        "900000, , ABOVE, 200"
    })
    void aCensoredPartGivesABoundOnTheSafeSide(Double top, Double bottom, Result.Qualifier side, double plain) {
        Result ratio = ratio(pair(top, bottom));
        assertThat(ratio.value()).isNull();
        assertThat(ratio.qualifier()).isEqualTo(side);
        assertThat(side == Result.Qualifier.BELOW ? ratio.limit() / plain : plain / ratio.limit())
                .isBetween(1.0, 1.02);
    }

    @Test
    void twoLikeBoundsOrAFailedOrMissingPartGiveNoRatio() {
        for (Rows rows : List.of(
                pair(300.0, null),
                pair(9e5, 9e5),
                pair(5e4, 5e4).unknown("s", 9e4),
                pair(5e4, 5e4).unknown("alone", 5e4))) {
            assertThat(codes(ratio(rows).flags())).contains("NO_RATIO");
            assertThat(ratio(rows).reported()).isNull();
        }
    }

    @Test
    void aRatioThatDoesNotFitTheBatchIsAnErrorThatNamesTheKey() {
        assertThatThrownBy(() -> ratio(new Rows().curve().unknown("s", 5e4)))
                .hasMessageContainingAll("ratios.0.denominator", "\"b\"");
        assertThatThrownBy(() -> ratio(pair(5e4, 5e4), "unit", "ng/mL", "analytes.b.unit", "nmol/L"))
                .hasMessageContainingAll("ratios.0", "nmol/L");
    }
}
