package org.quantlims.internal.service.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jdbi.v3.core.Handle;
import org.quantlims.internal.service.disk.Disk;

/** The file {@code journal.jsonl}. Each change commits its lines to the database first, and they are appended here afterwards. */
final class Journal {
    private final Path file;

    Journal(Path file) {
        this.file = file;
    }

    /** Stores a change's lines within its transaction. */
    void storeLines(Handle sql, byte[] lines) throws IOException {
        sql.execute("DELETE FROM journal_tail");
        sql.execute("INSERT INTO journal_tail VALUES (?, ?)", size(), lines);
    }

    /** Appends as much of the stored lines as the file does not have yet. */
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

    /** Writes this journal as it was when a database was copied, from another file that may have grown since. */
    void copyFrom(Path original, Handle sql) throws IOException {
        long length = sql.select("SELECT start FROM journal_tail")
                .mapTo(Long.class)
                .findOne()
                .orElse(Long.MAX_VALUE);
        Disk.write(file, new byte[0]);
        if (Files.exists(original)) {
            append(original, 0, length, file);
        }
        catchUp(sql);
    }

    /** Adds the part of one file that lies between two positions to the end of another. */
    static void append(Path from, long start, long end, Path to) throws IOException {
        try (FileChannel in = FileChannel.open(from);
                FileChannel out = FileChannel.open(to, StandardOpenOption.APPEND)) {
            for (long at = start; at < Math.min(end, in.size()); ) {
                at += in.transferTo(at, Math.min(end, in.size()) - at, out);
            }
            out.force(false);
        }
    }

    /** Ends a line that a kill has torn, when the database that could complete it is gone. */
    void endLastLine() throws IOException {
        ByteBuffer last = ByteBuffer.allocate(1);
        try (FileChannel in = FileChannel.open(file)) {
            if (in.size() == 0 || in.read(last, in.size() - 1) < 1 || last.get(0) == '\n') {
                return;
            }
        }
        Disk.append(file, new byte[] {'\n'});
    }

    private long size() throws IOException {
        return Files.isRegularFile(file) ? Files.size(file) : 0;
    }
}
