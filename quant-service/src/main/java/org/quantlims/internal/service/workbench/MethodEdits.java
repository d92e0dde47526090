package org.quantlims.internal.service.workbench;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.yaml.YAMLFactory;

/**
 * Reads and sets keys in the text of a valid method. Only the lines of the key change, so the analyst's comments and order stay.
 * A path leads through the groups to a key, as {@code analytes, cortisol, calibration, model} does.
 */
public final class MethodEdits {
    private static final YAMLFactory YAML = new YAMLFactory();
    private static final String QUOTED = "\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^']|'')*+'";
    private static final Pattern ENTRY = Pattern.compile("( *+(" + QUOTED + "|[^\\s#\"'].*?) *:)(\\s.*|)");
    private static final Pattern COMMENT = Pattern.compile("(?:" + QUOTED + "|\\s++(?!#)|\\S)*+(\\s+#.*)");
    private static final Pattern PLAIN =
            Pattern.compile("1/x2?|(?!(?i:true|false|null|yes|no|on|off|y|n)$)\\p{L}[\\p{L}\\d_./ -]{0,100}(?<! )");
    private static final Pattern ESCAPED = Pattern.compile("[\"\\\\\\p{Cc}\\u2028\\u2029\\uFEFF\\uFFFE\\uFFFF]");

    /** A number or a truth value, as it is written. */
    private record Literal(String text) {
        @Override
        public String toString() {
            return text;
        }
    }

    private MethodEdits() {}

    /** Returns the keys that a method sets: maps and lists, whose other values print as they are written. */
    public static Map<String, Object> keys(String method) {
        try (JsonParser parser = YAML.createParser(ObjectReadContext.empty(), method)) {
            return parser.nextToken() == JsonToken.START_OBJECT ? group(parser) : Map.of();
        }
    }

    /** Returns what stands at the end of a path of keys; null if nothing does. */
    public static @Nullable Object find(Map<String, Object> keys, List<String> path) {
        Object value = keys;
        for (String name : path) {
            value = value instanceof Map<?, ?> group ? group.get(name) : null;
        }
        return value;
    }

    /** Returns the name under which an analyte of a batch has its keys, which may be in another case than its own. */
    public static String entryOf(Map<String, Object> keys, String analyte, Collection<String> inBatch) {
        Set<String> entries = asGroup(keys.get("analytes")).keySet();
        return entries.contains(analyte)
                ? analyte
                : entries.stream()
                        .filter(entry -> entry.equalsIgnoreCase(analyte) && !inBatch.contains(entry))
                        .findFirst()
                        .orElse(analyte);
    }

    /** Returns the text with a value at the end of a path, or without that key if the value is null. */
    public static String with(String method, List<String> path, @Nullable Object value) {
        Map<String, Object> before = keys(method);
        Map<String, Object> wanted = keys(flow(set(before, path, value)));
        if (wanted.equals(before)) {
            return method;
        }
        List<String> lines = new ArrayList<>(method.lines().toList());
        edit(lines, path, 1, wanted);
        String edited = text(lines);
        try {
            if (keys(edited).equals(wanted)) {
                return edited;
            }
        } catch (JacksonException unusualLayout) {
            // It is written anew below.
        }
        List<String> anew = new ArrayList<>(
                method.lines().filter(line -> line.strip().startsWith("#")).toList());
        wanted.forEach((name, its) -> anew.addAll(block("", name, its)));
        return text(anew);
    }

    /** Returns the text with the keys of another in place of its own. */
    public static String withKeysOf(String method, String other) {
        return merge(method, List.of(), keys(method), keys(other));
    }

    private static String merge(String method, List<String> path, Map<String, Object> old, Map<String, Object> wanted) {
        String text = method;
        for (String name : Stream.concat(wanted.keySet().stream(), old.keySet().stream())
                .distinct()
                .toList()) {
            List<String> inner = Stream.concat(path.stream(), Stream.of(name)).toList();
            if (old.get(name) instanceof Map && wanted.get(name) instanceof Map) {
                text = merge(text, inner, asGroup(old.get(name)), asGroup(wanted.get(name)));
            } else if (!Objects.equals(old.get(name), wanted.get(name))) {
                text = with(text, inner, wanted.get(name));
            }
        }
        return text;
    }

