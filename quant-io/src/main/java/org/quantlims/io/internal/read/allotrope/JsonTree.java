package org.quantlims.io.internal.read.allotrope;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/** Parses JSON within the input limits. Only wanted members are kept, since most of a file is its traces. */
final class JsonTree {
    private final Source source;
    private final JsonParser parser;
    private final Predicate<String> wanted;
    private long listed;

    private JsonTree(Source source, JsonParser parser, Predicate<String> wanted) {
        this.source = source;
        this.parser = parser;
        this.wanted = wanted;
    }

    static Node parse(Source source, Predicate<String> wanted) {
        int longest = (int) InputLimit.CELL_CHARACTERS.max();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(longest)
                        .maxNameLength(longest)
                        .maxNumberLength(longest)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), source.reader())) {
            return new JsonTree(source, parser, wanted).document();
        }
    }

    private Node document() {
        try {
            List<Node> roots = new ArrayList<>();
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                value(1, roots);
            }
            if (roots.isEmpty() || parser.nextToken() != null) {
                throw QuantException.input(where(), Text.of("json.notObject"));
            }
            return roots.get(0);
        } catch (StreamConstraintsException e) {
            throw InputLimit.CELL_CHARACTERS.refusal(where());
        } catch (UnexpectedEndOfInputException e) {
            throw QuantException.input(where(), Text.of("json.cut"));
        } catch (JacksonException e) {
            throw QuantException.input(
                    Text.of("place.column", where(), parser.currentLocation().getColumnNr()),
                    Text.of("json.damaged", QuantException.quote(String.valueOf(e.getOriginalMessage()))));
        }
    }

    /** Reads the current value into a list, or only checks it if there is no list. */
    private void value(int depth, @Nullable List<Node> into) {
        JsonToken token = parser.currentToken();
        if (token.isStructStart() && depth > InputLimit.NESTING.max()) {
            throw InputLimit.NESTING.refusal(where());
        }
        if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                InputLimit.ROWS.check(into == null ? 0 : ++listed, source.name());
                value(depth + 1, into);
            }
        } else if (token == JsonToken.START_OBJECT) {
            object(depth, into);
        } else if (token != JsonToken.VALUE_NULL && (into != null || token == JsonToken.VALUE_STRING)) {
            String text = parser.getString();
            if (into != null) {
                into.add(new Node(line(), text.strip(), Map.of()));
            }
        }
    }

    private void object(int depth, @Nullable List<Node> into) {
        int line = line();
        Map<String, List<Node>> members = new LinkedHashMap<>(4);
        int count = 0;
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            InputLimit.COLUMNS.check(++count, source.name());
            parser.nextToken();
            List<Node> values = into != null && wanted.test(key) ? new ArrayList<>(1) : null;
            value(depth + 1, values);
            if (values != null) {
                members.put(key, values);
            }
        }
        if (into != null) {
            into.add(new Node(line, "", members));
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private Message where() {
        return Text.of("place.line", source.name(), parser.currentLocation().getLineNr());
    }
}
