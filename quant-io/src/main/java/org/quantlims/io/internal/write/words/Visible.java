package org.quantlims.io.internal.write.words;

import java.util.HexFormat;

/** Makes characters that would steer a terminal, or reorder what is shown, visible instead. */
public final class Visible {
    private Visible() {}

    /** Returns the text with each such character as its code: ESC becomes {@code <U+001B>}. */
    public static String of(String text) {
        int at = 0;
        while (at < text.length() && !steers(text.charAt(at))) {
            at++;
        }
        if (at == text.length()) {
            return text;
        }
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (steers(c)) {
                shown.append("<U+")
                        .append(HexFormat.of().withUpperCase().toHexDigits(c))
                        .append('>');
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    private static boolean steers(char c) {
        boolean breaksOrReorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        return Character.isISOControl(c) || breaksOrReorders || c == 0x200E || c == 0x200F || c == 0x061C;
    }
}
