package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNullElseGet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.disk.Disk;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The state's database. Several threads and processes may use it at once: they read side by side, and change it in turns. */
public final class Store implements Closeable {
    private final StateFolder folder;
    private final Clock clock;
    private final Jdbi jdbi;
    /** Stays open, since SQLite folds its log back into the file whenever the last connection closes. */
    private final Handle writer;

    /** Opening a connection takes longer than most reads do, so there are as many as have ever read at once. */
    private final Queue<Handle> idleReaders = new ConcurrentLinkedQueue<>();

    private final Journal journal;
    private final boolean scratch;
    private volatile @Nullable QuantException damage;

    /** Work that is done in one transaction. */
    public interface Work<T> {
        T apply(Transaction transaction) throws IOException;
    }

    /** Work that gives nothing back. */
    public interface Action {
        void apply(Transaction transaction) throws IOException;
    }

    private Store(StateFolder folder, Clock clock, boolean scratch) throws IOException {
        this.folder = folder;
        this.clock = clock;
        this.scratch = scratch;
        this.jdbi = Jdbi.create(source(folder.database()));
        this.journal = new Journal(folder.journal());
        this.writer = guarded(jdbi::open);
    }

    /** Opens the database of a state, and brings its tables up to date. One that is missing or empty counts as damaged. */
    public static Store open(StateFolder folder, Clock clock) throws IOException {
        if (!Files.isRegularFile(folder.database()) || Files.size(folder.database()) == 0) {
            throw damaged(folder, null);
        }
        return new Store(folder, clock, false).migrated();
    }

    /** Makes an empty database, which only its owner and group can read. */
    public static Store create(StateFolder folder, Clock clock) throws IOException {
        Disk.createFolder(folder.root());
        Disk.write(folder.database(), new byte[0]);
        Disk.restrict(folder.database(), "rw-r-----");
        return new Store(folder, clock, false).migrated();
    }

    /** Makes a database in a temporary folder, which is deleted on closing: a copy of another, or with null an empty one. */
    public static Store scratch(@Nullable Store original, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(Files.createTempDirectory("quant-state"));
        if (original != null) {
            original.copyTo(folder.database());
        }
        return new Store(folder, clock, true).migrated();
    }

    private static SQLiteDataSource source(Path file) {
        SQLiteConfig config = new SQLiteConfig();
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setBusyTimeout(60_000);
        config.setJournalSizeLimit(64 << 20);
        config.setGetGeneratedKeys(false);
        // Who may only read cannot make the log's files. Without them, nobody else has the database open.
        boolean frozen = !Files.isWritable(Disk.parent(file)) && !Files.exists(Path.of(file + "-wal"));
        SQLiteDataSource source = new SQLiteDataSource(config);
        source.setUrl("jdbc:sqlite:" + file.toUri().toASCIIString() + (frozen ? "?immutable=1" : ""));
        return source;
    }

    private Store migrated() throws IOException {
        try {
            if (guarded(() -> Migrations.areDue(writer, folder.database()))) {
                folder.inTurn(() -> guarded(() -> {
                    writer.select("PRAGMA journal_mode = WAL")
                            .mapTo(String.class)
                            .one();
                    writer.useTransaction(Migrations::apply);
                    return true;
                }));
            }
            return this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public Instant now() {
        return clock.instant();
    }

    /** Reads the state as it is at one moment. */
    public <T> T read(Work<T> work) throws IOException {
        return guarded(() -> {
            Handle sql = requireNonNullElseGet(idleReaders.poll(), jdbi::open);
            boolean kept = false;
            try {
                sql.begin();
                T result;
                try {
                    result = work.apply(new Transaction(sql, clock));
                } finally {
                    sql.rollback();
                }
                kept = idleReaders.add(sql);
                return result;
            } finally {
                if (!kept) {
                    sql.close();
                }
            }
        });
    }

    /** Reads something that may not be there, and returns null if it is not. */
    public <T> @Nullable T find(Function<Transaction, @Nullable T> lookup) throws IOException {
        return read(transaction -> Optional.ofNullable(lookup.apply(transaction)))
                .orElse(null);
    }

    /** Makes a change, alone and all or nothing. If only the journal cannot be written, the change stands and this throws. */
    public <T> T change(Work<T> work) throws IOException {
        return folder.inTurn(() -> guarded(() -> {
            journal.catchUp(writer);
            T result = writer.inTransaction(sql -> {
                Transaction transaction = new Transaction(sql, clock);
                T made = work.apply(transaction);
                byte[] lines = transaction.finish();
                if (lines.length > 0) {
                    journal.storeLines(sql, lines);
                }
                return made;
            });
            journal.catchUp(writer);
            return result;
        }));
    }

    /** Makes a change that gives nothing back. */
    public void update(Action action) throws IOException {
        change(transaction -> {
            action.apply(transaction);
            return true;
        });
    }

    /** Writes a consistent copy of the database to a new file, while others go on using it. */
    public void copyTo(Path file) throws IOException {
        guarded(() -> jdbi.withHandle(
                sql -> sql.execute("VACUUM INTO ?", file.toAbsolutePath().toString())));
    }

    /** Gives a copy of a database the journal that belongs to it. */
    void copyJournal(Path original) throws IOException {
        guarded(() -> {
            journal.copyFrom(original, writer);
            return true;
        });
    }

    /** Makes a copy fit to be the state's database. The journal's lines that it had yet to write are in the backup's journal already. */
    void takeOver() throws IOException {
        guarded(() -> {
            writer.execute("DELETE FROM journal_tail");
            return writer.select("PRAGMA journal_mode = WAL")
                    .mapTo(String.class)
                    .one();
        });
    }

    /** Throws if any thread has found the database damaged. The service must not go on then. */
    public void checkSound() {
        QuantException found = damage;
        if (found != null) {
            throw found;
        }
    }

    private <T> T guarded(StateFolder.Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (JdbiException e) {
            SQLiteException cause = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(SQLiteException.class::isInstance)
                    .map(SQLiteException.class::cast)
                    .findFirst()
                    .orElseThrow(() -> e);
            int code = cause.getResultCode().code & 0xff;
            if (code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code) {
                damage = damaged(folder, cause);
                checkSound();
            }
            // Jdbi's own message repeats the statement's arguments, which are patients' results.
            throw new IOException(folder.database() + ": " + cause.getMessage(), cause);
        }
    }

    private static QuantException damaged(StateFolder folder, @Nullable Throwable cause) {
        return QuantException.outside(
                folder.database().toString(),
                "the service's database is damaged or missing",
                "Put the last backup in its place with quant restore CONFIG FILE",
                cause);
    }

    @Override
    public void close() throws IOException {
        for (Handle reader = idleReaders.poll(); reader != null; reader = idleReaders.poll()) {
            reader.close();
        }
        writer.close();
        if (scratch) {
            Disk.delete(folder.root());
        }
    }
}
