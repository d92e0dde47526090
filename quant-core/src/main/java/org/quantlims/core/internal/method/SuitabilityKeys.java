package org.quantlims.core.internal.method;

import java.util.Objects;
import java.util.stream.Stream;

/** The limits of system suitability. */
public final class SuitabilityKeys {
    public static final Key<Double> RSD = Key.positive("suitability.rsd");
    public static final Key<Double> TAILING = Key.positive("suitability.tailing");
    public static final Key<Double> PLATES = Key.positive("suitability.plates");
    public static final Key<Double> RESOLUTION = Key.positive("suitability.resolution");

    private SuitabilityKeys() {}

    public static boolean anyIsGiven(AnalyteMethod method) {
        return method.givesAnyOf("suitability.");
    }

    public static boolean areAlike(AnalyteMethod one, AnalyteMethod other) {
        return Stream.of(RSD, TAILING, PLATES, RESOLUTION)
                .allMatch(key -> Objects.equals(one.find(key), other.find(key)));
    }
}
