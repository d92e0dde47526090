package org.quantlims.io.internal.read.export;

import org.quantlims.api.BatchReader;

/** A reader of an instrument's export. */
public abstract class ExportReader implements BatchReader {
    private final String id;
    private final String description;

    protected ExportReader(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }
}
