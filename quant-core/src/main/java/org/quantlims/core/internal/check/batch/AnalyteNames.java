package org.quantlims.core.internal.check.batch;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.quantlims.api.text.Spelling;

/** Compares the names of analytes as people type them. */
final class AnalyteNames {
    /** Spaces, dashes, stops and unseen characters. Between two digits they count: peak 1-1 is not peak 11. */
    private static final Pattern SEPARATOR =
            Pattern.compile("(?<!\\d)[\\s\\p{Pd}\\p{Cf}_.]|[\\s\\p{Pd}\\p{Cf}_.](?!\\d)");

    private static final Pattern LETTERS = Pattern.compile("\\p{L}+");

    /** In a shorter name one letter makes another substance, as in PFOA and PFOS. */
    private static final int SHORTEST_WITH_SLIP = 5;

    private AnalyteNames() {}

    /** Returns the name in lower case, with one form for each character. */
    static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Returns the folded name without its separators. */
    static String plain(String name) {
        return SEPARATOR.matcher(folded(name)).replaceAll("");
    }

    /** One letter added, dropped or changed, or two swapped. Another digit is another substance: D2 is not D3. */
    static boolean isSlip(String name, String typed) {
        if (name.length() < SHORTEST_WITH_SLIP || Math.abs(name.length() - typed.length()) > 1) {
            return false;
        }
        int distance = Spelling.distance(name, typed);
        return (distance == 1 || (distance == 2 && Arrays.equals(sorted(name), sorted(typed))))
                && withoutLetters(name).equals(withoutLetters(typed));
    }

    private static String withoutLetters(String name) {
        return LETTERS.matcher(name).replaceAll("");
    }

    private static int[] sorted(String name) {
        return name.chars().sorted().toArray();
    }
}
