package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantlims.core.Rows.codes;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/** Coverage and width of the intervals of the other ways to calibrate. The property quant.trials sets the runs a cell. */
class CalibrationWaysSimulationTest {
    private static final int TRIALS = Integer.getInteger("quant.trials", 2000);
    private static final double[] SPIKES = {0, 0, 25, 50, 100, 200, 300, 400};
    private static final double[] LEVELS = {1, 2, 5, 10, 25, 50, 100, 200};

    private final Random random = new Random(14);
    private final Rows rows = new Rows();

    private double noisy(double response, double rsd) {
        return response * (1 + rsd * random.nextGaussian());
    }

    private double[] noisy(double[] responses, double rsd) {
        return Arrays.stream(responses).map(response -> noisy(response, rsd)).toArray();
    }

    /** Each trial is an analyte of its own. */
    private void repeat(IntConsumer trial) {
        for (int i = 0; i < TRIALS; i++) {
            rows.analyte("a" + i);
            trial.accept(i);
        }
    }

    /** Prints a row of the manual's table, and returns the per cent of intervals that hold the truth. */
    private static double coverage(String what, Stream<Interval> found, double truth) {
        List<Interval> intervals = found.toList();
        double held = 100.0
                * intervals.stream()
                        .filter(interval -> AdditionSimulationTest.holds(interval, truth))
                        .count()
                / intervals.size();
        double half = intervals.stream()
                .filter(Objects::nonNull)
                .mapToDouble(interval -> 50 * (interval.high() - interval.low()) / truth)
                .average()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "| %s | %.1f | %.1f |%n", what, held, half);
        return held;
    }

    private static double coverage(String what, RunResult run, double truth) {
        return coverage(what, run.results().stream().map(Result::interval), truth);
    }

    @ParameterizedTest
    @CsvSource({"none, 0", "1/x, 0.5", "1/x2, 1"})
    void authenticMatrix(String weight, double power) {
        DoubleUnaryOperator response = total -> total + 1.5 * Math.pow(total / 50, power) * random.nextGaussian();
        repeat(trial -> rows.standards(
                        SPIKES,
                        Arrays.stream(SPIKES)
                                .map(spike -> response.applyAsDouble(50 + spike))
                                .toArray())
                .unknown("u", response.applyAsDouble(120)));
        RunResult run = rows.run("calibration", Map.of("matrix", "authentic", "weight", weight, "minR2", 0));
        assertThat(coverage("authentic matrix, sample, " + weight, run, 120)).isBetween(93.5, 96.5);
        assertThat(coverage(
                        "authentic matrix, pool, " + weight,
                        run.calibrations().stream()
                                .map(curve -> curve.endogenous().interval()),
                        50))
                .isBetween(93.5, 96.5);
    }

    @Test
    void surrogateAnalyte() {
        Map<String, Object> analytes = new HashMap<>();
        repeat(trial -> {
            rows.standards(LEVELS, noisy(LEVELS, 0.03)).analyte("n" + trial).unknown("u", noisy(0.8 * 60, 0.03));
            analytes.put("n" + trial, Map.of("calibration", Map.of("curveOf", "a" + trial, "responseFactor", 0.8)));
        });
        assertThat(coverage(
                        "surrogate analyte",
                        rows.run("calibration", Map.of("weight", "1/x2", "minR2", 0), "analytes", analytes),
                        60))
                .isBetween(93.5, 96.5);
    }

    @Test
    void isotopeDilution() {
        repeat(trial -> rows.unknown("u", noisy(120, 0.03), noisy(120, 0.03), noisy(120, 0.03)));
        assertThat(coverage(
                        "isotope dilution",
                        rows.all(peak -> peak.isArea(100.0).isConc(50.0)).run("calibration.model", "ratio"),
                        60))
                .isBetween(93.5, 96.5);
    }

    @Test
    void singleLevel() {
        double[] five = {100, 100, 100, 100, 100};
        repeat(trial -> rows.standards(five, noisy(five, 0.01)).unknown("u", noisy(103, 0.01), noisy(103, 0.01)));
        assertThat(coverage("single level", rows.run("calibration.model", "single-level"), 103))
                .isBetween(93.5, 96.5);
    }

    @Test
    void reinjections() {
        repeat(trial -> {
            double[] vials = noisy(LEVELS, 0.03);
            double sample = noisy(60, 0.03);
            for (int injection = 0; injection < 3; injection++) {
                rows.standards(LEVELS, noisy(vials, 0.005)).unknown("u", noisy(sample, 0.005));
            }
        });
        Map<String, Object> curve = Map.of("weight", "1/x2", "minR2", 0);
        assertThat(coverage("re-injections, declared", rows.run("calibration", curve, "replicates", "reinjected"), 60))
                .isBetween(93.5, 96.5);
        assertThat(coverage("re-injections, not declared", rows.run("calibration", curve), 60))
                .isLessThan(80);
    }

    @Test
    void m10DropsABadLowestStandardAndNoOther() {
        repeat(trial -> {
            double[] responses = noisy(LEVELS, 0.03);
            responses[0] *= 1.7;
            rows.standards(LEVELS, responses);
        });
        long right = rows.run("calibration", Map.of("weight", "1/x2", "acceptance", "m10")).calibrations().stream()
                .filter(curve ->
                        curve.standards().stream().allMatch(standard -> standard.used() == standard.nominal() > 1))
                .count();
        System.out.printf(Locale.ROOT, "| only the bad lowest standard is dropped | %.1f |%n", 100.0 * right / TRIALS);
        assertThat(100.0 * right / TRIALS).isGreaterThan(90);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "0.3, 80, 100"})
    void standardsThatHoldTheAnalyteAreCaught(double pool, double least, double most) {
        repeat(trial -> rows.standards(
                        LEVELS,
                        noisy(Arrays.stream(LEVELS).map(spike -> spike + pool).toArray(), 0.03))
                .unknown("u", noisy(2, 0.03)));
        long warned = rows.run("calibration.weight", "1/x2").results().stream()
                .filter(result -> codes(result.flags()).contains("STANDARDS_HOLD_ANALYTE"))
                .count();
        System.out.printf(
                Locale.ROOT, "| a matrix that holds %.1f is warned of | %.1f |%n", pool, 100.0 * warned / TRIALS);
        assertThat(100.0 * warned / TRIALS).isBetween(least, most);
    }
}
