package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Both sides of the checks: how often they doubt a clean result, and from what size they catch a fault. */
class CheckSimulationTest {
    private static final int RUNS = Integer.getInteger("quant.trials", 4000) / 50;
    private static final double RSD = 0.03;
    private static final double[] SIX = {0, 60, 120, 180, 240, 300};
    private static final double[] TRIPLICATES = {0, 0, 0, 75, 75, 75, 150, 150, 150, 225, 225, 225, 300, 300, 300};
    private static final Method METHOD = Rows.method("calibration.weight", "1/x2");

    /** A kind of fault, the code that should name it, and rising sizes of it. */
    private record Fault(
            String what,
            String code,
            Function<Random, SimulatedRun> design,
            List<Double> sizes,
            ObjDoubleConsumer<SimulatedRun> plant) {
        @Override
        public String toString() {
            return what;
        }
    }

    private static Fault ofCurve(String what, String code, ObjDoubleConsumer<SimulatedRun> plant, double... sizes) {
        return new Fault(
                what, code, SimulatedRun::ofCurve, Arrays.stream(sizes).boxed().toList(), plant);
    }

    private static Fault ofSeries(
            String what, String code, double[] additions, ObjDoubleConsumer<SimulatedRun> plant, double... sizes) {
        return new Fault(
                what,
                code,
                random -> SimulatedRun.ofSeries(random, additions),
                Arrays.stream(sizes).boxed().toList(),
                plant);
    }

    private static SimulatedRun.Vial target(SimulatedRun run) {
        return run.vial(SimulatedRun.TARGET);
    }

    static Stream<Fault> faultsOfOneInjection() {
        return Stream.of(
                ofCurve(
                        "% of an injection lost",
                        "INTERNAL_STANDARD_LOST",
                        (run, size) -> target(run).injected = 1 - size / 100,
                        85,
                        88,
                        90,
                        92,
                        94),
                ofCurve(
                        "% too little internal standard",
                        "INTERNAL_STANDARD_OFF",
                        (run, size) -> target(run).internal = 1 - size / 100,
                        15,
                        20,
                        25,
                        30,
                        35,
                        40,
                        45,
                        50,
                        55),
                ofCurve(
                        "% too much internal standard",
                        "INTERNAL_STANDARD_OFF",
                        (run, size) -> target(run).internal = 1 + size / 100,
                        15,
                        20,
                        25,
                        30,
                        35,
                        40,
                        50,
                        60,
                        70,
                        80),
                ofCurve(
                        "contamination, % of the result",
                        "BLANK_TOO_HIGH", CheckSimulationTest::contaminate, 8, 10, 11, 12, 13, 15),
                ofCurve(
                        "carried over, % of the result",
                        "CARRY_OVER", (run, size) -> run.carryOver = size / 1000, 3, 4, 5, 6, 7, 8, 10));
    }

    static Stream<Fault> faultsOfOnePeak() {
        return Stream.of(
                ofCurve(
                        "co-elution, % of the result",
                        "ION_RATIO_OFF", CheckSimulationTest::coElute, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60),
                ofCurve("% of a peak cut off", "PEAK_SHAPE_OFF", CheckSimulationTest::cutOff, 5, 10, 15, 20, 25, 30),
                ofCurve(
                        "a merged neighbour, % of the result",
                        "PEAK_SHAPE_OFF", CheckSimulationTest::merge, 10, 15, 20, 25, 30, 35, 40, 50),
                ofCurve(
                        "another peak, min away",
                        "RETENTION_TIME_SHIFT",
                        (run, size) -> target(run).minutes += size,
                        0.08,
                        0.1,
                        0.11,
                        0.12,
                        0.13,
                        0.15));
    }

    static Stream<Fault> faultsOfTheRun() {
        return Stream.of(
                ofCurve(
                        "% too little internal standard in all samples",
                        "INTERNAL_STANDARD_SHIFT",
                        (run, size) -> run.each(Role.UNKNOWN, vial -> vial.internal = 1 - size / 100),
                        40,
                        45,
                        50,
                        52,
                        55,
                        60),
                ofCurve(
                        "% of the response lost over the run",
                        "RESPONSE_DRIFT", CheckSimulationTest::drift, 10, 12, 14, 16, 18, 20, 25),
                ofCurve(
                        "% error of a dilution",
                        "RESULTS_DISAGREE", CheckSimulationTest::misdilute, 15, 20, 25, 30, 35, 40, 50),
                ofCurve(
                        "% from the data system",
                        "VENDOR_DISAGREES", (run, size) -> target(run).vendor = 1 + size / 100, 8, 10, 12, 14, 16, 18),
                ofCurve(
                        "% error of the standards' stock",
                        "QC_OUT_OF_RANGE",
                        (run, size) -> run.each(Role.STANDARD, vial -> vial.level *= 1 + size / 100),
                        8,
                        10,
                        12,
                        14,
                        16,
                        18,
                        20,
                        25),
                ofCurve(
                        "analyte in the standards, % of the lowest",
                        "STANDARDS_HOLD_ANALYTE", CheckSimulationTest::spikeIntoSerum, 10, 20, 25, 30, 40, 50));
    }

