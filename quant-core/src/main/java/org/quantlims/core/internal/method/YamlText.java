package org.quantlims.core.internal.method;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Values as one line of YAML, in which a user's text stays text. */
final class YamlText {
    /** Text that YAML takes for nothing else. */
    private static final Pattern PLAIN =
            Pattern.compile("1/x2?|(?!(?i:true|false|null|yes|no|on|off|y|n)$)[A-Za-z][\\w./-]{0,100}");

    private YamlText() {}

    /** Returns a value made of maps, lists, text, numbers and booleans. */
    static String of(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> of(entry.getKey()) + ": " + of(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return value instanceof String text && !PLAIN.matcher(text).matches() ? quoted(text) : value.toString();
    }

    static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if ((c >= ' ' && c <= '~') || (Character.isBmpCodePoint(c) && Character.isLetterOrDigit(c))) {
                quoted.append((char) c);
            } else {
                quoted.append(String.format(Locale.ROOT, Character.isBmpCodePoint(c) ? "\\u%04X" : "\\U%08X", c));
            }
        });
        return quoted.append('"').toString();
    }
}
