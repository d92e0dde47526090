package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.stats.LeastSquares;

/** Shared noise, vials, parallelism, plans and the checks of whole runs. The property quant.trials sets the series a cell. */
class SeriesSimulationTest {
    private static final int TRIALS = Integer.getInteger("quant.trials", 600);
    private static final double SLOPE = 1000;
    private static final Object[] POOLED = {"addition.noise", "run", "addition.estimator", "regression"};

    /** Three standard errors of a coverage. The series of a run share their noise, which doubles the variance. */
    private static final double ERROR = 300 * Math.sqrt(2 * 0.05 * 0.95 / TRIALS);

    private enum Noise {
        CONSTANT(3, 0),
        PROPORTIONAL(0, 0.025),
        MIXED(2, 0.02);

        private final double floor;
        private final double share;

        Noise(double floor, double share) {
            this.floor = floor;
            this.share = share;
        }

        double sd(double conc) {
            return Math.hypot(floor, share * conc);
        }

        double[] responses(double[] added, double level, Random random) {
            return Arrays.stream(added)
                    .map(c -> SLOPE * (level + c + sd(level + c) * random.nextGaussian()))
                    .toArray();
        }

        /** The half-width of the best line, to one who knows the noise. */
        double ideal(double[] added, double level) {
            double[] weights =
                    Arrays.stream(added).map(c -> Math.pow(sd(level + c), -2)).toArray();
            return 1.96
                    * Math.sqrt(LeastSquares.fit(LeastSquares.Terms.LINEAR, added, added, weights)
                            .orElseThrow()
                            .leverage(-level, 1));
        }
    }

    private interface Sample {
        double[] responses(double level, Random random);
    }

    /** Runs of so many series, each run an analyte of its own. The levels are log-normal about 100. */
    private record Runs(Rows rows, double[] levels) {
        static Runs of(int series, double[] added, double spread, Sample sample) {
            Random random = new Random(31L * series + added.length);
            Runs runs = new Runs(new Rows(), new double[TRIALS / series * series]);
            for (int i = 0; i < runs.levels.length; i++) {
                runs.levels[i] = 100 * Math.exp(spread * random.nextGaussian());
                runs.rows
                        .analyte("a" + i / series)
                        .series("s" + i % series, added, sample.responses(runs.levels[i], random));
            }
            return runs;
        }

        static Runs of(int series, double[] added, double spread, Noise noise) {
            return of(series, added, spread, (level, random) -> noise.responses(added, level, random));
        }

        /** A bound counts if it is true, and a failure is a miss. */
        double held(List<Result> results) {
            return 100.0
                    * IntStream.range(0, levels.length)
                            .filter(i -> results.get(i).limit() != null
                                    ? levels[i] <= results.get(i).limit()
                                    : AdditionSimulationTest.holds(
                                            results.get(i).interval(), levels[i]))
                            .count()
                    / levels.length;
        }

        /** Returns the median half-width, each over a yardstick for its level. */
        double width(List<Result> results, DoubleUnaryOperator yardstick) {
            return IntStream.range(0, levels.length)
                    .mapToDouble(i -> half(results.get(i).interval()) / yardstick.applyAsDouble(levels[i]))
                    .sorted()
                    .toArray()[levels.length / 2];
        }
    }

    private static double half(Interval interval) {
        return interval == null ? Double.POSITIVE_INFINITY : (interval.high() - interval.low()) / 2;
    }

    private static double[] even(int levels, int replicates) {
        return IntStream.range(0, levels * replicates)
                .mapToDouble(i -> 300.0 * (i / replicates) / (levels - 1))
                .toArray();
    }

    private static double percent(List<Result> results, Predicate<Result> test) {
        return 100.0 * results.stream().filter(test).count() / results.size();
    }

    private static double flagged(List<Result> results, String code) {
        return percent(results, result -> Rows.codes(result.flags()).contains(code));
    }