    static Stream<Fault> faultsOfSeries() {
        return Stream.of(
                ofSeries(
                        "series: one spiked from a stock % too strong",
                        "SLOPE_UNLIKE_RUN", SIX, CheckSimulationTest::spikeTooStrongly, 15, 20, 25, 30, 35, 40, 50),
                ofSeries(
                        "series: contamination, % of the result",
                        "BLANK_TOO_HIGH", SIX, CheckSimulationTest::contaminate, 8, 10, 11, 12, 13, 15),
                ofSeries(
                        "series: one portion % low",
                        "SUSPECT_INJECTION",
                        SIX,
                        (run, size) -> run.vials.get(run.vials.size() - 1 - run.random.nextInt(SIX.length)).level *=
                                1 - size / 100,
                        10,
                        20,
                        30,
                        40,
                        50,
                        60,
                        70,
                        80,
                        90),
                ofSeries(
                        "series: % of the response lost to saturation at 400",
                        "CURVED_RESPONSE",
                        SIX,
                        (run, size) -> run.each(Role.ADDITION, vial -> vial.level *= 1 - size / 100 * vial.level / 400),
                        4,
                        6,
                        8,
                        10,
                        12,
                        15,
                        20,
                        25));
    }

    static Stream<Fault> faultsOfAllSeries() {
        return Stream.of(
                ofSeries(
                        "series: additions stated times too small",
                        "RECOVERY_IMPLAUSIBLE",
                        SIX,
                        (run, size) -> run.each(Role.ADDITION, vial -> vial.nominal /= size),
                        1.5,
                        1.8,
                        2,
                        2.2,
                        2.5,
                        2.8,
                        3,
                        4),
                ofSeries(
                        "series: % RSD between re-injected vials",
                        "REPLICATES_NOT_INDEPENDENT",
                        TRIPLICATES,
                        CheckSimulationTest::reinject,
                        2,
                        4,
                        6,
                        8,
                        10,
                        15,
                        20,
                        25));
    }

    private static void contaminate(SimulatedRun run, double size) {
        double amount = target(run).level * size / 100;
        run.vials.stream()
                .filter(vial -> vial.role != Role.STANDARD && vial.role != Role.QC)
                .forEach(vial -> vial.level += amount);
    }

    private static void coElute(SimulatedRun run, double size) {
        target(run).level *= 1 + size / 100;
        target(run).confirming /= 1 + size / 100;
    }

    /** Both ions lose the same share, and the height stays. */
    private static void cutOff(SimulatedRun run, double size) {
        target(run).level *= 1 - size / 100;
        target(run).tall /= 1 - size / 100;
    }

    private static void merge(SimulatedRun run, double size) {
        cutOff(run, -size);
    }

    private static void spikeTooStrongly(SimulatedRun run, double size) {
        run.vials.stream()
                .filter(vial -> vial.sample.equals(SimulatedRun.TARGET))
                .forEach(vial -> vial.level += vial.nominal * size / 100);
    }

    private static void drift(SimulatedRun run, double size) {
        run.internal = false;
        for (int i = 0; i < run.vials.size(); i++) {
            run.vials.get(i).injected = 1 - size / 100 * i / (run.vials.size() - 1);
        }
    }

    private static void misdilute(SimulatedRun run, double size) {
        run.add(Role.UNKNOWN, SimulatedRun.TARGET, null, 5 * (1 + size / 100)).dilution = 2;
    }

    private static void spikeIntoSerum(SimulatedRun run, double size) {
        target(run).level = 2;
        run.each(Role.STANDARD, vial -> vial.level += size / 100);
        run.each(Role.QC, vial -> vial.level += size / 100);
    }

    private static void reinject(SimulatedRun run, double size) {
        Map<List<?>, Double> errors = new HashMap<>();
        run.each(
                Role.ADDITION,
                vial -> vial.level *=
                        errors.computeIfAbsent(List.of(vial.sample, vial.nominal), any -> run.around(size / 100)));
    }

