package org.quantlims.internal.service.store;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Small records that are only ever read by their topic and name. Each is kept as it is declared, so its fields are a stored format. */
public final class Facts {
    private final Handle sql;

    /** One kind of record, under a name that never changes. */
    public record Topic<T>(String name, Class<T> type) {}

    Facts(Handle sql) {
        this.sql = sql;
    }

    public <T> @Nullable T get(Topic<T> topic, String name) {
        return sql.select("SELECT value FROM fact WHERE topic = ? AND name = ?", topic.name(), name)
                .mapTo(String.class)
                .findOne()
                .map(text -> Json.read(text, topic.type()))
                .orElse(null);
    }

    /** Returns a topic's records by name, in the order in which they were last put. */
    public <T> Map<String, T> all(Topic<T> topic) {
        Map<String, T> all = new LinkedHashMap<>();
        sql.select("SELECT name, value FROM fact WHERE topic = ? ORDER BY rowid", topic.name())
                .map((row, context) ->
                        Map.entry(row.getString("name"), Json.read(row.getString("value"), topic.type())))
                .forEach(fact -> all.put(fact.getKey(), fact.getValue()));
        return all;
    }

    public <T> void put(Topic<T> topic, String name, T value) {
        sql.execute("INSERT OR REPLACE INTO fact VALUES (?, ?, ?)", topic.name(), name, Json.text(value));
    }

    public void delete(Topic<?> topic, String name) {
        sql.execute("DELETE FROM fact WHERE topic = ? AND name = ?", topic.name(), name);
    }
}
