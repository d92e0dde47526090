package org.quantlims.internal.service.config;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Source;
import org.quantlims.core.Method;
import tools.jackson.databind.json.JsonMapper;

/** A method with the text that it was read from, which a revision keeps. */
public record MethodText(Method method, String text) {
    /** Reads a method file; with null, gives the defaults. */
    public static MethodText load(@Nullable Path file) {
        if (file == null) {
            return new MethodText(Method.defaults(), "");
        }
        while (true) {
            Method method = Method.load(file);
            Source source = Source.load(String.valueOf(file.getFileName()), file);
            // The two differ only if the file was saved between the two reads.
            if (source.sha256().equals(method.sha256())) {
                return new MethodText(method, text(source));
            }
        }
    }

    /** Returns keys, such as those in a record, as a method file. JSON is valid YAML. */
    public static MethodText of(Map<String, Object> keys) {
        return new MethodText(
                Method.of(keys),
                JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsString(keys));
    }

    /** Returns the text of a method file, in whichever encoding it was saved. */
    public static String text(Source source) {
        StringWriter text = new StringWriter();
        try (Reader reader = source.reader()) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
