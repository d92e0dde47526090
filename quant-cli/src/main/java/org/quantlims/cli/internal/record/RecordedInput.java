package org.quantlims.cli.internal.record;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.core.internal.plugin.Printable;

/** What went into a run, rebuilt from its record. */
final class RecordedInput {
    private final Batch.Builder batch = Batch.builder();
    private final BitSet leftOut = new BitSet();
    // Millions of rows repeat a few names; each is kept once.
    private final Map<String, String> names = new HashMap<>();
    private final Field outline;

    RecordedInput(RecordFile record) {
        outline = record.scan(Map.of(RecordFile.ROWS, this::row));
        names.clear();
        for (Field input : outline.object("provenance").objects("inputs")) {
            batch.input(new InputFile(
                    input.text("name"), input.text("sha256"), input.text("reader"), input.text("readerVersion")));
        }
        for (Field flag : outline.objects("flags")) {
            if (flag.text("code").equals("INPUT_NOTE")) {
                batch.note(flag.text("message"));
            }
        }
    }

    /** Returns the record without its long lists. */
    Field outline() {
        return outline;
    }

    boolean wasLeftOut(int row) {
        return leftOut.get(row);
    }

    RunResult recompute(Quant quant) {
        Map<String, Object> keys = new LinkedHashMap<>();
        outline.object("provenance").object("method").members().forEach((key, value) -> keys.put((String) key, value));
        try {
            return quant.run(batch.build(), Method.of(keys));
        } catch (QuantException e) {
            throw refused(outline.file() + ", provenance", e);
        }
    }

    private void row(Field row, int index) {
        Peak.Builder peak = Peak.builder(shared(row.text("file")), row.integer("line"))
                .analyte(name(row, "analyte"))
                .role(role(row))
                .unit(name(row, "unit"))
                .injection(name(row, "injection"))
                .channel(name(row, "channel"))
                .internalStandard(name(row, "internalStandard"))
                .isInternalStandard(row.bool("isInternalStandard"))
                .exclude(name(row, "exclude"));
        String sample = shared(row.text("sample"));
        peak = row.bool("sampleNamed") ? peak.sample(sample) : peak.sampleAfterFile(sample);
        number(row, "conc", peak::conc);
        number(row, "area", peak::area);
        number(row, "height", peak::height);
        number(row, "is_area", peak::isArea);
        number(row, "is_conc", peak::isConc);
        number(row, "dilution", peak::dilution);
        number(row, "rt", peak::rt);
        batch.add(peak.build());
        leftOut.set(index, row.textOrNull("leftOut") != null);
    }

    private static void number(Field row, String key, Consumer<Double> setter) {
        Double value = row.numberOrNull(key);
        try {
            if (value != null) {
                setter.accept(value);
            }
        } catch (QuantException e) {
            throw row.wrong(key, "a value that a peak can have");
        }
    }

    private static Role role(Field row) {
        String key = row.text("role");
        for (Role role : Role.values()) {
            if (role.key().equals(key)) {
                return role;
            }
        }
        throw row.wrong("role", "a role");
    }

    private @Nullable String name(Field row, String key) {
        String name = row.textOrNull(key);
        return name == null ? null : shared(name);
    }

    private String shared(String name) {
        return names.computeIfAbsent(name, Function.identity());
    }

    private static QuantException refused(String where, QuantException cause) {
        return QuantException.input(
                where,
                "the method and rows cannot be recomputed (" + Printable.failure(cause) + ")",
                "If a newer Quant wrote the record, use that one; otherwise restore the record from a copy");
    }
}
