package org.quantlims.core;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Conformity;
import org.quantlims.core.internal.record.RecordFile;

/** A stored {@code result.json} whose format this version can read. It is read when asked, and may be larger than the heap. */
public final class RunRecord {
    private final RecordFile file;
    private final @Nullable Path folder;

    /**
     * A preferred result as the record states it.
     *
     * @param sample the sample's name
     * @param analyte the analyte's name
     * @param value the result, if quantified
     * @param unit its unit, if it has one
     * @param reported the text to be signed; null if it failed
     * @param conformity whether it meets its specification, if it has one
     */
    public record Entry(
            String sample,
            String analyte,
            @Nullable Double value,
            @Nullable String unit,
            @Nullable String reported,
            @Nullable Conformity conformity) {
        /** Makes an entry that is held to no specification. */
        public Entry(
                String sample,
                String analyte,
                @Nullable Double value,
                @Nullable String unit,
                @Nullable String reported) {
            this(sample, analyte, value, unit, reported, null);
        }
    }

    private RunRecord(Path path) {
        file = RecordFile.open(path);
        folder = Files.isDirectory(path) ? path : null;
    }

    /** Opens a record, or the one in a folder. */
    public static RunRecord open(Path path) {
        return new RunRecord(path);
    }

    /** Returns the record's path, for a message. */
    public String name() {
        return file.name();
    }

    /** Returns the preferred result of each sample and analyte. Nothing is computed. */
    public List<Entry> preferredResults() {
        return file.preferredResults().stream()
                .map(one -> new Entry(
                        one.sample(), one.analyte(), one.value(), one.unit(), one.reported(), one.conformity()))
                .toList();
    }

    RecordFile file() {
        return file;
    }

    @Nullable
    Path folder() {
        return folder;
    }
}
