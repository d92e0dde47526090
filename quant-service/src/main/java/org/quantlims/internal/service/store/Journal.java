package org.quantlims.internal.service.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jdbi.v3.core.Handle;
import org.quantlims.internal.service.disk.Disk;

/** The file {@code journal.jsonl}. Each change commits its lines to the database first, and they are appended here afterwards. */
final class Journal {
    private final Path file;

    Journal(Path file) {
        this.file = file;
    }

    /** Stores a change's lines within its transaction. */
    void promise(Handle sql, byte[] lines) throws IOException {
        sql.execute("DELETE FROM journal_tail");
        sql.execute("INSERT INTO journal_tail VALUES (?, ?)", size(), lines);
    }

    /** Appends as much of the promised lines as the file does not have yet. */
    void catchUp(Handle sql) throws IOException {
        byte[] missing = sql.createQuery(
                        "SELECT substr(lines, :size - start + 1) FROM journal_tail WHERE :size >= start AND :size < start + length(lines)")
                .bind("size", size())
                .mapTo(byte[].class)
                .findOne()
                .orElse(null);
        if (missing != null) {
            Disk.append(file, missing);
        }
    }

    private long size() throws IOException {
        return Files.isRegularFile(file) ? Files.size(file) : 0;
    }
}
