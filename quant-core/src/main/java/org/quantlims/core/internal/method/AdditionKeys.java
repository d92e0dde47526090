package org.quantlims.core.internal.method;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;

/** The keys of standard addition. */
public final class AdditionKeys {
    public static final Key<Estimator> ESTIMATOR = Key.choice("addition.estimator", Estimator.PAIRWISE);
    public static final Key<Noise> NOISE = Key.choice("addition.noise", Noise.COUNTING)
            .defaultRecordedIf(method -> !method.isGiven(AdditionKeys.REPEATABILITY));
    public static final Key<Repeatability> REPEATABILITY = Key.of("addition.repeatability", Repeatability::read);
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
    public record Repeatability(double rsd, int degreesOfFreedom) implements Key.Stored {
        private static final int MOST_DEGREES = 1_000_000;

        private static Repeatability read(Settings settings, String key) {
            Settings given = settings.section(key);
            Stream.of("rsd", "degreesOfFreedom").forEach(given::has);
            given.refuseUnknownKeys();
            if (!given.has("degreesOfFreedom")) {
                throw given.error(
                        "degreesOfFreedom",
                        "this key is missing",
                        "Give those of the RSD: the number of replicates behind it, less one");
            }
            return new Repeatability(
                    given.number("rsd", rsd -> rsd > 0 && rsd <= 100, "a per cent above 0 and up to 100"),
                    given.integer("degreesOfFreedom", 1, 1, MOST_DEGREES));
        }

        @Override
        public Object stored() {
            return Collections.unmodifiableMap(new TreeMap<>(Map.of("rsd", rsd, "degreesOfFreedom", degreesOfFreedom)));
        }
    }

    /** What becomes of an injection that lies off the line. */
    public enum Suspect {
        FLAG,
        EXCLUDE
    }

    private AdditionKeys() {}

    /** Returns whether the series take their noise from the run, or from the method. */
    public static boolean sharesNoise(AnalyteMethod method) {
        return method.isGiven(REPEATABILITY) || method.get(NOISE) == Noise.RUN;
    }

    /** Returns the noise of a series by itself. */
    public static Noise ownNoise(AnalyteMethod method) {
        return method.isGiven(REPEATABILITY) ? Noise.PROPORTIONAL : method.get(NOISE);
    }

    /** Throws if the method states a repeatability, and names another kind of noise too. */
    public static void requireOneNoise(AnalyteMethod method, String analyte) {
        Noise noise = method.get(NOISE);
        if (method.isGiven(REPEATABILITY) && (noise == Noise.RUN || noise == Noise.CONSTANT)) {
            throw QuantException.input(
                    REPEATABILITY.name(), Text.of("twoNoises", Key.spelling(noise), QuantException.quote(analyte)));
        }
    }
}
