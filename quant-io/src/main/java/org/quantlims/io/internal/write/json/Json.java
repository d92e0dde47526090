package org.quantlims.io.internal.write.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Streams the fields of a JSON object. What does not exist is written as null. */
public final class Json {
    // The JDK's own digits for a double differ between 17 and 25; those of the fast writer do not.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private final Layout layout = new Layout();
    private final JsonGenerator out;

    private Json(OutputStream stream) {
        out = FACTORY.createGenerator(
                new ObjectWriteContext.Base() {
                    @Override
                    public PrettyPrinter getPrettyPrinter() {
                        return layout;
                    }
                },
                stream);
    }

    /** Writes a document of one object, and flushes. The stream stays open. */
    public static <T> void write(T value, BiConsumer<Json, T> fields, OutputStream stream) throws IOException {
        try {
            Json json = new Json(stream);
            json.members(value, fields);
            json.out.writeRaw('\n');
            json.out.close();
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
    }

    public void text(String name, @Nullable String value) {
        out.writeName(name).writeString(value);
    }

    public void integer(String name, long value) {
        out.writeName(name).writeNumber(value);
    }

    public void number(String name, @Nullable Double value) {
        out.writeName(name);
        number(value);
    }

    public void bool(String name, @Nullable Boolean value) {
        plain(name, value);
    }

    public <T> void object(String name, @Nullable T value, BiConsumer<Json, T> fields) {
        out.writeName(name);
        if (value == null) {
            out.writeNull();
        } else {
            members(value, fields);
        }
    }

    public <T> void objects(String name, List<T> values, BiConsumer<Json, T> fields) {
        out.writeName(name).writeStartArray();
        for (T value : values) {
            members(value, fields);
        }
        out.writeEndArray();
    }

    /** As {@link #object}, on one line. */
    public <T> void line(String name, @Nullable T value, BiConsumer<Json, T> fields) {
        object(name, value, onOneLine(fields));
    }

    /** As {@link #objects}, each on one line. */
    public <T> void lines(String name, List<T> values, BiConsumer<Json, T> fields) {
        objects(name, values, onOneLine(fields));
    }

    /** Writes a value made of maps, lists, text, numbers and booleans. */
    public void plain(String name, @Nullable Object value) {
        out.writeName(name);
        plain(value);
    }

    private void plain(@Nullable Object value) {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((key, member) -> plain(String.valueOf(key), member));
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(this::plain);
            out.writeEndArray();
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof Double real) {
            number(real);
        } else if (value instanceof Number exact) {
            out.writeNumber(exact.toString());
        } else {
            out.writeString((String) value);
        }
    }

    private void number(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            out.writeNull();
        } else {
            out.writeNumber(value);
        }
    }

    private <T> BiConsumer<Json, T> onOneLine(BiConsumer<Json, T> fields) {
        return (json, value) -> {
            layout.oneLine();
            fields.accept(json, value);
        };
    }

    private <T> void members(T value, BiConsumer<Json, T> fields) {
        out.writeStartObject();
        fields.accept(this, value);
        out.writeEndObject();
    }
}
