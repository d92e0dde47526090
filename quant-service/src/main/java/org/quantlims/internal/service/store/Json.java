package org.quantlims.internal.service.store;

import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** Turns the store's records into the text of a column, and back. */
public final class Json {
    public static final JsonMapper MAPPER = JsonMapper.shared();

    private Json() {}

    static String text(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    static <T> T read(String text, Class<T> type) {
        return MAPPER.readValue(text, type);
    }

    static <T> List<T> list(String text, Class<T[]> type) {
        return text.equals("[]") ? List.of() : List.of(read(text, type));
    }
}
