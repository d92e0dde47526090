package org.quantlims.api.source;

import java.util.regex.Pattern;

/** What counts as a number under one decimal mark. Thousands must come in threes; NaN and infinity are no numbers. */
final class NumberSyntax {
    private static final int LONGEST = 400;
    private static final String SPACES = " \u00A0\u202F\u2009'’";
    private static final Pattern DOT = pattern('.', ',');
    private static final Pattern COMMA = pattern(',', '.');

    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private NumberSyntax() {}

    private static Pattern pattern(char decimal, char group) {
        String grouped = "[1-9]\\d{0,2}(?<group>[" + group + SPACES + "])\\d{3}(?:\\k<group>\\d{3})*";
        return Pattern.compile("[-+−]?(?=[" + decimal + "]?\\d)(?:" + grouped + "|\\d*)(?:[" + decimal
                + "]\\d*)?(?:[eE][-+]?\\d{1,3})?");
    }

    /** Returns the value of the text under this mark, or NaN if it is no number. */
    static double parse(String text, DecimalMark mark) {
        char decimal = mark == DecimalMark.DOT ? '.' : ',';
        long digits = 0;
        int count = 0;
        int point = -1;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
            } else if (c == decimal && point < 0) {
                point = i;
            } else {
                return couldBeNumber(text, i) ? parseInFull(text, decimal) : Double.NaN;
            }
        }
        if (count > EXACT_DIGITS) {
            return parseInFull(text, decimal);
        }
        // Both operands are exact doubles, so their quotient is rounded once, as Double.parseDouble rounds.
        return count == 0 ? Double.NaN : digits / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    }

    /** Rules out most texts at the first character that is no digit or decimal mark, to spare them the pattern. */
    private static boolean couldBeNumber(String text, int at) {
        char c = text.charAt(at);
        if (at == 0) {
            return c == '-' || c == '+' || c == '−';
        }
        boolean threeMore =
                at + 4 == text.length() || (at + 4 < text.length() && !Character.isDigit(text.charAt(at + 4)));
        return c == 'e' || c == 'E' || (at <= 3 && threeMore);
    }

    private static double parseInFull(String text, char decimal) {
        if (text.length() > LONGEST
                || !(decimal == '.' ? DOT : COMMA).matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == decimal) {
                plain.append('.');
            } else if (c != '.' && c != ',' && SPACES.indexOf(c) < 0) {
                plain.append(c == '−' ? '-' : c);
            }
        }
        double value = Double.parseDouble(plain.toString());
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
