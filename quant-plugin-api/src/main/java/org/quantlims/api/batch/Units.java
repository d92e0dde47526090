package org.quantlims.api.batch;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Spellings of units. This class converts nothing, so ng/mL and µg/L are different units to it. */
public final class Units {
    private static final Map<String, String> MOLAR = Map.of(
            "M", "mol/L", "mM", "mmol/L", "uM", "umol/L", "nM", "nmol/L", "pM", "pmol/L", "М", "mol/L", "мМ", "mmol/L",
            "мкМ", "umol/L", "нМ", "nmol/L", "пМ", "pmol/L");
    private static final Map<String, String> CUBES = Map.of("dm3", "L", "дм3", "L", "cm3", "mL", "см3", "mL");
    private static final Map<String, String> PREFIXES = Map.ofEntries(
            Map.entry("", ""),
            Map.entry("k", "k"),
            Map.entry("к", "k"),
            Map.entry("d", "d"),
            Map.entry("д", "d"),
            Map.entry("m", "m"),
            Map.entry("м", "m"),
            Map.entry("u", "u"),
            Map.entry("mc", "u"),
            Map.entry("мк", "u"),
            Map.entry("n", "n"),
            Map.entry("н", "n"),
            Map.entry("p", "p"),
            Map.entry("п", "p"),
            Map.entry("f", "f"),
            Map.entry("ф", "f"));
    private static final Map<String, String> BASES =
            Map.of("g", "g", "г", "g", "l", "L", "л", "L", "mol", "mol", "моль", "mol");

    private Units() {}

    /** Returns whether two texts spell one unit, as {@code нг/мл} and {@code ng/ml} do. */
    public static boolean same(String one, String other) {
        return one.equals(other) || canonical(one).equals(canonical(other));
    }

    /** Returns the spelling of UCUM for units of mass, amount and volume, such as {@code ug/L}. Other parts stay. */
    public static String canonical(String unit) {
        String compact = Normalizer.normalize(unit, Normalizer.Form.NFKC)
                .strip()
                .replaceFirst("^(\\p{L}+)[ ·⋅*.](\\p{L}+)\\^?[-−]1$", "$1/$2")
                .replaceAll("[\\s\\p{Z}]", "")
                .replace('μ', 'u');
        return Arrays.stream(MOLAR.getOrDefault(compact, compact).split("/", -1))
                .map(Units::canonicalPart)
                .collect(Collectors.joining("/"));
    }

    private static String canonicalPart(String part) {
        String lower = part.toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> base : BASES.entrySet()) {
            if (lower.endsWith(base.getKey())) {
                String prefix = PREFIXES.get(
                        lower.substring(0, lower.length() - base.getKey().length()));
                if (prefix != null) {
                    return prefix + base.getValue();
                }
            }
        }
        return CUBES.getOrDefault(lower, part);
    }
}
