package org.quantlims.internal.service.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.disk.Disk;

/**
 * The right to take from an inbox, which one service has at a time. It is the system's lock on a hidden file, so it ends
 * with its process, and the file is deleted afterwards.
 *
 * <p>A service may be killed after it has stored a batch and before the export has left. So it first notes the export in
 * this file, which stays for as long as that export does.
 */
final class InboxClaim implements Closeable {
    private static final String FILE = ".quant-claim";
    private static final int MOST_BYTES = 1 << 20;
    /** A lock belongs to the whole process, and closing any channel to its file drops it. So threads are kept apart first. */
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path inbox;
    private final List<FileChannel> channels = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private final List<Note> found = new ArrayList<>();
    private boolean held;

    /** An export that a service was about to store. No field has a space. */
    private record Note(String stateId, String sha256, String name) {}

    private InboxClaim(Path inbox) {
        this.inbox = inbox;
    }

    /** Returns null while another service has the claim. */
    static @Nullable InboxClaim tryFor(Path inbox) throws IOException {
        Path real = inbox.toRealPath();
        if (!CLAIMED.add(real)) {
            return null;
        }
        InboxClaim claim = new InboxClaim(real);
        try {
            claim.acquire();
            return claim.held ? claim : null;
        } finally {
            if (!claim.held) {
                claim.close();
            }
        }
    }

    /** Deletes the file that a killed service has left, unless it still says something. */
    static void tidy(Path inbox) throws IOException {
        InboxClaim left = Disk.exists(inbox.resolve(FILE)) ? tryFor(inbox) : null;
        if (left != null) {
            left.close();
        }
    }

    private void acquire() throws IOException {
        FileChannel channel = open(Set.of(
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                LinkOption.NOFOLLOW_LINKS));
        shareWithOtherUsers();
        if (lock(channel)) {
            channel.position(Math.max(0, channel.size() - MOST_BYTES));
            new String(Channels.newInputStream(channel).readNBytes(MOST_BYTES), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", -1))
                    .filter(words -> words.length == 3)
                    .forEach(words -> found.add(new Note(words[0], words[1], words[2])));
            notes.addAll(found);
            held = true;
        }
    }

    private FileChannel open(Set<OpenOption> options) throws IOException {
        FileChannel channel = FileChannel.open(inbox.resolve(FILE), options);
        channels.add(channel);
        return channel;
    }

    private void shareWithOtherUsers() {
        try {
            Files.setPosixFilePermissions(inbox.resolve(FILE), PosixFilePermissions.fromString("rw-rw-rw-"));
        } catch (IOException | UnsupportedOperationException ignored) {
            // The file is another user's, or takes its permissions from the folder.
        }
    }

    private boolean lock(FileChannel channel) throws IOException {
        try {
            if (channel.tryLock() == null) {
                return false;
            }
        } catch (IOException e) {
            // A share without locks can still serve one service.
            return true;
        }
        // The last holder may have deleted the file after it was opened here. Java tells if the name still leads to it.
        try {
            open(Set.of(StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)).tryLock();
            return false;
        } catch (NoSuchFileException e) {
            return false;
        } catch (OverlappingFileLockException e) {
            return true;
        }
    }

    /** Returns whether a service with another state may have stored this export, and sent its results. */
    boolean mayBeTakenByAnother(String stateId, DroppedFile export, String sha256) {
        return found.stream()
                .anyMatch(note -> !note.stateId().equals(stateId)
                        && note.name().equals(export.name())
                        && note.sha256().equals(sha256));
    }

    /** Notes an export that is about to be stored. */
    void note(String stateId, DroppedFile export, String sha256) {
        notes.add(new Note(stateId, sha256, export.name()));
        FileChannel channel = channels.get(0);
        String line = "\n" + String.join(" ", stateId, sha256, export.name()) + "\n";
        try {
            Disk.writeAll(channel.position(channel.size()), ByteBuffer.wrap(line.getBytes(UTF_8)));
        } catch (IOException ignored) {
            // An inbox whose disk is full must still be emptied.
        }
    }

    private boolean isStillThere(Note note) {
        try {
            Path export = Disk.resolve(inbox, note.name()).normalize();
            return export.startsWith(inbox)
                    && Disk.exists(export)
                    && Disk.sha256(export).equals(note.sha256());
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            if (held && notes.stream().noneMatch(this::isStillThere)) {
                Files.deleteIfExists(inbox.resolve(FILE));
            }
        } finally {
            try {
                for (FileChannel channel : channels) {
                    channel.close();
                }
            } finally {
                CLAIMED.remove(inbox);
            }
        }
    }
}