    private static List<Result> results(int runs, double rsd, Method method, Supplier<SimulatedRun> next) {
        Batch.Builder batch = Batch.builder();
        for (int i = 0; i < runs; i++) {
            next.get().inject("a" + i, rsd, batch);
        }
        return Rows.QUANT.run(batch.build(), method).results();
    }

    private static double perCent(List<Result> results, Predicate<Result> test) {
        return 100.0 * results.stream().filter(test).count() / results.size();
    }

    private static double doubted(String cell, List<Result> results) {
        double doubted = perCent(results, result -> result.status() != Status.OK);
        Map<String, Long> codes = results.stream()
                .flatMap(result -> result.flags().stream())
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .collect(Collectors.groupingBy(Flag::code, TreeMap::new, Collectors.counting()));
        System.out.printf(Locale.ROOT, "| %s | %.1f | of %d: %s |%n", cell, doubted, results.size(), codes);
        return doubted;
    }

    @ParameterizedTest
    @ValueSource(strings = {"basic", "m10"})
    void fewCleanResultsFromCurvesAreDoubted(String acceptance) {
        Random random = new Random(13);
        for (double rsd : new double[] {0.02, RSD, 0.05}) {
            List<Result> results = results(
                    3 * RUNS,
                    rsd,
                    METHOD.with("calibration.acceptance", acceptance),
                    () -> SimulatedRun.ofCurve(random));
            double doubted = doubted(acceptance + ", RSD " + rsd, results);
            // At 5 % a standard or QC often misses the 15 % that it is allowed. That cell is measured, and has no
            // target.
            assertThat(rsd > RSD || doubted <= 2)
                    .as("%s %% doubted at an RSD of %s", doubted, rsd)
                    .isTrue();
        }
    }

    /** The noise is that of {@link AdditionSimulationTest}: constant, proportional or mixed. */
    @Test
    void fewCleanSeriesAreDoubted() {
        Random random = new Random(13);
        DoubleSummaryStatistics cells = new DoubleSummaryStatistics();
        for (double[] additions : List.of(
                Rows.of(0, 75, 150, 225, 300),
                SIX,
                Rows.of(0, 0, 150, 150, 300, 300),
                Rows.of(0, 12.5, 25, 50, 100, 200, 400),
                IntStream.range(0, 10).mapToDouble(i -> 300.0 * i / 9).toArray(),
                TRIPLICATES)) {
            for (double[] noise : new double[][] {{3, 0}, {0, 0.025}, {2, 0.02}}) {
                cells.accept(doubted(
                        additions.length + " portions at "
                                + Arrays.stream(additions).distinct().count() + " levels, noise "
                                + Arrays.toString(noise),
                        results(RUNS, noise[1], METHOD, () -> {
                            SimulatedRun run = SimulatedRun.ofSeries(random, additions);
                            run.floor = noise[0];
                            return run;
                        })));
            }
        }
        System.out.printf(Locale.ROOT, "| all series | %.1f |%n", cells.getAverage());
        assertThat(cells.getAverage()).isLessThanOrEqualTo(5);
    }

    @ParameterizedTest
    @MethodSource({"faultsOfOneInjection", "faultsOfOnePeak", "faultsOfTheRun", "faultsOfSeries", "faultsOfAllSeries"})
    void aFaultIsCaughtFromSomeSizeOn(Fault fault) {
        Random random = new Random(fault.what.hashCode());
        List<Double> named = new ArrayList<>();
        StringJoiner line = new StringJoiner(" | ", "| " + fault.what + " | " + fault.code + " | ", " |");
        // An ordinary test run tries only the smallest size and the largest.
        List<Double> sizes = System.getProperty("quant.trials") == null
                ? List.of(fault.sizes.get(0), fault.sizes.get(fault.sizes.size() - 1))
                : fault.sizes;
        for (double size : sizes) {
            List<Result> targets = results(RUNS, RSD, METHOD, () -> {
                        SimulatedRun run = fault.design.apply(random);
                        fault.plant.accept(run, size);
                        return run;
                    })
                    .stream()
                    .filter(result -> result.preferred() && result.sample().equals(SimulatedRun.TARGET))
                    .toList();
            named.add(perCent(targets, result -> Rows.codes(result.flags()).contains(fault.code)));
            line.add(String.format(
                    Locale.ROOT,
                    "%s: %.0f (not ok %.0f)",
                    size,
                    named.get(named.size() - 1),
                    perCent(targets, result -> result.status() != Status.OK)));
        }
        System.out.println(line);
        assertThat(named.get(0)).isLessThan(50);
        assertThat(named.get(named.size() - 1)).isGreaterThanOrEqualTo(90);
    }
}
