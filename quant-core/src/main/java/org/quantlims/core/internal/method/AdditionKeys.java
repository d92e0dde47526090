package org.quantlims.core.internal.method;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.flag.Text;

/** The keys of standard addition. */
public final class AdditionKeys {
    public static final Key<Estimator> ESTIMATOR = Key.choice("addition.estimator", Estimator.PAIRWISE);
    public static final Key<Noise> NOISE =
            Key.choice("addition.noise", Noise.COUNTING).defaultRecordedIf(method -> !method.isGiven(AdditionKeys.RSD));
    private static final Key<Double> RSD =
            Key.number("addition.repeatability.rsd", rsd -> rsd > 0 && rsd <= 100, Text.of("allowed.rsd"));
    private static final Key<Integer> DEGREES = Key.of(
            "addition.repeatability.degreesOfFreedom", (settings, key) -> settings.integer(key, 1, 1, 1_000_000));
    public static final Key<Suspect> SUSPECT =
            Key.choice("addition.suspectInjection", Suspect.FLAG).hint("flag  # or exclude");

    /** Which estimate is reported. */
    public enum Estimator {
        PAIRWISE,
        REGRESSION,
        QUADRATIC
    }

    /** How the variance of a response rises with it: not at all, in proportion, or with its square; or as the whole run shows. */
    public enum Noise {
        CONSTANT,
        COUNTING,
        PROPORTIONAL,
        RUN
    }

    /** Proportional noise as a validation found it, in per cent. */
    public record Repeatability(double rsd, int degreesOfFreedom) {}

    /** What becomes of an injection that lies off the line. */
    public enum Suspect {
        FLAG,
        EXCLUDE
    }

    private AdditionKeys() {}

    /** Returns whether the series take their noise from the run, or from the method. */
    public static boolean sharesNoise(AnalyteMethod method) {
        return method.isGiven(RSD) || method.get(NOISE) == Noise.RUN;
    }

    /** Returns the noise of a series by itself. */
    public static Noise ownNoise(AnalyteMethod method) {
        return method.isGiven(RSD) ? Noise.PROPORTIONAL : method.get(NOISE);
    }

    /** Returns the repeatability that the method states, if it does. */
    public static @Nullable Repeatability repeatability(AnalyteMethod method) {
        return method.isGiven(RSD) ? new Repeatability(method.get(RSD), method.get(DEGREES)) : null;
    }

    /** Throws if the method states half a repeatability, or names another kind of noise beside it. */
    public static void requireOneNoise(AnalyteMethod method, String analyte) {
        if (method.isGiven(RSD) != method.isGiven(DEGREES)) {
            throw QuantException.input("addition.repeatability", Text.of("halfRepeatability"));
        }
        Noise noise = method.get(NOISE);
        if (method.isGiven(RSD) && (noise == Noise.RUN || noise == Noise.CONSTANT)) {
            throw QuantException.input(
                    "addition.repeatability", Text.of("twoNoises", Key.spelling(noise), QuantException.quote(analyte)));
        }
    }
}