    private static double warned(List<Result> results) {
        return percent(results, result -> result.status() != Status.OK);
    }

    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }

    @ParameterizedTest
    @CsvSource({
        "20, 3, 0.35, 93, 1.9",
        "20, 3, 0.02, 93, 2.0",
        "20, 4, 0.35, 93, 1.4",
        "20, 6, 0.35, 93, 1.13",
        "5, 3, 0.35, 92, 2.4",
        "5, 6, 0.35, 92, 2.2"
    })
    void pooledIntervalsHoldTheTruthAndAreNarrow(
            int series, int injections, double spread, double least, double widest) {
        double[] added = even(injections, 1);
        for (Noise noise : Noise.values()) {
            Runs runs = Runs.of(series, added, spread, noise);
            List<Result> results = runs.rows.run(POOLED).results();
            double width = runs.width(results, level -> noise.ideal(added, level));
            print(
                    "%d series of %d, spread %.2f, %s: held %.1f, width %.2f, warned %.1f",
                    series, injections, spread, noise, runs.held(results), width, warned(results));
            assertThat(runs.held(results)).isGreaterThan(least - ERROR);
            assertThat(width).isLessThan(widest * (1 + ERROR / 100));
            assertThat(warned(results)).isLessThan(5);
        }
    }

    @ParameterizedTest
    @CsvSource({"pairwise, run, 3", "pairwise, run, 6", "quadratic, run, 6", "regression, counting, 3"})
    void soDoThoseOfTheOtherEstimators(String estimator, String pooled, int injections) {
        double[] added = even(injections, 1);
        for (Noise noise : Noise.values()) {
            Runs runs = Runs.of(20, added, 0.35, noise);
            List<Result> results = runs.rows
                    .run("addition.noise", pooled, "addition.estimator", estimator)
                    .results();
            List<Result> answered =
                    results.stream().filter(result -> result.value() != null).toList();
            print(
                    "%s, %s, 20 series of %d, %s: held %.1f, width %.2f, warned %.1f, no value %.1f",
                    estimator,
                    pooled,
                    injections,
                    noise,
                    runs.held(results),
                    runs.width(results, level -> noise.ideal(added, level)),
                    warned(results),
                    100 - 100.0 * answered.size() / results.size());
            assertThat(runs.held(results)).isGreaterThan((pooled.equals("run") ? 93 : 80) - ERROR);
        }
    }

    @Test
    void oneSpikeWithAStatedRepeatability() {
        double[] added = {0, 200};
        Runs runs = Runs.of(20, added, 0.35, Noise.PROPORTIONAL);
        List<Result> results = runs.rows
                .run(
                        "addition.estimator",
                        "regression",
                        "addition.repeatability",
                        Map.of("rsd", 2.5, "degreesOfFreedom", 20))
                .results();
        print(
                "One spike: held %.1f, width %.2f",
                runs.held(results), runs.width(results, level -> Noise.PROPORTIONAL.ideal(added, level)));
        assertThat(runs.held(results)).isBetween(95 - ERROR, 97 + ERROR);
    }

    @Test
    void reinjectionsAreNamedAndTheirVialsHoldTheTruth() {
        Runs runs = Runs.of(1, even(5, 3), 0, (level, random) -> {
            double[] vials = Noise.MIXED.responses(even(5, 1), level, random);
            return IntStream.range(0, 15)
                    .mapToDouble(i -> vials[i / 3] * (1 + 0.005 * random.nextGaussian()))
                    .toArray();
        });
        List<Result> unaware = runs.rows.run().results();
        List<Result> aware = runs.rows.run("replicates", "reinjected").results();
        print(
                "Re-injections: held %.1f, named %.1f, warned %.1f; as vials held %.1f, width %.2f",
                runs.held(unaware),
                flagged(unaware, "REPLICATES_NOT_INDEPENDENT"),
                warned(unaware),
                runs.held(aware),
                runs.width(aware, level -> Noise.MIXED.ideal(even(5, 1), level)));
        assertThat(warned(unaware)).isGreaterThan(90);
        assertThat(runs.held(aware)).isGreaterThan(95 - ERROR);
    }

    @Test
    void theSlopeRatioHoldsTheTruth() {
        Random random = new Random(3);
        double[] standards = {5, 10, 25, 50, 100, 200, 300, 400};
        Rows rows = new Rows();
        for (int i = 0; i < TRIALS; i++) {
            rows.analyte("a" + i)
                    .series("s", even(6, 1), Noise.PROPORTIONAL.responses(even(6, 1), 100, random))
                    .standards(standards, Noise.PROPORTIONAL.responses(standards, 0, random));
        }
        List<Result> results = rows.run("calibration.weight", "1/x2").results();
        double held = percent(
                results,
                result -> AdditionSimulationTest.holds(
                        result.addition().parallelism().interval(), 1));
        print(
                "Parallelism: held %.1f, half-width %.3f",
                held,
                results.stream()
                        .mapToDouble(
                                result -> half(result.addition().parallelism().interval()))
                        .average()
                        .orElseThrow());
        assertThat(held).isGreaterThan(93 - ERROR);
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 10", "1, 2, 15", "1, 5, 10", "5, 3, 10", "20, 3, 10", "20, 5, 10"})
    void aPlanComesTrue(int series, double rsd, double target) {
        AdditionPlan plan = AdditionPlan.of(100, rsd, target, 400, series);
        double[] added =
                plan.additions().stream().mapToDouble(Double::doubleValue).toArray();
        Runs runs = Runs.of(
                series,
                added,
                0,
                (level, random) -> Arrays.stream(added)
                        .map(c -> (level + c) * (1 + rsd / 100 * random.nextGaussian()))
                        .toArray());
        List<Result> results =
                runs.rows.run("addition", plan.method().get("addition")).results();
        double width = runs.width(results, level -> 1);
        print(
                "Plan for %d series, RSD %.0f, target %.0f: %d injections, promised %.1f, median %.1f, held %.1f, warned %.1f",
                series,
                rsd,
                target,
                added.length,
                plan.relativeHalfWidth(),
                width,
                runs.held(results),
                warned(results));
        assertThat(width / plan.relativeHalfWidth()).isBetween(0.75, 1.1);
        assertThat(runs.held(results)).isGreaterThan(94 - ERROR);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 20", "0.2, 90"})
    void aBadInjectionInAShortSeriesIsFound(double loss, double least) {
        int[] count = {0};
        Runs runs = Runs.of(20, even(4, 1), 0.35, (level, random) -> {
            double[] responses = Noise.MIXED.responses(even(4, 1), level, random);
            responses[1 + random.nextInt(3)] *= count[0]++ % 10 == 0 ? 1 - loss : 1;
            return responses;
        });
        List<Result> results = runs.rows.run(POOLED).results();
        double found = flagged(
                IntStream.range(0, results.size() / 10)
                        .mapToObj(i -> results.get(10 * i))
                        .toList(),
                "SCATTER_ABOVE_RUN");
        print("Two of 20 series have a spiked portion %.0f %% low: found in %.1f", 100 * loss, found);
        assertThat(found).isGreaterThanOrEqualTo(least);
    }

    @Test
    void aSaturatingDetectorIsFoundInShortSeries() {
        Runs runs = Runs.of(
                12,
                even(4, 1),
                0.35,
                (level, random) -> Arrays.stream(Noise.PROPORTIONAL.responses(even(4, 1), level, random))
                        .map(response -> response * (1 - 0.15 * response / (400 * SLOPE)))
                        .toArray());
        assertThat(flagged(runs.rows.run().results(), "CURVED_RESPONSE")).isGreaterThan(90);
    }

    @ParameterizedTest
    @CsvSource({"counting", "run"})
    void fewCleanSeriesOfARunGetAWarning(String pooled) {
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        for (double[] added : List.of(even(5, 1), even(3, 2), even(5, 2))) {
            for (Noise noise : Noise.values()) {
                List<Result> results = Runs.of(10, added, 0.35, noise)
                        .rows
                        .run("addition.noise", pooled)
                        .results();
                all.accept(warned(results));
            }
        }
        print(
                "Clean runs of 10 series, noise %s: warned %.1f, from %.1f to %.1f",
                pooled, all.getAverage(), all.getMin(), all.getMax());
        assertThat(all.getAverage()).isLessThanOrEqualTo(5);
    }
}
