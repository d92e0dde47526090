package org.quantlims.io.internal.deliver.kit;

import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.delivery.Settings;

/** The UCUM codes of units. A code only respells a unit; nothing is converted. */
public final class Ucum {
    private static final Pattern METRIC = Pattern.compile("[kdmunpf]?(g|L|mol|U|eq)|h|min|%|1");
    private static final Map<String, String> SPECIAL = Map.of(
            "ppm", "[ppm]", "ppb", "[ppb]", "IU", "[IU]", "mIU", "m[IU]", "uIU", "u[IU]", "МЕ", "[IU]", "mEq", "meq",
            "%LC", "%{LC}", "unit", "{unit}");

    private final Map<String, String> configured = new HashMap<>();

    public Ucum(Settings codes) {
        codes.keys().forEach(unit -> configured.put(Units.canonical(unit), codes.text(unit)));
    }

    /** Returns why a result in a unit cannot be sent; null if the unit has a code, or there is none. */
    public @Nullable String objection(@Nullable String unit) {
        return unit != null && code(unit) == null
                ? "the unit " + QuantException.quote(unit) + " has no known UCUM code; give it one under ucum"
                : null;
    }

    /** Returns the code of a unit; null if it is not known. */
    public @Nullable String code(String unit) {
        String canonical = Units.canonical(unit);
        if (configured.containsKey(canonical)) {
            return configured.get(canonical);
        }
        StringJoiner code = new StringJoiner("/");
        for (String part : canonical.split("/", -1)) {
            if (!SPECIAL.containsKey(part) && !METRIC.matcher(part).matches()) {
                return null;
            }
            code.add(SPECIAL.getOrDefault(part, part));
        }
        return code.toString();
    }
}
