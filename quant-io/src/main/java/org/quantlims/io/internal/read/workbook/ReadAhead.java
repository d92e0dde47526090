package org.quantlims.io.internal.read.workbook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;

/** Splits the next rows of a text on another core, while the last ones are being used. A fault comes in its turn. */
public final class ReadAhead extends Lookahead<Row> {
    private static final int CELLS_AHEAD = 8192;

    private final Iterator<Row> rows;
    private Iterator<Row> current = Collections.emptyIterator();
    private @Nullable RuntimeException fault;
    private @Nullable ForkJoinTask<Chunk> coming;

    private record Chunk(
            List<Row> rows, boolean more, @Nullable RuntimeException fault) {}

    public ReadAhead(Iterator<Row> rows) {
        this.rows = rows;
        take(chunk());
    }

    @Override
    @Nullable
    Row fetch() {
        if (!current.hasNext() && coming != null) {
            take(coming.join());
        }
        if (!current.hasNext() && fault != null) {
            throw fault;
        }
        return current.hasNext() ? current.next() : null;
    }

    private void take(Chunk chunk) {
        current = chunk.rows.iterator();
        fault = chunk.fault;
        coming = chunk.more ? ForkJoinTask.adapt(this::chunk).fork() : null;
    }

    private Chunk chunk() {
        List<Row> chunk = new ArrayList<>();
        int cells = 0;
        try {
            while (cells < CELLS_AHEAD && rows.hasNext()) {
                Row row = rows.next();
                chunk.add(row);
                cells += row.size();
            }
        } catch (QuantException e) {
            return new Chunk(chunk, false, e);
        }
        return new Chunk(chunk, cells >= CELLS_AHEAD, null);
    }
}
