package org.quantlims.io.internal.read.kit;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import org.quantlims.api.text.Spelling;

/** Compares the texts of headers, however they are spelt. */
public final class HeaderText {
    private HeaderText() {}

    /** Returns text without case, spacing or punctuation. The marks of a share or a ratio, % and /, stay. */
    public static String key(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        if (!isAscii(lower)) {
            lower = Normalizer.normalize(lower, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replace('ё', 'е');
        }
        StringBuilder key = new StringBuilder(lower.length());
        for (int i = 0; i < lower.length(); i++) {
            char c = lower.charAt(i);
            if (Character.isLetterOrDigit(c) || c == '%' || c == '/') {
                key.append(c);
            }
        }
        return key.toString();
    }

    /** Returns a title without case, spacing or dots. A data system's other marks count: "IS#" is not "IS". */
    public static String exactKey(String title) {
        StringBuilder key = new StringBuilder(title.length());
        for (int i = 0; i < title.length(); i++) {
            char c = title.charAt(i);
            if (c != '.' && c != '_' && c > ' ' && !Character.isSpaceChar(c)) {
                key.append(Character.toLowerCase(c));
            }
        }
        return key.toString();
    }

    /** Returns where the brackets at the end of a title begin, which hold its unit; -1 if there are none. */
    public static int unitBracket(String title) {
        if (title.endsWith(")")) {
            return title.lastIndexOf('(');
        }
        return title.endsWith("]") ? title.lastIndexOf('[') : -1;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** Returns whether two keys differ by a slip of the hand: one letter, or two in a long word. */
    public static boolean nearlyEqual(String one, String other) {
        int allowed = other.length() >= 7 ? 2 : other.length() >= 4 ? 1 : 0;
        return Math.abs(one.length() - other.length()) <= allowed
                && (Spelling.distance(one, other) <= allowed || (allowed == 1 && swapsTwo(one, other)));
    }

    private static boolean swapsTwo(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return one.length() == other.length()
                && at + 1 < one.length()
                && other.equals(one.substring(0, at) + one.charAt(at + 1) + one.charAt(at) + one.substring(at + 2));
    }
}
