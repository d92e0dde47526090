package org.quantlims.core;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/** A simulated batch of two analytes with known amounts, whose keys and columns are drawn at random. The noise is 1 %. */
final class RandomBatch {
    private static final double[] LEVELS = {2, 5, 10, 20, 50, 100, 200};
    private static final List<String> ANALYTES = List.of("a", "b");
    private static final double POOL = 8;
    private static final double BACKGROUND = 0.3;

    /** How the analytes are calibrated. */
    enum Way {
        LINEAR,
        QUADRATIC,
        AUTHENTIC,
        RATIO,
        SINGLE_LEVEL,
        SERIES_ONLY
    }

    /** What a batch may have, each with a chance of one in three. */
    enum Trait {
        INTERNAL,
        INTERNAL_ROW,
        INTERNAL_CONC,
        HEIGHT,
        BORROWED,
        SUBTRACT,
        BLANK_LIMITS,
        MULTIPLIER,
        AMOUNT,
        VOLUME,
        MOLAR,
        PER_MASS,
        PLATES,
        PREP,
        SERIES,
        SPIKE_VOLUMES,
        POOLED,
        STATED,
        REGRESSION,
        BUDGET,
        M10,
        VENDOR,
        DERIVED,
        OWN_KEYS,
        NO_QCS
    }

    /** What is wrong with the sample s0, or from {@code CONTAMINATED} on with the whole run. */
    enum Fault {
        NONE,
        INTERNAL_LOST,
        FACTOR_NOT_NAMED,
        WEIGHT_MISSING,
        WRONG_PEAK,
        CO_ELUTING,
        ABSENT,
        BAD_INJECTION,
        CONTAMINATED,
        CARRIED_OVER,
        DRIFTING,
        POOL_NOT_NAMED
    }

    final Way way;
    final Fault fault;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    final List<Peak> peaks = new ArrayList<>();
    final Map<String, Object> keys = new TreeMap<>();
    /** By sample and analyte, in the unit of the result. */
    final Map<List<String>, Double> truth = new HashMap<>();

    private final Random random;
    private final Map<Column, Object> columns = new EnumMap<>(Column.class);
    private final Map<String, Double> previous = new HashMap<>();
    private int injections;

