package org.quantlims.cli.internal.method;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers in settings keep their digits as written. What YAML would read as octal, hexadecimal or infinite stays text. */
final class YamlNumber {
    private static final Pattern PLAIN =
            Pattern.compile("[-+]?((0|[1-9]\\d{0,40})(\\.\\d{0,60})?|\\.\\d{1,60})([eE][-+]?\\d{1,2})?");

    private YamlNumber() {}

    static Object orText(String text) {
        return PLAIN.matcher(text).matches() ? new BigDecimal(text) : text;
    }
}
