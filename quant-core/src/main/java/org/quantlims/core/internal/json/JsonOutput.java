package org.quantlims.core.internal.json;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Summary;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Streams a value as JSON. What does not exist is written as null. */
public final class JsonOutput {
    // The JDK's own digits for a double differ between 17 and 25; those of the fast writer do not.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();
    /** These are indented. Any other object stands on one line, so that a long list stays short. */
    private static final Set<Class<?>> INDENTED = Set.of(
            Result.class,
            Addition.class,
            Addition.Recovery.class,
            Summary.class,
            Budget.class,
            Calibration.class,
            Calibration.QcLevel.class,
            Limits.class,
            Provenance.class);

    private final JsonLayout layout = new JsonLayout();
    private final JsonGenerator out;
    private final Locale language;

    private JsonOutput(OutputStream stream, Locale language) {
        this.language = language;
        out = FACTORY.createGenerator(
                new ObjectWriteContext.Base() {
                    @Override
                    public PrettyPrinter getPrettyPrinter() {
                        return layout;
                    }
                },
                stream);
    }

    /** Writes a record or a map as a document, and flushes. The stream stays open. */
    public static void write(Object document, Locale language, OutputStream stream) throws IOException {
        try {
            JsonOutput json = new JsonOutput(stream, language);
            json.value(document, true);
            json.out.writeRaw('\n');
            json.out.close();
        } catch (JacksonIOException e) {
            throw e.getCause();
        }
    }

    private void value(@Nullable Object value, boolean indentMap) {
        if (value instanceof List<?> list) {
            out.writeStartArray();
            list.forEach(item -> value(item, false));
            out.writeEndArray();
        } else if (value instanceof Record || value instanceof Map) {
            boolean top = out.streamWriteContext().inRoot();
            out.writeStartObject();
            if (!(top || (value instanceof Map && indentMap) || INDENTED.contains(value.getClass()))) {
                layout.oneLine();
            }
            JsonFields.visit(value, (name, member) -> {
                out.writeName(name);
                value(member, true);
            });
            out.writeEndObject();
        } else {
            plain(value == null ? null : JsonFields.plain(value, language));
        }
    }

    private void plain(@Nullable Object value) {
        if (value instanceof Double real && Double.isFinite(real)) {
            out.writeNumber(real);
        } else if (value == null || value instanceof Double) {
            out.writeNull();
        } else if (value instanceof Boolean truth) {
            out.writeBoolean(truth);
        } else if (value instanceof Number exact) {
            out.writeNumber(exact.toString());
        } else {
            out.writeString((String) value);
        }
    }
}