    /** Changes the lines of one group, to which the first steps of the path have led. */
    private static void edit(List<String> lines, List<String> path, int steps, Map<String, Object> wanted) {
        String name = path.get(steps - 1);
        Object value = find(wanted, path.subList(0, steps));
        int indent = lines.stream()
                .filter(MethodEdits::isContent)
                .mapToInt(MethodEdits::indent)
                .findFirst()
                .orElse(2 * (steps - 1));
        for (int at = 0; at < lines.size(); at++) {
            Matcher entry = ENTRY.matcher(lines.get(at));
            if (indent(lines.get(at)) == indent && entry.matches() && isName(entry.group(2), name)) {
                List<String> under = lines.subList(at + 1, end(lines, at));
                if (value != null && steps < path.size() && !isContent(entry.group(3))) {
                    edit(under, path, steps + 1, wanted);
                    return;
                }
                under.removeIf(MethodEdits::isContent);
                Matcher comment = COMMENT.matcher(entry.group(3));
                if (value == null) {
                    lines.remove(at);
                } else {
                    lines.set(at, entry.group(1) + " " + flow(value) + (comment.matches() ? comment.group(1) : ""));
                }
                return;
            }
        }
        if (value != null) {
            lines.addAll(block(" ".repeat(indent), name, value));
        }
    }

    private static boolean isName(String written, String name) {
        return written.equals(name)
                || written.equals(quoted(name))
                || written.equals("'" + name.replace("'", "''") + "'");
    }

    /** Returns the line after the last that belongs to the key on a line. */
    private static int end(List<String> lines, int key) {
        int indent = indent(lines.get(key));
        int end = key + 1;
        for (int at = end; at < lines.size(); at++) {
            String line = lines.get(at);
            if (isContent(line)) {
                if (indent(line) <= indent && !line.startsWith("- ", indent)) {
                    break;
                }
                end = at + 1;
            }
        }
        return end;
    }

    private static boolean isContent(String line) {
        return !line.isBlank() && !line.strip().startsWith("#");
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }

    private static String text(List<String> lines) {
        return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    private static List<String> block(String indent, String name, Object value) {
        List<String> lines =
                new ArrayList<>(List.of(indent + flow(name) + ":" + (value instanceof Map ? "" : " " + flow(value))));
        asGroup(value).forEach((inner, its) -> lines.addAll(block(indent + "  ", inner, its)));
        return lines;
    }

    private static String flow(Object value) {
        if (value instanceof Map<?, ?> group) {
            return group.entrySet().stream()
                    .map(entry -> flow(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(MethodEdits::flow).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof String text && !PLAIN.matcher(text).matches() ? quoted(text) : value.toString();
    }

    private static String quoted(String text) {
        return '"'
                + ESCAPED.matcher(text)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                "\"\\".contains(found.group())
                                        ? "\\" + found.group()
                                        : String.format(
                                                Locale.ROOT,
                                                "\\u%04X",
                                                found.group().codePointAt(0))))
                + '"';
    }

    private static Map<String, Object> set(Map<String, Object> keys, List<String> path, @Nullable Object value) {
        Map<String, Object> copy = new LinkedHashMap<>(keys);
        copy.compute(
                path.get(0),
                (name, old) -> path.size() == 1 ? value : set(asGroup(old), path.subList(1, path.size()), value));
        return copy;
    }

    private static Map<String, Object> asGroup(@Nullable Object value) {
        Map<String, Object> group = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((name, its) -> group.put(name.toString(), its));
        }
        return group;
    }

    /** A key with no value, and a group with no keys, are as if absent. */
    private static Map<String, Object> group(JsonParser parser) {
        Map<String, Object> group = new LinkedHashMap<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = parser.currentName();
            Object value = parser.nextToken() == JsonToken.VALUE_NULL ? Map.of() : value(parser);
            if (!value.equals(Map.of())) {
                group.put(name, value);
            }
        }
        return group;
    }

    private static Object value(JsonParser parser) {
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(parser));
            }
            return list;
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            return group(parser);
        }
        return parser.currentToken() == JsonToken.VALUE_STRING ? parser.getString() : new Literal(parser.getString());
    }
}
