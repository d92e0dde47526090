package org.quantlims.core.internal.method;

/** The keys of standard addition. */
public final class AdditionKeys {
    public static final Key<Estimator> ESTIMATOR = Key.choice("addition.estimator", Estimator.PAIRWISE);
    public static final Key<Noise> NOISE = Key.choice("addition.noise", Noise.COUNTING);
    public static final Key<Suspect> SUSPECT =
            Key.choice("addition.suspectInjection", Suspect.FLAG).hint("flag  # or exclude");

    /** Which estimate is reported. */
    public enum Estimator {
        PAIRWISE,
        REGRESSION,
        QUADRATIC
    }

    /** How the variance of a response rises with it: not at all, in proportion, or with its square. */
    public enum Noise {
        CONSTANT,
        COUNTING,
        PROPORTIONAL
    }

    /** What becomes of an injection that lies off the line. */
    public enum Suspect {
        FLAG,
        EXCLUDE
    }

    private AdditionKeys() {}
}
