package org.quantlims.io.internal.read.export;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Source;

/** One injection of an export, and what the file says of it once for all its peaks. */
public final class ExportedInjection {
    private final Source source;
    private final int line;
    private final String dataFile;
    private final String sample;
    private @Nullable Role role;
    private @Nullable Double dilution;
    private @Nullable String exclude;
    private Map<Column, Object> stated = Map.of();
    private String acquired = "";

    ExportedInjection(Source source, int line, String dataFile, String sample) {
        this.source = source;
        this.line = line;
        this.dataFile = dataFile;
        this.sample = sample;
    }

    /** Returns the last part of a path on the instrument's computer. */
    public static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('\\'), path.lastIndexOf('/')) + 1);
    }

    public ExportedInjection role(Role value) {
        role = value;
        return this;
    }

    /** Sets the dilution. Zero, which some systems write for none, counts as none. */
    public ExportedInjection dilution(@Nullable Double value) {
        dilution = Cells.nonZero(value);
        return this;
    }

    public ExportedInjection exclude(String reason) {
        exclude = reason;
        return this;
    }

    /** Sets a multiplier, a sample amount or an injection volume. Zero counts as none. */
    public ExportedInjection factor(Column column, @Nullable Double value) {
        return value == null || value < 0 ? this : state(column, VendorFields.usable(value));
    }

    /** Gives every peak that is started from now on this value, unless it is null. */
    public ExportedInjection state(Column column, @Nullable Object value) {
        if (value != null) {
            stated = stated.isEmpty() ? new EnumMap<>(Column.class) : stated;
            stated.put(column, value);
        }
        return this;
    }

    /** Sets the date and time as written; they are read when the whole file has shown which comes first, day or month. */
    public ExportedInjection acquired(String text) {
        acquired = text;
        return this;
    }

    String acquired() {
        return acquired;
    }

    /** Starts a peak of this injection. */
    public Peak.Builder peak(int peakLine) {
        Peak.Builder peak = Peak.builder(source.name(), peakLine)
                .sampleAfterFile(name())
                .sample(sample)
                .role(role)
                .dilution(dilution)
                .exclude(exclude);
        stated.forEach(peak::set);
        return peak;
    }

    int line() {
        return line;
    }

    /** Numbers the injections that share a name: "Pool #1", "Pool #2". */
    static Map<ExportedInjection, String> uniqueNames(List<ExportedInjection> injections) {
        Map<String, Integer> totals = new HashMap<>();
        injections.forEach(injection -> totals.merge(injection.name(), 1, Integer::sum));
        Map<String, Integer> counts = new HashMap<>();
        Map<ExportedInjection, String> names = new HashMap<>();
        for (ExportedInjection injection : injections) {
            String name = injection.name();
            boolean shared = totals.getOrDefault(name, 0) > 1;
            while (shared && totals.containsKey(name)) {
                name = injection.name() + " #" + counts.merge(injection.name(), 1, Integer::sum);
            }
            names.put(injection, name);
        }
        return names;
    }

    /** Returns the name by which the export knows it, which another injection may share. */
    private String name() {
        if (!dataFile.isEmpty()) {
            return dataFile;
        }
        return sample.isEmpty() ? source.stem() : sample;
    }
}
