package org.quantlims.io.internal.read.waters;

import org.quantlims.api.BatchReader;
import org.quantlims.api.Match;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;

/** Not written yet. */
@SuppressWarnings("DoNotCallSuggester")
public final class TargetLynxReader implements BatchReader {
    @Override
    public String id() {
        return "targetlynx-txt";
    }

    @Override
    public Match detect(Source source) {
        return Match.NONE;
    }

    @Override
    public Batch read(Source source) {
        throw new UnsupportedOperationException(id());
    }
}
