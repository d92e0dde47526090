package org.quantlims.cli.internal.record;

import java.util.regex.Pattern;

/** Text from a file, made safe for a terminal. */
final class Printable {
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Printable() {}

    static String of(String text) {
        return UNSAFE.matcher(text).replaceAll("?");
    }
}
