package org.quantlims.io.internal.read.table;

import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class SampleSheet {
    private SampleSheet() {}

    public static SampleSheet read(Source source) {
        throw new UnsupportedOperationException(source.name());
    }

    public Batch applyTo(Batch batch) {
        throw new UnsupportedOperationException();
    }
}
