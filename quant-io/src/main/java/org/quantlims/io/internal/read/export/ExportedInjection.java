package org.quantlims.io.internal.read.export;

import java.util.EnumMap;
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
        dilution = value == null || value == 0 ? null : value;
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

    /** Returns the name by which the export knows it, which another injection may share. */
    String name() {
        if (!dataFile.isEmpty()) {
            return dataFile;
        }
        return sample.isEmpty() ? source.stem() : sample;
    }
}
