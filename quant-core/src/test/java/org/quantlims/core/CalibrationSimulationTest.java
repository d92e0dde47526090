package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.result.Result;

/** Coverage of an unknown's interval when the weight matches the noise. The property quant.trials sets the curves a cell. */
class CalibrationSimulationTest {
    private static final int TRIALS = Integer.getInteger("quant.trials", 4000);
    private static final double[] LEVELS = {5, 5, 10, 10, 20, 20, 50, 50, 100, 100, 150, 150, 200, 200};
    private static final double[] UNKNOWNS = {6, 100, 180};

    static Stream<Object[]> models() {
        return Stream.of("linear", "origin", "quadratic", "quadratic-origin")
                .flatMap(model -> Stream.of(0, 1, 2).map(power -> new Object[] {model, power}));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theIntervalHoldsTheTruthAtTheBottomMiddleAndTop(String model, int power) {
        Random random = new Random(model.hashCode() + power);
        double intercept = model.endsWith("origin") ? 0 : 2;
        double curvature = model.startsWith("quadratic") ? -0.0005 : 0;
        // The noise is 3 % of the lowest standard's response there, and rises with the weight's power.
        DoubleUnaryOperator response =
                x -> intercept + x + curvature * x * x + 0.15 * Math.pow(x / 5, power / 2.0) * random.nextGaussian();
        Rows rows = new Rows();
        for (int trial = 0; trial < TRIALS; trial++) {
            rows.analyte("a" + trial)
                    .standards(LEVELS, Arrays.stream(LEVELS).map(response).toArray());
            for (double truth : UNKNOWNS) {
                rows.unknown("s" + truth, response.applyAsDouble(truth));
            }
        }
        String weight = List.of("none", "1/x", "1/x2").get(power);
        List<Result> results = rows.run(
                        "calibration.model",
                        model,
                        "calibration.noise",
                        "weight",
                        "calibration.weight",
                        weight,
                        "calibration.minR2",
                        0)
                .results();
        double[] held = new double[UNKNOWNS.length];
        for (int i = 0; i < results.size(); i++) {
            held[i % 3] +=
                    AdditionSimulationTest.holds(results.get(i).interval(), UNKNOWNS[i % 3]) ? 100.0 / TRIALS : 0;
        }
        System.out.printf(Locale.ROOT, "| %s | %s | %.1f | %.1f | %.1f |%n", model, weight, held[0], held[1], held[2]);
        assertThat(Arrays.stream(held))
                .allSatisfy(percent -> assertThat(percent).isBetween(93.5, 96.5));
    }
}
