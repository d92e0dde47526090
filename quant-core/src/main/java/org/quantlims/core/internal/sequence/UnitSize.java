package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Units;

/** A unit of mass, amount or volume, with its size in grams, moles or litres. */
public record UnitSize(Kind kind, double size) {
    private static final Pattern UNIT = Pattern.compile("([kdmunpf]?)(g|mol|L)");
    private static final Map<String, Double> PREFIXES =
            Map.of("k", 1e3, "", 1.0, "d", 1e-1, "m", 1e-3, "u", 1e-6, "n", 1e-9, "p", 1e-12, "f", 1e-15);

    /** What a unit measures. */
    public enum Kind {
        MASS,
        AMOUNT,
        VOLUME
    }

    /** Returns the quantity that a unit such as {@code мкл} stands for; null if it is none of these. */
    public static @Nullable UnitSize of(@Nullable String unit) {
        Matcher parts = UNIT.matcher(unit == null ? "" : Units.canonical(unit));
        if (!parts.matches()) {
            return null;
        }
        Kind kind = switch (parts.group(2)) {
            case "g" -> Kind.MASS;
            case "mol" -> Kind.AMOUNT;
            default -> Kind.VOLUME;
        };
        return new UnitSize(kind, requireNonNull(PREFIXES.get(parts.group(1))));
    }
}
