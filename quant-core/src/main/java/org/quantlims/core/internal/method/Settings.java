package org.quantlims.core.internal.method;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.quantlims.stats.Grubbs;

/**
 * What the method says for one analyte. The keys and their meanings are in docs/method-file.md.
 *
 * @param uncertainty null if there is to be no budget
 */
public record Settings(
        @Nullable String unit,
        boolean byHeight,
        double confidence,
        double alpha,
        Grubbs.Passes grubbs,
        ForAddition addition,
        ForCalibration calibration,
        ForLimits limits,
        @Nullable ForBudget uncertainty,
        @Nullable String internalStandard,
        @Nullable String channel,
        @Nullable Window retentionTime) {

    /** The {@code addition} keys. The variance of a response rises as its {@code noisePower}. */
    public record ForAddition(String estimator, int noisePower, boolean excludeSuspect) {}

    /** The {@code calibration} keys. */
    public record ForCalibration(String model, String weight, double minR2, double maxReplicateRsd, boolean m10) {}

    /** The {@code limits} keys. */
    public record ForLimits(List<Double> rsd, List<Integer> replicates, double alpha, String report) {}

    /** The {@code uncertainty} keys. No coverage factor means Student's, and no trials no Monte Carlo run. */
    public record ForBudget(
            @Nullable Double coverageFactor,
            @Nullable Double target,
            List<BudgetTerm> terms,
            boolean publishedSum,
            int trials,
            long seed) {}

    /** The {@code retentionTime} keys: a peak within {@code window} minutes of {@code at}, to either side. */
    public record Window(double at, double window) {
        public boolean holds(double rt) {
            return Math.abs(rt - at) <= window * (1 + 1e-9);
        }
    }

    /** Returns the settings of flat keys that were checked and have their defaults. */
    static Settings of(Map<String, Object> flat) {
        Given keys = new Given("", flat, UnaryOperator.identity());
        Map<String, Given> all = keys.entries();
        Function<String, Given> get = key -> requireNonNull(all.get(key), key);
        return new Settings(
                (String) flat.get("unit"),
                get.apply("response").text().equals("height"),
                get.apply("confidence").positive(),
                get.apply("alpha").positive(),
                get.apply("grubbs").text().equals("once") ? Grubbs.Passes.ONCE : Grubbs.Passes.REPEAT,
                new ForAddition(
                        get.apply("addition.estimator").text(),
                        List.of("constant", "counting", "proportional")
                                .indexOf(get.apply("addition.noise").text()),
                        get.apply("addition.suspectInjection").text().equals("exclude")),
                new ForCalibration(
                        get.apply("calibration.model").text(),
                        get.apply("calibration.weight").text(),
                        (Double) get.apply("calibration.minR2").value(),
                        get.apply("calibration.maxReplicateRsd").positive(),
                        get.apply("calibration.acceptance").text().equals("m10")),
                new ForLimits(
                        get.apply("limits.rsd").oneOrMore(Given::positive),
                        get.apply("limits.replicates").oneOrMore(m -> (Integer) m.value()),
                        get.apply("limits.alpha").positive(),
                        get.apply("limits.report").text()),
                flat.containsKey("uncertainty.components") ? budget(flat, get) : null,
                (String) flat.get("internalStandard"),
                (String) flat.get("channel"),
                flat.get("retentionTime.at") instanceof Double at
                        ? new Window(at, get.apply("retentionTime.window").positive())
                        : null);
    }

    private static ForBudget budget(Map<String, Object> flat, Function<String, Given> get) {
        boolean monteCarlo = get.apply("uncertainty.monteCarlo").yesOrNo();
        return new ForBudget(
                flat.get("uncertainty.coverageFactor") instanceof Double k ? k : null,
                (Double) flat.get("uncertainty.target"),
                get.apply("uncertainty.components").items().stream()
                        .map(BudgetTerm::of)
                        .toList(),
                get.apply("uncertainty.publishedSum").yesOrNo(),
                monteCarlo ? (Integer) get.apply("uncertainty.trials").value() : 0,
                monteCarlo ? (Integer) get.apply("uncertainty.seed").value() : 0);
    }
}
