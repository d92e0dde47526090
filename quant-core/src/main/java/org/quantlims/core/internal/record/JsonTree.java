package org.quantlims.core.internal.record;

import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** JSON as maps, lists, text, booleans, null, and numbers that are a {@code Long} or a {@code Double}. */
final class JsonTree {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth((int) InputLimit.NESTING.max())
                    .maxNameLength(4 * (int) InputLimit.CELL_CHARACTERS.max())
                    .build())
            .build();

    private JsonTree() {}

    static JsonParser parser(InputStream in) {
        return FACTORY.createParser(ObjectReadContext.empty(), in);
    }

    /** Reads the value that begins at the current token. */
    static @Nullable Object read(JsonParser parser) {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                parser.nextToken();
                members.put(name, read(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        if (token == JsonToken.VALUE_STRING) {
            return parser.getString();
        }
        if (token == JsonToken.VALUE_NUMBER_INT && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            return parser.getLongValue();
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        return token.isBoolean() ? (Object) parser.getBooleanValue() : (Object) parser.getDoubleValue();
    }

    /** Returns a value in a few words that are safe to print. */
    static String show(@Nullable Object value) {
        return described(value).toString();
    }

    static Message described(@Nullable Object value) {
        if (value instanceof String text) {
            return Message.of(QuantException.quote(text));
        }
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? Message.of(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString())
                    : Text.of("json.outOfRange");
        }
        if (value instanceof List<?> items) {
            return Text.of("json.listOf", items.size());
        }
        return value instanceof Map<?, ?> || value instanceof Record
                ? Text.of("json.object")
                : Message.of(String.valueOf(value));
    }
}
