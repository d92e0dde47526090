package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.disk.Disk;

/** A state in one file: a zip of its database, its {@code format.json} and its journal, all as they were at one moment. */
public final class Backup {
    /** Its one record has the empty name. It is there while the state is known to lack later events, until the service has caught up. */
    public static final Facts.Topic<Boolean> BEHIND = new Facts.Topic<>("behind", Boolean.class);

    private final StateFolder state;
    private final Clock clock;

    public Backup(StateFolder state, Clock clock) {
        this.state = state;
        this.clock = clock;
    }

    /** Writes a new file, which only its owner can read, and which appears only when it is whole. The service may be running. */
    public void write(Store store, String stateId, Path file) throws IOException {
        Path parent = Disk.parent(file.toAbsolutePath());
        if (Disk.exists(file)) {
            throw QuantException.input(file.toString(), "this file exists", "Give the backup a new name");
        }
        if (!Files.isDirectory(parent) || !Files.isWritable(parent)) {
            throw QuantException.input(
                    file.toString(), "its folder is missing or cannot be written", "Name a file in another folder");
        }
        StateFolder copy = new StateFolder(Files.createTempDirectory(parent, ".quant-backup"));
        try {
            store.copyTo(copy.database());
            copy.writeFormat(stateId);
            try (Store copied = Store.open(copy, clock)) {
                copied.copyJournal(state.journal());
            }
            Path zip = Files.createFile(copy.root().resolve("backup.zip"));
            Disk.restrict(zip, "rw-------");
            try (FileChannel channel = FileChannel.open(zip, StandardOpenOption.WRITE);
                    ZipOutputStream out =
                            new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)))) {
                for (Path part : parts(copy)) {
                    out.putNextEntry(new ZipEntry(String.valueOf(part.getFileName())));
                    Files.copy(part, out);
                }
                out.finish();
                out.flush();
                channel.force(false);
            }
            Files.move(zip, file);
            Disk.syncFolder(parent);
        } finally {
            Disk.delete(copy.root());
        }
    }

    /** Puts a backup in the place of the state, which may be damaged or missing. Returns the folder with what it replaced, if anything. */
    public @Nullable Path restore(Path file, String person) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw QuantException.input(file.toString(), "there is no such file", "Name a file that quant backup wrote");
        }
        state.checkOwner();
        if (state.isClaimed()) {
            throw QuantException.input(
                    state.root().toString(), "the service is running on this state", "Stop it first");
        }
        StateFolder unpacked = new StateFolder(state.root().resolve("restoring"));
        Closeable claim = state.claim();
        try (claim) {
            Path aside = state.inTurn(() -> {
                try {
                    unpack(file, unpacked);
                    checkSameService(file, unpacked.id());
                    return replaceBy(unpacked);
                } finally {
                    Disk.delete(unpacked.root());
                }
            });
            try (Store store = Store.open(state, clock)) {
                store.update(transaction ->
                        transaction.journal("backup-restored", "file", file.toString(), "person", person));
            }
            return Files.exists(aside) ? aside : null;
        }
    }

    private static List<Path> parts(StateFolder folder) {
        return List.of(folder.formatFile(), folder.database(), folder.journal());
    }

    private void unpack(Path file, StateFolder into) throws IOException {
        Disk.delete(into.root());
        Disk.createFolder(into.root());
        Disk.restrict(into.root(), "rwx------");
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            for (Path part : parts(into)) {
                ZipEntry entry = in.getNextEntry();
                if (entry == null || !entry.getName().equals(String.valueOf(part.getFileName()))) {
                    throw new ZipException("It lacks " + part.getFileName());
                }
                Disk.writeNew(part, in);
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw QuantException.input(
                    file.toString(),
                    "this is not a backup of Quant's, or it is damaged",
                    "Name a file that quant backup wrote");
        }
        Disk.restrict(into.database(), "rw-r-----");
    }

    /** Another service's messages would go to this one's receivers. A state that has taken no batch yet has nothing to lose. */
    private void checkSameService(Path file, String id) throws IOException {
        boolean other;
        try {
            other = state.exists() && !state.id().equals(id) && hasBatches();
        } catch (QuantException damaged) {
            return;
        }
        if (other) {
            throw QuantException.input(
                    file.toString(),
                    "this is a backup of another state than " + state.root(),
                    "Check the file and the configuration. If they are right, move that folder away first");
        }
    }

    private boolean hasBatches() throws IOException {
        if (requireNonNull(state.format()).formatVersion() < StateFolder.FORMAT_VERSION) {
            return true;
        }
        try (Store store = Store.open(state, clock)) {
            return store.read(transaction -> transaction.batches().nextNumber()) > 1;
        }
    }

    /** The database leaves first and comes last, so after a kill in between the service stops and asks for the restore again. */
    private Path replaceBy(StateFolder backup) throws IOException {
        if (!Files.exists(state.journal())) {
            Disk.write(state.journal(), new byte[0]);
        }
        long mismatch = Files.mismatch(state.journal(), backup.journal());
        long common = mismatch < 0 ? Files.size(state.journal()) : mismatch;
        boolean decided = hasDecisionFrom(common);
        try (Store store = Store.open(backup, clock)) {
            store.takeOver();
            if (decided) {
                store.update(transaction -> transaction.facts().put(BEHIND, "", true));
            }
        }
        Path aside = state.setAside(state.databaseFiles(), clock.instant());
        if (common == Files.size(state.journal())) {
            Journal.append(backup.journal(), common, Long.MAX_VALUE, state.journal());
        } else if (common < Files.size(backup.journal())) {
            // The journal was begun anew since, and must not be rewritten.
            Disk.rename(backup.journal(), aside.resolve("journal-of-backup.jsonl"));
        }
        new Journal(state.journal()).endLastLine();
        if (state.exists()) {
            Disk.createFolder(aside);
            Disk.copy(state.formatFile(), aside.resolve(state.formatFile().getFileName()));
        }
        state.writeFormat(backup.id());
        Disk.rename(backup.database(), state.database());
        return aside;
    }

    /** Returns whether the journal, from a position on, tells of a person's decision on a batch, such as stopping a pending message. */
    private boolean hasDecisionFrom(long position) throws IOException {
        try (FileChannel in = FileChannel.open(state.journal());
                BufferedReader lines = new BufferedReader(new InputStreamReader(
                        Channels.newInputStream(in.position(position)), StandardCharsets.UTF_8))) {
            return lines.lines().anyMatch(line -> line.contains("\"batch\":") && line.contains("\"person\":"));
        }
    }
}
