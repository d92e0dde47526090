package org.quantlims.api.source;

import java.util.regex.Pattern;

/** What counts as a number under one decimal mark. Thousands must come in threes; NaN and infinity are no numbers. */
final class NumberSyntax {
    private static final int LONGEST = 400;
    private static final String SPACES = " \u00A0\u202F\u2009'’";
    private static final Pattern DOT = pattern('.', ',');
    private static final Pattern COMMA = pattern(',', '.');

    private NumberSyntax() {}

    private static Pattern pattern(char decimal, char group) {
        String grouped = "[1-9]\\d{0,2}(?<group>[" + group + SPACES + "])\\d{3}(?:\\k<group>\\d{3})*";
        return Pattern.compile("[-+−]?(?=[" + decimal + "]?\\d)(?:" + grouped + "|\\d*)(?:[" + decimal
                + "]\\d*)?(?:[eE][-+]?\\d{1,3})?");
    }

    /** Returns the value of the text under this mark, or NaN if it is no number. */
    static double parse(String text, DecimalMark mark) {
        boolean dot = mark == DecimalMark.DOT;
        if (text.length() > LONGEST || !(dot ? DOT : COMMA).matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == (dot ? '.' : ',')) {
                plain.append('.');
            } else if (c != '.' && c != ',' && SPACES.indexOf(c) < 0) {
                plain.append(c == '−' ? '-' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
