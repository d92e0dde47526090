package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.of;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Intervals from noise that is fitted to the standards. The property quant.trials sets the simulated curves a cell. */
class FittedNoiseTest {
    private static final int TRIALS = Integer.getInteger("quant.trials", 2000);
    private static final double[] LEVELS = {1, 2, 5, 10, 25, 50, 100, 200};
    private static final double[] AREAS = {1040, 1950, 5130, 9800, 25900, 48700, 103000, 194000};

    private static Rows wide() {
        return new Rows().standards(LEVELS, AREAS).unknown("once", 150000.0).unknown("twice", 29500.0, 30500.0);
    }

    /** The SDs are from the normal equations, solved in Python's exact fractions. */
    @ParameterizedTest
    @CsvSource({
        "linear, 5.757207373, 0.7704344637",
        "origin, 5.789394707, 0.9601851181",
        "quadratic, 6.120190152, 1.10541397",
        "quadratic-origin, 5.785421737, 1.100223037"
    })
    void onlyTheSdChanges(String model, double once, double twice) {
        RunResult fitted = wide().run("calibration.model", model);
        RunResult textbook = wide().run("calibration.model", model, "calibration.noise", "weight");
        assertThat(fitted.results().get(0).sd()).isCloseTo(once, withinPercentage(1e-6));
        assertThat(fitted.results().get(1).sd()).isCloseTo(twice, withinPercentage(1e-6));
        assertThat(fitted.results().get(0).estimate())
                .isEqualTo(textbook.results().get(0).estimate());
        assertThat(fitted.calibrations().get(0).limits())
                .isEqualTo(textbook.calibrations().get(0).limits());
    }

    @ParameterizedTest
    @CsvSource({
        "none, 2.01, fitted, true",
        "1/x, 2.01, fitted, true",
        "1/x2, 2.01, weight, true",
        "none, 2, weight, false"
    })
    void aRangeOverTwentyfoldIsWide(String weight, double top, String noise, boolean inTemplate) {
        Rows rows = new Rows().standards(of(0, 0.1, 0.5, 1, top), 1, 101, 490, 1010, 2000);
        assertThat(rows.calibration("calibration.weight", weight).noise()).isEqualTo(noise);
        assertThat(Rows.method("calibration.weight", weight)
                        .template(rows.batch())
                        .contains("\n  noise: fitted"))
                .isEqualTo(inTemplate);
    }

    @Test
    void anExactFitHasNoScatter() {
        assertThat(new Rows()
                        .standards(of(1, 10, 100), 7, 70, 700)
                        .unknown("s", 350.0)
                        .result()
                        .sd())
                .isZero();
    }

    @Test
    void aBorrowedCurveHasItsLendersNoise() {
        List<Result> results = wide().analyte("b")
                .unknown("once", 150000.0)
                .run(
                        "calibration.weight",
                        "1/x2",
                        "analytes.a.calibration.noise",
                        "fitted",
                        "analytes.b.calibration.curveOf",
                        "a",
                        "analytes.b.calibration.responseFactor",
                        2)
                .results();
        assertThat(results.get(2).sd()).isCloseTo(results.get(0).sd() / 2, withinPercentage(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "none, proportional, 0",
        "none, two-part, 0",
        "none, power, 0",
        "1/x, proportional, 0",
        "1/x, two-part, 0",
        "1/x, power, 0",
        "1/x, proportional, 4"
    })
    void theIntervalHoldsTheTruthAtEveryLevel(String weight, String kind, double inMatrix) {
        Random random = new Random(weight.hashCode() + kind.hashCode());
        DoubleUnaryOperator sd = switch (kind) {
            case "proportional" -> x -> 0.03 * x;
            case "two-part" -> x -> Math.hypot(0.1, 0.03 * x);
            default -> x -> 0.06 * Math.pow(x, 0.7);
        };
        DoubleUnaryOperator response = x -> 1000 * (x + sd.applyAsDouble(x) * random.nextGaussian());
        double[] truths =
                Arrays.stream(of(2, 10, 50, 150)).map(x -> x + inMatrix).toArray();
        Rows rows = new Rows();
        for (int trial = 0; trial < TRIALS; trial++) {
            rows.analyte("a" + trial)
                    .standards(
                            LEVELS,
                            Arrays.stream(LEVELS)
                                    .map(x -> x + inMatrix)
                                    .map(response)
                                    .toArray());
            for (double truth : truths) {
                rows.unknown("s" + truth, response.applyAsDouble(truth));
            }
        }
        List<Result> results = rows.run(
                        "calibration.weight",
                        weight,
                        "calibration.minR2",
                        0,
                        "calibration.matrix",
                        inMatrix > 0 ? "authentic" : "blank")
                .results();
        int[] held = new int[truths.length];
        int[] given = new int[truths.length];
        for (int i = 0; i < results.size(); i++) {
            int level = i % truths.length;
            if (results.get(i).interval() != null) {
                given[level]++;
                held[level] += AdditionSimulationTest.holds(results.get(i).interval(), truths[level]) ? 1 : 0;
            }
        }
        for (int level = 0; level < truths.length; level++) {
            double percent = 100.0 * held[level] / given[level];
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %.0f | %d | %.1f |%n",
                    weight,
                    kind,
                    truths[level],
                    given[level],
                    percent);
            assertThat(given[level]).isGreaterThan(TRIALS / 2);
            assertThat(percent).isGreaterThanOrEqualTo(89);
        }
    }
}
