package org.quantlims.core.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.delivery.Settings;
import org.quantlims.core.internal.flag.Text;

/**
 * Names of samples or injections as a method writes them: one or a list, in any case, where {@code *} stands for any
 * text and {@code ?} for one character.
 */
public record NamePatterns(List<String> patterns) implements Key.Stored {
    /** The limit on a pattern keeps the time of a match in proportion to the name's length. */
    private static final int LONGEST = 255;

    public NamePatterns {
        patterns = List.copyOf(patterns);
    }

    public static NamePatterns parse(Settings settings, String key) {
        return new NamePatterns(Key.oneOrMore(settings, key, NamePatterns::pattern));
    }

    /** Returns whether a pattern fits the whole of the sample's name, of the injection's, or of the vendor's ID. */
    public boolean matches(Peak peak) {
        return matches(peak.sample()) || matches(peak.injection()) || matches(peak.text(Column.VENDOR_ID));
    }

    @Override
    public Object stored() {
        return patterns;
    }

    private boolean matches(@Nullable String name) {
        return name != null && patterns.stream().anyMatch(pattern -> fits(folded(pattern), folded(name)));
    }

    private static String pattern(Settings settings, String key) {
        String pattern = Key.name(settings, key);
        if (pattern.length() > LONGEST) {
            throw settings.error(key, Text.of("key.longName", LONGEST));
        }
        return pattern;
    }

    /** Goes back only to the last star, so a name costs at most its length times the pattern's. */
    private static boolean fits(int[] pattern, int[] name) {
        int inPattern = 0;
        int inName = 0;
        int afterStar = -1;
        int starCovers = 0;
        while (inName < name.length) {
            if (inPattern < pattern.length && pattern[inPattern] == '*') {
                afterStar = ++inPattern;
                starCovers = inName;
            } else if (inPattern < pattern.length
                    && (pattern[inPattern] == '?' || pattern[inPattern] == name[inName])) {
                inPattern++;
                inName++;
            } else if (afterStar >= 0) {
                inPattern = afterStar;
                inName = ++starCovers;
            } else {
                return false;
            }
        }
        while (inPattern < pattern.length && pattern[inPattern] == '*') {
            inPattern++;
        }
        return inPattern == pattern.length;
    }

    private static int[] folded(String text) {
        return text.codePoints()
                .map(letter -> Character.toLowerCase(Character.toUpperCase(letter)))
                .toArray();
    }
}
