package org.quantlims.core.internal.record;

import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.engine.Engine;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.json.JsonFields;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.KeyCatalogue;

/** What went into a run, rebuilt from its record. */
final class RecordedInput {
    private final Batch.Builder batch = Batch.builder();
    private final BitSet leftOut = new BitSet();
    // Millions of rows repeat a few names; each is kept once.
    private final Map<String, String> names = new HashMap<>();
    private final JsonObject outline;

    RecordedInput(RecordFile record) {
        outline = record.scan(Map.of(RecordFile.ROWS, this::row));
        names.clear();
        for (JsonObject input : outline.object("provenance").objects("inputs")) {
            batch.input(new InputFile(
                    input.text("name"), input.text("sha256"), input.text("reader"), input.text("readerVersion")));
        }
        if (outline.object("provenance").has("warnings")) {
            for (JsonObject warning : outline.object("provenance").objects("warnings")) {
                batch.warn(new Batch.Warning(
                        warning.text("code"),
                        warning.textOrNull("file"),
                        Message.of(warning.text("message")),
                        warning.textOrNull("sample"),
                        warning.textOrNull("analyte")));
            }
        }
        for (JsonObject flag : outline.objects("flags")) {
            if (flag.text("code").equals("INPUT_NOTE")) {
                batch.note(flag.text("message"));
            }
        }
    }

    /** Returns the record without its long lists. */
    JsonObject outline() {
        return outline;
    }

    boolean wasLeftOut(int row) {
        return leftOut.get(row);
    }

    String version() {
        return outline.object("provenance").text("version");
    }

    /** Computes the record's rows again, under its method and the rules of a release. The rows are labelled already. */
    RunResult recompute(Engine engine, KeyCatalogue catalogue, Release release) {
        Map<String, Object> keys = new LinkedHashMap<>();
        outline.object("provenance").object("method").members().forEach((key, value) -> keys.put((String) key, value));
        Locale language = outline.has("language") ? Locale.forLanguageTag(outline.text("language")) : Locale.ENGLISH;
        try {
            return engine.run(
                    batch.build(),
                    CheckedMethod.of(catalogue, keys, key -> Text.of("place.key", key))
                            .under(release),
                    language);
        } catch (QuantException e) {
            throw QuantException.input(
                    outline.file() + ", provenance",
                    Text.of("record.notRecomputed", Printable.failure(e.in(language))));
        }
    }

    private void row(JsonObject row, int index) {
        Peak.Builder peak = Peak.builder(shared(row.text("file")), row.integer("line"));
        Map<Column, String> units = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            if (JsonFields.isInEveryRow(column) || row.has(column.key())) {
                Object value = value(row, column);
                try {
                    peak.set(
                            column,
                            column.kind() == Column.Kind.TIME && value != null
                                    ? LocalDateTime.parse((String) value)
                                    : value);
                } catch (QuantException | DateTimeParseException e) {
                    throw row.wrong(column.key(), "peakValue");
                }
            }
            if (row.has("units") && row.object("units").has(column.key())) {
                units.put(column, shared(row.object("units").text(column.key())));
            }
        }
        String sample = shared(row.text("sample"));
        batch.add((row.bool("sampleNamed") ? peak : peak.sampleAfterFile(sample))
                .units(units)
                .build());
        leftOut.set(index, row.textOrNull("leftOut") != null);
    }

    private @Nullable Object value(JsonObject row, Column column) {
        return switch (column.kind()) {
            case TEXT, TIME -> row.textOrNull(column.key()) == null ? null : shared(row.text(column.key()));
            case ROLE -> role(row);
            case YES_NO -> row.bool(column.key());
            case NUMBER, NOT_NEGATIVE, POSITIVE -> row.numberOrNull(column.key());
        };
    }

    private static Role role(JsonObject row) {
        String key = row.text("role");
        for (Role role : Role.values()) {
            if (role.key().equals(key)) {
                return role;
            }
        }
        throw row.wrong("role", "role");
    }

    private String shared(String name) {
        return names.computeIfAbsent(name, Function.identity());
    }
}
