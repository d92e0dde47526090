package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Coverage of the intervals of standard addition. The property quant.trials sets the series a cell. */
class AdditionSimulationTest {
    private static final int TRIALS = Integer.getInteger("quant.trials", 4000);
    private static final double NATIVE = 100;
    private static final double RECOVERY = 0.8;
    private static final double[] SOLVENT = {50, 100, 150, 200, 300, 400};
    private static final List<Cell> CELLS = new ArrayList<>();

    private record Cell(double reported, double published, double recovery, double publishedRecovery, double warned) {}

    private enum Noise {
        CONSTANT(0.03, 0),
        PROPORTIONAL(0, 0.025),
        MIXED(0.02, 0.02);

        private final double ofNative;
        private final double ofResponse;

        Noise(double ofNative, double ofResponse) {
            this.ofNative = ofNative;
            this.ofResponse = ofResponse;
        }

        double[] responses(double[] conc, double shift, double slope, Random random) {
            return Arrays.stream(conc)
                    .map(c -> slope
                            * (c
                                    + shift
                                    + Math.hypot(ofNative * NATIVE, ofResponse * (c + shift)) * random.nextGaussian()))
                    .toArray();
        }
    }

    private static double[] even(int levels, int replicates) {
        return IntStream.range(0, levels * replicates)
                .mapToDouble(i -> 300.0 * (i / replicates) / (levels - 1))
                .toArray();
    }

    @BeforeAll
    static void simulate() {
        Map<String, double[]> designs = new LinkedHashMap<>();
        designs.put("4 even levels", even(4, 1));
        designs.put("6 even levels", even(6, 1));
        designs.put("10 even levels", even(10, 1));
        designs.put("7 geometric levels", Rows.of(0, 12.5, 25, 50, 100, 200, 400));
        designs.put("5 levels in triplicate", even(5, 3));
        System.out.println(
                "| Design | Noise | Concentration: reported | published | Recovery: reported | published | Warned |");
        designs.forEach((name, added) -> {
            for (Noise noise : Noise.values()) {
                Cell cell = cell(added, noise, new Random(CELLS.size()));
                CELLS.add(cell);
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %.1f | %.1f | %.1f | %.1f | %.1f |%n",
                        name,
                        noise.name().toLowerCase(Locale.ROOT),
                        cell.reported,
                        cell.published,
                        cell.recovery,
                        cell.publishedRecovery,
                        cell.warned);
            }
        });
    }

    private static Cell cell(double[] added, Noise noise, Random random) {
        Rows rows = new Rows();
        for (int trial = 0; trial < TRIALS; trial++) {
            rows.analyte("a" + trial)
                    .series("s", added, noise.responses(added, NATIVE, 1000 * RECOVERY, random))
                    .standards(SOLVENT, noise.responses(SOLVENT, 0, 1000, random));
        }
        List<Result> results = rows.run().results();
        return new Cell(
                percent(results, result -> holds(result.interval(), NATIVE)),
                percent(results, result -> holds(result.addition().pairwise().student(), NATIVE)),
                percent(results, result -> holds(result.addition().recovery().interval(), RECOVERY)),
                percent(
                        results,
                        result -> holds(result.addition().recovery().summary().student(), RECOVERY)),
                100 - percent(results, result -> result.status() == Status.OK));
    }

    /** A series with no figures counts as a miss. */
    private static double percent(List<Result> results, Predicate<Result> test) {
        return 100.0
                * results.stream()
                        .filter(result -> result.addition() != null && test.test(result))
                        .count()
                / results.size();
    }

    static boolean holds(Interval interval, double truth) {
        return interval != null && interval.low() <= truth && truth <= interval.high();
    }

    @Test
    void theReportedIntervalsHoldTheTruthInEveryCell() {
        assertThat(CELLS).hasSize(15).allSatisfy(cell -> {
            assertThat(cell.reported).isGreaterThanOrEqualTo(94);
            assertThat(cell.recovery).isGreaterThanOrEqualTo(93);
        });
    }

    @Test
    void fewCleanSeriesGetAWarning() {
        double pooled = CELLS.stream().mapToDouble(Cell::warned).average().orElseThrow();
        System.out.printf(Locale.ROOT, "Clean series with a warning, pooled: %.1f %%%n", pooled);
        assertThat(pooled).isLessThanOrEqualTo(5);
    }

    @Test
    void oneOfTenInjectionsThirtyPerCentLowIsNamed() {
        double pooled = Arrays.stream(Noise.values())
                .mapToDouble(AdditionSimulationTest::named)
                .average()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "One of ten 30 %% low, pooled: named in %.1f %%%n", pooled);
        assertThat(pooled).isGreaterThanOrEqualTo(95);
    }

    private static double named(Noise noise) {
        Random random = new Random(30);
        Rows rows = new Rows();
        for (int trial = 0; trial < TRIALS; trial++) {
            double[] areas = noise.responses(even(10, 1), NATIVE, 1000, random);
            areas[trial % 10] *= 0.7;
            rows.series("s" + trial, even(10, 1), areas);
        }
        double named = percent(
                rows.run().results(),
                result -> result.addition().suspect() != null
                        && result.addition().suspect().peak().conc()
                                == even(10, 1)[Integer.parseInt(result.sample().substring(1)) % 10]);
        System.out.printf(
                Locale.ROOT,
                "One of ten 30 %% low, %s noise: named in %.1f %%%n",
                noise.name().toLowerCase(Locale.ROOT),
                named);
        return named;
    }

    @ParameterizedTest
    @EnumSource
    void theIntervalOfARatioHoldsTheTruth(Noise noise) {
        Random random = new Random(6);
        Rows rows = new Rows();
        for (int trial = 0; trial < TRIALS; trial++) {
            rows.analyte("top").series("s" + trial, even(6, 1), noise.responses(even(6, 1), 150, 700, random));
            rows.analyte("bottom").series("s" + trial, even(5, 1), noise.responses(even(5, 1), 60, 1000, random));
        }
        List<Result> ratios = rows.run(
                        "ratios", List.of(Map.of("name", "r", "numerator", "top", "denominator", "bottom")))
                .results()
                .subList(2 * TRIALS, 3 * TRIALS);
        double held = 100.0
                * ratios.stream().filter(ratio -> holds(ratio.interval(), 2.5)).count()
                / TRIALS;
        System.out.printf(
                Locale.ROOT,
                "Ratio of two series, %s noise: held in %.1f %%%n",
                noise.name().toLowerCase(Locale.ROOT),
                held);
        assertThat(held).isGreaterThanOrEqualTo(94);
    }
}