    RandomBatch(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        way = Way.values()[random.nextInt(Way.values().length)];
        fault = random.nextBoolean() ? Fault.NONE : Fault.values()[random.nextInt(Fault.values().length)];
        Arrays.stream(Trait.values()).filter(trait -> random.nextInt(3) == 0).forEach(traits::add);
        dropWhatIsRefused();
        calibrationKeys();
        otherKeys();
        // Only another sample shows that a weight matters.
        int samples = (fault == Fault.FACTOR_NOT_NAMED ? 2 : 1) + random.nextInt(3);
        for (int plate = 0; plate < (has(Trait.PLATES) ? 2 : 1); plate++) {
            columns.put(Column.BATCH, has(Trait.PLATES) ? "plate " + plate : "");
            blanks();
            standards();
            inject(Role.BLANK, "blank", null, 0, 0, Map.of());
            qcs();
            for (int i = 0; i < samples; i++) {
                sample("s" + (plate * samples + i));
            }
            qcs();
        }
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    private void dropWhatIsRefused() {
        switch (way) {
            case AUTHENTIC -> traits.removeAll(List.of(Trait.SUBTRACT, Trait.BORROWED, Trait.VENDOR));
            case SINGLE_LEVEL -> traits.removeAll(List.of(Trait.M10, Trait.BLANK_LIMITS));
            case RATIO -> {
                traits.addAll(List.of(Trait.INTERNAL, Trait.INTERNAL_CONC));
                traits.removeAll(List.of(Trait.M10, Trait.BORROWED));
                if (has(Trait.HEIGHT)) {
                    traits.add(Trait.INTERNAL_ROW);
                }
            }
            case SERIES_ONLY -> traits.removeAll(List.of(Trait.M10, Trait.BORROWED));
            default -> {}
        }
        if (has(Trait.POOLED)) {
            traits.remove(Trait.STATED);
        }
        if (has(Trait.M10) || fault == Fault.DRIFTING || (way == Way.RATIO && fault != Fault.NONE)) {
            traits.remove(Trait.NO_QCS);
        }
        if (!has(Trait.SUBTRACT)) {
            traits.remove(Trait.BLANK_LIMITS);
        }
    }

    private void calibrationKeys() {
        switch (way) {
            case QUADRATIC -> set("calibration.model", "quadratic");
            case AUTHENTIC -> setIf(fault != Fault.POOL_NOT_NAMED, "calibration.matrix", "authentic");
            case RATIO -> set("calibration.model", "ratio");
            case SINGLE_LEVEL -> {
                set("calibration.model", "single-level");
                set("calibration.span", List.of(20, 200));
            }
            default -> {}
        }
        setIf(way != Way.RATIO && way != Way.SINGLE_LEVEL, "calibration.weight", "1/x2");
        setIf(has(Trait.M10), "calibration.acceptance", "m10");
        setIf(has(Trait.BLANK_LIMITS), "limits.report", "blanks");
        setIf(has(Trait.HEIGHT), "response", "height");
        setIf(has(Trait.INTERNAL) && has(Trait.INTERNAL_ROW), "internalStandard", "label");
        if (has(Trait.BORROWED)) {
            keys.put("analytes.b.calibration.curveOf", "a");
        }
        if (has(Trait.BORROWED) || way == Way.RATIO) {
            keys.put("analytes.b.calibration.responseFactor", 0.8);
        }
    }

    private void otherKeys() {
        List<String> factors = new ArrayList<>();
        Map.of(Trait.MULTIPLIER, "multiplier", Trait.AMOUNT, "sample_amount", Trait.VOLUME, "injection_volume")
                .forEach((trait, column) -> factors.addAll(has(trait) ? List.of(column) : List.of()));
        Collections.sort(factors);
        setIf(!factors.isEmpty() && fault != Fault.FACTOR_NOT_NAMED, "factors", factors);
        setIf(
                has(Trait.MOLAR) || has(Trait.PER_MASS),
                "resultUnit",
                (has(Trait.MOLAR) ? "nmol/" : "ug/") + (has(Trait.PER_MASS) ? "kg" : "L"));
        keys.put("analytes.a.molarMass", 250);
        keys.put("analytes.b.molarMass", 500);
        setIf(has(Trait.SUBTRACT), "blanks", "subtract");
        setIf(has(Trait.POOLED), "addition.noise", "run");
        setIf(has(Trait.STATED), "addition.repeatability", Map.of("rsd", 1, "degreesOfFreedom", 30));
        setIf(has(Trait.REGRESSION), "addition.estimator", "regression");
        setIf(
                has(Trait.BUDGET),
                "uncertainty.components",
                List.of(Map.of("name", "flask", "value", 100, "standard", 1, "shared", true)));
        if (has(Trait.DERIVED)) {
            keys.put("sums", List.of(Map.of("name", "total", "of", ANALYTES)));
            keys.put("ratios", List.of(Map.of("name", "share", "numerator", "a", "denominator", "total")));
        }
    }

    private void setIf(boolean wanted, String key, Object value) {
        if (wanted) {
            set(key, value);
        }
    }

    private void set(String key, Object value) {
        if (has(Trait.OWN_KEYS)) {
            ANALYTES.forEach(analyte -> keys.put("analytes." + analyte + "." + key, value));
        } else {
            keys.put(key, value);
        }
    }

    private void blanks() {
        for (int i = 0; i < 3; i++) {
            inject(Role.BLANK, "blank", null, 0, 0, Map.of());
        }
    }

    private void standards() {
        double pool = way == Way.AUTHENTIC ? POOL : 0;
        double[] levels = switch (way) {
            case RATIO, SERIES_ONLY -> new double[0];
            case SINGLE_LEVEL -> new double[] {50, 50, 50, 50};
            default -> LEVELS;
        };
        for (double level : levels) {
            inject(Role.STANDARD, "std", level, pool + level, pool + level, Map.of());
        }
    }

    private void qcs() {
        double pool = way == Way.AUTHENTIC ? POOL : 0;
        for (double level : way == Way.SERIES_ONLY || has(Trait.NO_QCS) ? new double[0] : new double[] {15, 40, 90}) {
            inject(Role.QC, "qc", level, pool + level, pool + level, Map.of());
        }
    }

    private void sample(String name) {
        boolean series = way == Way.SERIES_ONLY || (has(Trait.SERIES) && way != Way.QUADRATIC && random.nextBoolean());
        double a = series ? 15 + 25 * random.nextDouble() : 0.5 * Math.pow(600, random.nextDouble());
        a = suffers(name, Fault.ABSENT) ? 0 : a;
        double b = 15 + 25 * random.nextDouble();
        Map<Column, Object> own = new EnumMap<>(Column.class);
        double factor = factors(name, own);
        if (series) {
            series(name, a, b, own);
        } else {
            for (int i = 0, count = way == Way.RATIO ? 4 : 1 + random.nextInt(4); i < count; i++) {
                own.put(Column.PREP, has(Trait.PREP) ? "vial " + i / 2 : "");
                inject(Role.UNKNOWN, name, null, a, b, own);
            }
        }
        double ofA = a * factor * (has(Trait.MOLAR) ? 4 : 1);
        double ofB = b * factor * (has(Trait.MOLAR) ? 2 : 1);
        Map.of("a", ofA, "b", ofB, "total", ofA + ofB, "share", ofA / (ofA + ofB))
                .forEach((analyte, value) -> truth.put(List.of(name, analyte), value));
    }

    /** Fills a sample's own columns, and returns what leads from its vial to its result. */
    private double factors(String name, Map<Column, Object> own) {
        double dilution = random.nextInt(4) == 0 ? 5 : 1;
        double multiplier = has(Trait.MULTIPLIER) ? 1 + random.nextInt(3) : 1;
        double grams = 0.4 + random.nextDouble();
        own.put(Column.DILUTION, dilution);
        if (has(Trait.MULTIPLIER)) {
            own.put(Column.MULTIPLIER, multiplier);
        }
        if (has(Trait.VOLUME)) {
            own.put(Column.INJECTION_VOLUME, random.nextBoolean() ? 10.0 : 20.0);
        }
        boolean weighed = has(Trait.AMOUNT) || has(Trait.PER_MASS);
        if (weighed && !(fault == Fault.WEIGHT_MISSING && name.equals("s0"))) {
            own.put(Column.SAMPLE_AMOUNT, grams);
        }
        if (has(Trait.PER_MASS)) {
            own.put(Column.EXTRACT_VOLUME, 2.0);
        }
        return dilution * multiplier * (has(Trait.PER_MASS) ? 2 : 1) / (weighed ? grams : 1);
    }

    private void series(String name, double a, double b, Map<Column, Object> own) {
        for (int level = 0; level < 6; level++) {
            double added = 12.0 * level;
            double diluted = 1;
            if (has(Trait.SPIKE_VOLUMES)) {
                own.putAll(Map.of(
                        Column.SAMPLE_VOLUME, 100.0, Column.SPIKE_VOLUME, 4.0 * level, Column.SPIKE_CONC, 300.0));
                diluted = has(Trait.INTERNAL) ? 1 : 1 + 0.04 * level;
            }
            for (int i = 0; i < (has(Trait.PREP) ? 2 : 1); i++) {
                own.put(Column.PREP, has(Trait.PREP) ? "vial" : "");
                inject(
                        Role.ADDITION,
                        name,
                        has(Trait.SPIKE_VOLUMES) ? null : (Double) added,
                        (a + added) / diluted,
                        (b + added) / diluted,
                        own);
            }
        }
    }

    /** Injects a vial that holds so much of each analyte. Where the curve is borrowed, the standards have no row of b. */
    private void inject(Role role, String sample, Double nominal, double a, double b, Map<Column, Object> own) {
        injections++;
        Peak.Builder vial = Peak.builder("simulated.csv", injections)
                .role(role)
                .sample(sample)
                .conc(nominal)
                .unit("ng/mL")
                .injection("i" + injections)
                .set(Column.ACQUIRED, LocalDateTime.of(2026, 1, 1, 0, 0).plusMinutes(injections))
                .set(Column.INJECTION_VOLUME, has(Trait.VOLUME) ? (Double) 10.0 : null)
                .isConc(has(Trait.INTERNAL) && has(Trait.INTERNAL_CONC) ? (Double) 50.0 : null)
                .units(Map.of(Column.SAMPLE_AMOUNT, "g", Column.EXTRACT_VOLUME, "mL"));
        columns.forEach(vial::set);
        own.forEach(vial::set);
        double injected = (Double) own.getOrDefault(Column.INJECTION_VOLUME, 10.0) / 10;
        double internal = 50_000 * injected * (suffers(sample, Fault.INTERNAL_LOST) ? 0.02 : 1);
        if (has(Trait.INTERNAL) && has(Trait.INTERNAL_ROW)) {
            peaks.add(sized(vial.build().toBuilder().analyte("label"), internal).build());
        } else if (has(Trait.INTERNAL)) {
            vial.isArea(internal);
        }
        boolean wrongPeak = suffers(sample, Fault.WRONG_PEAK);
        peaks.add(peak(vial.build(), "a", a * (wrongPeak ? 1.5 : 1), 1000 * injected)
                .rt(wrongPeak ? 3.4 : 3.0)
                .build());
        if (!has(Trait.BORROWED) || role == Role.UNKNOWN || role == Role.ADDITION || role == Role.BLANK) {
            peaks.add(peak(vial.build(), "b", b, 800 * injected).rt(4.0).build());
        }
    }

    private Peak.Builder peak(Peak vial, String analyte, double conc, double slope) {
        double gross = conc + (has(Trait.SUBTRACT) && vial.role() != Role.STANDARD ? BACKGROUND : 0);
        gross += unseen(vial, analyte, gross);
        double response =
                slope * gross * (way == Way.QUADRATIC ? 1 - gross / 2000 : 1) * (1 + 0.01 * random.nextGaussian());
        Peak.Builder peak = vial.toBuilder().analyte(analyte);
        if (has(Trait.VENDOR) && vial.role() == Role.UNKNOWN) {
            // The data system knows the dilution, and nothing of blanks, units or injection volumes.
            double injected = has(Trait.VOLUME) && !has(Trait.INTERNAL) ? vial.number(Column.INJECTION_VOLUME) / 10 : 1;
            peak.set(Column.VENDOR_CONC, gross * vial.dilution() * injected);
        }
        return gross == 0
                ? peak
                : sized(peak, response).set(Column.CONFIRM_AREA, 0.4 * response / (coElutes(vial, analyte) ? 1.6 : 1));
    }

    /** A height is a fifth of its area. */
    private static Peak.Builder sized(Peak.Builder peak, double area) {
        return peak.area(area).height(area / 5);
    }

    @Override
    public String toString() {
        return way + " " + fault + " " + traits;
    }

    /** With no standards, nothing shows what is usual. */
    private boolean suffers(String sample, Fault kind) {
        return fault == kind && sample.equals("s0") && way != Way.SERIES_ONLY;
    }

    /** Returns what the fault adds to a vial that holds so much. */
    private double unseen(Peak vial, String analyte, double conc) {
        Double before = previous.put(analyte, conc);
        return switch (fault) {
            case CO_ELUTING -> coElutes(vial, analyte) ? 0.6 * conc : 0;
            case BAD_INJECTION ->
                vial.role() == Role.ADDITION && conc > 0 && vial.sample().equals("s0") && injections % 12 == 5
                        ? -0.3 * conc
                        : 0;
            case CONTAMINATED -> vial.role() == Role.STANDARD ? 0 : 5;
            case CARRIED_OVER -> before == null ? 0 : 0.01 * before;
            case DRIFTING ->
                vial.role() == Role.QC || vial.role() == Role.UNKNOWN
                        ? -conc * Math.min(0.3, 0.02 * Math.max(0, injections - 14))
                        : 0;
            default -> 0;
        };
    }

    private boolean coElutes(Peak vial, String analyte) {
        return analyte.equals("a") && suffers(vial.sample(), Fault.CO_ELUTING);
    }
}
