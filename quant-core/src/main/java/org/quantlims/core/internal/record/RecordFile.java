package org.quantlims.core.internal.record;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.json.RecordWriter;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamConstraintsException;

/** A record on disk. It can be larger than any input and than the heap, so its long lists are read item by item. */
public final class RecordFile {
    static final String RESULTS = "results";
    static final String CALIBRATIONS = "calibrations";
    static final String ROWS = "provenance.rows";

    private static final Set<String> LONG_LISTS = Set.of(RESULTS, CALIBRATIONS, ROWS);

    private final Path file;
    private final @Nullable Source piped;

    /**
     * What stands for a long list in the outline of a record.
     *
     * @param size the number of its items
     */
    record LongList(int size) {}

    /** A preferred result as the record states it. */
    public record Preferred(
            String sample,
            String analyte,
            @Nullable Double value,
            @Nullable String unit,
            @Nullable String reported,
            @Nullable Conformity conformity) {}

    private RecordFile(Path file) {
        this.file = file;
        // A pipe can be read only once. Loading it also gives the usual error for a missing file.
        this.piped = Files.isRegularFile(file) ? null : Source.load(file.toString(), file);
    }

    /** Opens a record, or the one in a folder, if this version can read its format. */
    public static RecordFile open(Path file) {
        RecordFile record = new RecordFile(Files.isDirectory(file) ? file.resolve(RecordWriter.FILE_NAME) : file);
        int format = record.parse(record::formatVersion);
        if (format > RecordWriter.FORMAT_VERSION) {
            throw QuantException.input(
                    record.name(), Text.of("record.newer", format, Product.version(), RecordWriter.FORMAT_VERSION));
        }
        return record;
    }

    /** Returns the preferred results, by sample and analyte, as far as they can be had without computing. */
    public List<Preferred> preferredResults() {
        Map<List<String>, Preferred> entries = new LinkedHashMap<>();
        scan(Map.of(RESULTS, (result, index) -> {
            if (result.bool("preferred")) {
                Preferred entry = new Preferred(
                        result.text("sample"),
                        result.text("analyte"),
                        result.numberOrNull("value"),
                        result.textOrNull("unit"),
                        result.textOrNull("reported"),
                        conformity(result));
                if (entries.put(List.of(entry.sample(), entry.analyte()), entry) != null) {
                    throw result.error("preferred", Text.of("record.preferredTwice"));
                }
            }
        }));
        return List.copyOf(entries.values());
    }

    public String name() {
        return file.toString();
    }

    /**
     * Reads the whole record. Each item of a long list goes, with its index, to the visitor of that list's path.
     *
     * @return the outline: all the rest, with a {@link LongList} for each long list
     */
    JsonObject scan(Map<String, ObjIntConsumer<JsonObject>> visitors) {
        JsonObject outline = parse(parser -> {
            parser.nextToken();
            JsonObject top = new JsonObject(name(), "", outline(parser, "", visitors));
            if (parser.nextToken() != null) {
                throw QuantException.input(
                        Text.of(
                                "place.line",
                                name(),
                                parser.currentTokenLocation().getLineNr()),
                        Text.of("record.more"));
            }
            return top;
        });
        outline.typed(RESULTS, LongList.class, "list");
        outline.typed(CALIBRATIONS, LongList.class, "list");
        outline.object("provenance").typed("rows", LongList.class, "list");
        return outline;
    }

    private int formatVersion(JsonParser parser) {
        if (parser.nextToken() == JsonToken.START_OBJECT) {
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                if (key.equals("formatVersion")) {
                    JsonObject top = new JsonObject(name(), "", Collections.singletonMap(key, JsonTree.read(parser)));
                    if (top.integer(key) < 1) {
                        throw top.wrong(key, "format");
                    }
                    return top.integer(key);
                }
                parser.skipChildren();
            }
        }
        throw QuantException.input(name(), Text.of("record.foreign"));
    }

    private Map<String, @Nullable Object> outline(
            JsonParser parser, String prefix, Map<String, ObjIntConsumer<JsonObject>> visitors) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            JsonToken token = parser.nextToken();
            String path = prefix + key;
            if (token == JsonToken.START_ARRAY && LONG_LISTS.contains(path) && !key.contains(".")) {
                members.put(key, visit(parser, path, visitors.get(path)));
            } else if (token == JsonToken.START_OBJECT && path.equals("provenance")) {
                members.put(key, outline(parser, path + ".", visitors));
            } else {
                members.put(key, JsonTree.read(parser));
            }
        }
        return members;
    }

    private LongList visit(JsonParser parser, String path, @Nullable ObjIntConsumer<JsonObject> visitor) {
        int index = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            if (visitor == null) {
                parser.skipChildren();
            } else {
                visitor.accept(JsonObject.of(name(), path + "." + index, JsonTree.read(parser)), index);
            }
        }
        return new LongList(index);
    }

    private <T> T parse(Function<JsonParser, T> reading) {
        try (InputStream in = piped == null ? Files.newInputStream(file) : piped.stream();
                JsonParser parser = JsonTree.parser(in)) {
            return reading.apply(parser);
        } catch (StreamConstraintsException e) {
            if (e.getOriginalMessage().contains("nesting")) {
                throw InputLimit.NESTING.refusal(name());
            }
            throw QuantException.input(name(), Text.of("record.longValue"));
        } catch (JacksonException e) {
            throw damaged(e);
        } catch (IOException e) {
            Object cause =
                    e instanceof AccessDeniedException ? Text.of("record.denied") : String.valueOf(e.getMessage());
            throw QuantException.input(name(), Text.of("record.unreadable", cause));
        }
    }

    private QuantException damaged(JacksonException e) {
        var at = e.getLocation();
        String message = e.getOriginalMessage();
        return QuantException.input(
                at == null ? name() : Text.of("place.lineAndColumn", name(), at.getLineNr(), at.getColumnNr()),
                message.contains("end-of-input")
                        ? Text.of("record.cutOff")
                        : Text.of("record.invalid", Printable.of(message.split(": | \\(", 2)[0])));
    }

    /** Records before 1.2.0 have no such field. */
    private static @Nullable Conformity conformity(JsonObject result) {
        String key = result.has("conformity") ? result.textOrNull("conformity") : null;
        return Stream.of(Conformity.values())
                .filter(one -> one.key().equals(key))
                .findFirst()
                .orElse(null);
    }
}
