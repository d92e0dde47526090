package org.quantlims.core.internal.method;

import java.util.List;
import java.util.Objects;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.Threshold;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;

/** The keys of a curve and of its limits. */
public final class CalibrationKeys {
    public static final Key<Shape> MODEL = Key.choice("calibration.model", Shape.LINEAR)
            .hint("linear  # or origin, quadratic, quadratic-origin, single-level, ratio");
    public static final Key<Weight> WEIGHT =
            Key.choice("calibration.weight", Weight.NONE).hint("none  # or 1/x, 1/x2");
    /** Its default is that of {@link #noise}. */
    static final Key<Noise> NOISE = Key.<Noise>of(
                    "calibration.noise", (settings, key) -> Key.choice(settings, key, Noise.class))
            .hint("fitted  # or weight, for the textbook's interval");

    public static final Key<Double> MIN_R2 = Key.number(
                    "calibration.minR2", r -> r >= 0 && r <= 1, Text.of("allowed.fraction"))
            .orElse(0.990)
            .hint("0.990");
    /** Its default is that of {@link #lowR2}. */
    static final Key<LowR2> LOW_R2 =
            Key.of("calibration.lowR2", (settings, key) -> Key.choice(settings, key, LowR2.class));

    public static final Key<Acceptance> ACCEPTANCE =
            Key.choice("calibration.acceptance", Acceptance.BASIC).hint("basic  # or m10");
    public static final Key<Matrix> MATRIX = Key.choice("calibration.matrix", Matrix.BLANK);
    public static final Key<String> CURVE_OF = Key.text("calibration.curveOf").only(Key.Scope.ONE_ANALYTE);
    public static final Key<Double> RESPONSE_FACTOR = Key.positive("calibration.responseFactor")
            .orElse(1.0)
            .defaultRecordedIf(CalibrationKeys::usesResponseFactor);
    public static final Key<List<Double>> SPAN = Key.of("calibration.span", CalibrationKeys::span)
            .orElse(List.of(80.0, 120.0))
            .defaultRecordedIf(method -> method.get(MODEL) == Shape.SINGLE_LEVEL);
    public static final Key<Double> QC_TOLERANCE = Key.positive("checks.qc").orElse(15.0);
    public static final Key<List<Double>> REQUIRED_RSD = Key.<List<Double>>of(
                    "limits.rsd", (settings, key) -> Key.oneOrMore(settings, key, Key::positive))
            .orElse(List.of(5.0));
    // The record keeps one number as a number, and a list as a list.
    private static final Key<Object> REPLICATES = Key.<Object>of(
                    "limits.replicates",
                    (settings, key) -> settings.value(key) instanceof List
                            ? Key.oneOrMore(settings, key, CalibrationKeys::count)
                            : count(settings, key))
            .orElse(1);
    public static final Key<Double> LIMIT_ALPHA = Keys.alpha("limits.alpha").orElse(0.01);
    public static final Key<Limit> REPORTING_LIMIT = Key.choice("limits.report", Limit.LOWEST_STANDARD);

    /** The QCs that hold the analyte. Without it, all do. */
    public static final Key<NamePatterns> QCS = Key.of("qcs", NamePatterns::parse);

    private static final double WIDE_RANGE = 20;

    /** The terms of the curve. A single level is fitted through the origin, and a ratio needs no standards. */
    public enum Shape {
        LINEAR,
        ORIGIN,
        QUADRATIC,
        QUADRATIC_ORIGIN,
        SINGLE_LEVEL,
        RATIO
    }

    /** The weight of a standard in the fit. */
    public enum Weight {
        NONE("none"),
        INVERSE_X("1/x"),
        INVERSE_X2("1/x2");

        private final String spelling;

        Weight(String spelling) {
            this.spelling = spelling;
        }

        @Override
        public String toString() {
            return spelling;
        }
    }

    /** What an interval takes the noise to be: as the weight states it, or as the standards show it. */
    public enum Noise {
        WEIGHT,
        FITTED
    }

    /** What the standards were made in: a matrix free of the analyte, or the real one, which holds some. */
    public enum Matrix {
        BLANK,
        AUTHENTIC
    }

    /** Whether an R² under {@code minR2} fails the curve, or is only noted. */
    enum LowR2 {
        FAILURE,
        NOTE
    }

    /** The rules that a run must pass. */
    public enum Acceptance {
        BASIC,
        M10
    }

    /** The limit below which a result is "less than". */
    public enum Limit {
        LOWEST_STANDARD,
        RSD,
        ICH,
        DIN,
        BLANKS
    }

    private CalibrationKeys() {}

    public static boolean isM10(AnalyteMethod method) {
        return method.get(ACCEPTANCE) == Acceptance.M10;
    }

    /** Returns the noise of a curve with this range. Over a wide one, real noise grows faster than none or 1/x says. */
    public static Noise noise(AnalyteMethod method, double lowest, double highest) {
        if (!hasLevels(method) || method.predates(Release.V1_2)) {
            return Noise.WEIGHT;
        }
        return Objects.requireNonNullElse(
                method.find(NOISE),
                method.get(WEIGHT) != Weight.INVERSE_X2 && isWide(lowest, highest) ? Noise.FITTED : Noise.WEIGHT);
    }

    static boolean hasLevels(AnalyteMethod method) {
        return method.get(MODEL) != Shape.SINGLE_LEVEL && method.get(MODEL) != Shape.RATIO;
    }

    static boolean isWide(double lowest, double highest) {
        return Threshold.over(highest, WIDE_RANGE * lowest);
    }

    /** Returns the numbers of injections for whose mean the limits are given. */
    public static List<Integer> replicates(AnalyteMethod method) {
        Object value = method.get(REPLICATES);
        return (value instanceof List<?> list ? list : List.of(value))
                .stream().map(Integer.class::cast).toList();
    }

    private static int count(Settings settings, String key) {
        return settings.integer(key, 1, 1, 1000);
    }

    public static boolean isAuthentic(AnalyteMethod method) {
        return method.get(MATRIX) == Matrix.AUTHENTIC;
    }

    public static boolean requiresR2(AnalyteMethod method) {
        return lowR2(method) == LowR2.FAILURE;
    }

    /**
     * ICH M10 has no rule for R², so under it only a method that names {@code minR2} has one. A record names every
     * default, and so must state this too.
     */
    static LowR2 lowR2(AnalyteMethod method) {
        return Objects.requireNonNullElse(
                method.find(LOW_R2), !isM10(method) || method.isGiven(MIN_R2) ? LowR2.FAILURE : LowR2.NOTE);
    }

    static boolean usesResponseFactor(AnalyteMethod method) {
        return method.isGiven(CURVE_OF) || method.get(MODEL) == Shape.RATIO;
    }

    private static List<Double> span(Settings settings, String key) {
        List<Double> ends = settings.list(key, Key::positive);
        if (ends.size() != 2 || ends.get(0) >= 100 || ends.get(1) <= 100) {
            throw settings.error(key, Text.of("key.span"));
        }
        return ends;
    }
}
