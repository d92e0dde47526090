package org.quantlims.api;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.api.source.TablePreview;

/** Reads one file format into peaks. A reader has no state: one instance serves many files and threads. */
public interface BatchReader {
    /** Returns the name by which {@code --reader} picks this reader: lower-case letters, digits and hyphens. */
    String id();

    /** Returns the format's name for a person. */
    default String description() {
        return id();
    }

    /** Says from the content whether the file is in this format. Every file is offered, so look at little of it. */
    Match detect(Source source);

    /**
     * Reads the file.
     *
     * @throws QuantException if it is damaged, cut short or past a limit
     */
    Batch read(Source source);

    /** Shows the file's tables, even those that cannot be read. A format whose headers are fixed shows none. */
    default List<TablePreview> preview(Source source) {
        return List.of();
    }
}
