package org.quantlims.core.internal.method;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** A YAML document as maps, lists, text, numbers and booleans, which remembers the line of each key. */
public final class YamlFile {
    private static final Pattern PLAIN_NUMBER =
            Pattern.compile("[-+]?((0|[1-9]\\d{0,40})(\\.\\d{0,60})?|\\.\\d{1,60})([eE][-+]?\\d{1,2})?");

    private final Message name;
    private final Map<String, Integer> lines = new HashMap<>();
    private final Map<String, Object> values = new LinkedHashMap<>();

    private YamlFile(Message name) {
        this.name = name;
    }

    /** Reads a document whose top level is a mapping, or nothing. A key without a value is as if absent. */
    public static YamlFile read(Source source) {
        return read(source, Message.of(source.name()));
    }

    private static YamlFile read(Source source, Message name) {
        YamlFile file = new YamlFile(name);
        try (JsonParser parser = new YAMLFactory().createParser(ObjectReadContext.empty(), source.reader())) {
            JsonToken first = parser.nextToken();
            if (first == JsonToken.START_OBJECT) {
                file.values.putAll(file.mapping(parser, "", 1));
            } else if (first != null && first != JsonToken.VALUE_NULL) {
                throw QuantException.input(name, Text.of("yaml.notKeys"));
            }
            if (first != null && parser.nextToken() != null) {
                throw file.error(parser, Text.of("yaml.second"));
            }
        } catch (JacksonException e) {
            String problem = e.getOriginalMessage()
                    .lines()
                    .filter(text -> !text.startsWith(" "))
                    .collect(Collectors.joining(", "));
            Matcher line = Pattern.compile("(?s).*, line (\\d+), column").matcher(e.getOriginalMessage());
            throw QuantException.input(
                    line.find() ? file.atLine(line.group(1)) : file.name, Text.of("yaml.invalid", problem));
        }
        return file;
    }

    /** Returns the value of a setting on the command line. A list, a group or quoted text is written as in YAML. */
    public static Object valueOf(String key, String value) {
        String text = value.strip();
        if (text.isEmpty() || "[{\"'".indexOf(text.charAt(0)) < 0) {
            return numberOrText(text);
        }
        return read(Source.of(key, ("value: " + text).getBytes(StandardCharsets.UTF_8)), Text.of("place.setting", key))
                .values()
                .getOrDefault("value", "");
    }

    /** A number keeps its digits as written. What YAML would read as octal, hexadecimal or infinite stays text. */
    private static Object numberOrText(String text) {
        return PLAIN_NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
    }

    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Returns the file, line and key for a message. A key is dotted, as in {@code deliveries.0.port}. */
    public Message where(String key) {
        String known = key;
        while (!lines.containsKey(known) && known.contains(".")) {
            known = known.substring(0, known.lastIndexOf('.'));
        }
        Integer line = lines.get(known);
        return Message.join(", ", List.of(line == null ? name : atLine(line), key));
    }

    private Message atLine(Object line) {
        return Text.of("place.line", name, line);
    }

    private Map<String, Object> mapping(JsonParser parser, String prefix, int depth) {
        Map<String, Object> map = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String name = parser.currentName();
            if (!seen.add(name)) {
                throw error(parser, Text.of("yaml.twice", QuantException.quote(name)));
            }
            lines.put(prefix + name, parser.currentTokenLocation().getLineNr());
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                map.put(name, value(parser, prefix + name, depth));
            }
        }
        return map;
    }

    private Object value(JsonParser parser, String key, int depth) {
        if (((YAMLParser) parser).isCurrentAlias()) {
            throw error(parser, Text.of("yaml.alias", key));
        }
        if (parser.currentToken().isStructStart() && depth >= InputLimit.NESTING.max()) {
            throw InputLimit.NESTING.refusal(name);
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> mapping(parser, key + ".", depth + 1);
            case START_ARRAY -> sequence(parser, key, depth + 1);
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> numberOrText(parser.getString());
            case VALUE_STRING -> parser.getString();
            default -> throw error(parser, Text.of("yaml.noValue", key));
        };
    }

    private List<Object> sequence(JsonParser parser, String key, int depth) {
        List<Object> list = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            lines.put(key + "." + list.size(), parser.currentTokenLocation().getLineNr());
            list.add(value(parser, key + "." + list.size(), depth));
        }
        return list;
    }

    private QuantException error(JsonParser parser, Message problemAndRemedy) {
        return QuantException.input(atLine(parser.currentTokenLocation().getLineNr()), problemAndRemedy);
    }
}
