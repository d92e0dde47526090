package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.disk.Disk;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The folder {@code state}: its files, its format and its locks. */
public record StateFolder(Path root) {
    /** The format that this release writes. */
    public static final int FORMAT_VERSION = 2;

    // A file lock belongs to the whole process, and closing any channel to the file drops it. So threads are kept apart
    // first.
    private static final ReentrantLock TURN = new ReentrantLock(true);
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    /** The content of {@code format.json}. The id keeps apart the work of services that share an archive. */
    public record Format(int formatVersion, String id) {}

    /** Work on files. */
    public interface Step<T> {
        T run() throws IOException;
    }

    public Path database() {
        return root.resolve("quant.db");
    }

    /** Returns the database and the files that SQLite keeps beside it. */
    public List<Path> databaseFiles() {
        return List.of(database(), root.resolve("quant.db-wal"), root.resolve("quant.db-shm"));
    }

    /** Moves those of some files that exist, in their order, to a new folder within the state's. Returns it, made or not. */
    public Path setAside(List<Path> files, Instant now) throws IOException {
        String name =
                "replaced-" + now.truncatedTo(ChronoUnit.SECONDS).toString().replace(":", "");
        Path aside = root.resolve(name);
        for (int count = 2; Disk.exists(aside); count++) {
            aside = root.resolve(name + "-" + count);
        }
        for (Path file : files) {
            if (Disk.exists(file)) {
                Disk.rename(file, aside.resolve(file.getFileName()));
            }
        }
        return aside;
    }

    public Path journal() {
        return root.resolve("journal.jsonl");
    }

    public Path formatFile() {
        return root.resolve("format.json");
    }

    /** Returns the file whose time is that of the service's last look at its inboxes. */
    public Path lastLook() {
        return root.resolve("last-look");
    }

    public boolean exists() {
        return Files.exists(formatFile());
    }

    /** Returns null if there is no state yet, and throws if a newer release wrote it. */
    public @Nullable Format format() throws IOException {
        if (!exists()) {
            return null;
        }
        JsonNode format;
        try {
            format = Json.MAPPER.readTree(Files.readAllBytes(formatFile()));
        } catch (JacksonException e) {
            format = Json.MAPPER.missingNode();
        }
        int version = format.path("formatVersion").asInt(0);
        if (version < 1) {
            throw QuantException.outside(
                    formatFile().toString(),
                    "this file of the service's state is damaged",
                    "Put the last backup in its place with quant restore CONFIG FILE",
                    null);
        }
        if (version > FORMAT_VERSION) {
            throw QuantException.input(
                    formatFile().toString(),
                    "this state has format " + version + ", and Quant " + Quant.version() + " reads format "
                            + FORMAT_VERSION,
                    "Run the newer Quant that wrote it");
        }
        return new Format(version, format.path("id").asString(""));
    }

    /** Declares the state to be of this release's format. Call it once the database is whole. */
    public void writeFormat(String id) throws IOException {
        Disk.replace(formatFile(), Json.MAPPER.writeValueAsBytes(new Format(FORMAT_VERSION, id)));
    }

    public String id() throws IOException {
        return requireNonNull(format()).id();
    }

    /** Throws if files written now would belong to root, where the service could not change them. */
    public void checkOwner() throws IOException {
        if (exists() && "root".equals(System.getProperty("user.name"))) {
            String owner = Files.getOwner(formatFile()).getName();
            if (!owner.equals("root")) {
                throw QuantException.input(
                        root.toString(), "this state belongs to " + owner, "Run the command with sudo -u " + owner);
            }
        }
    }

    /** Does work while no other thread or process changes the state. */
    public <T> T inTurn(Step<T> step) throws IOException {
        TURN.lock();
        try {
            if (TURN.getHoldCount() > 1) {
                return step.run();
            }
            try (FileChannel lock = lockFile("change.lock")) {
                lock.lock();
                return step.run();
            }
        } finally {
            TURN.unlock();
        }
    }

    /** Keeps other services off the state until the claim is closed or the process ends. */
    public Closeable claim() throws IOException {
        Closeable claim = tryClaim();
        if (claim == null) {
            throw taken();
        }
        return claim;
    }

    /** The same, but returns null if another has the state. */
    public @Nullable Closeable tryClaim() throws IOException {
        Disk.createFolder(root);
        Path real = root.toRealPath();
        if (!CLAIMED.add(real)) {
            return null;
        }
        boolean locked = false;
        try {
            FileChannel lock = lockFile("service.lock");
            locked = lockSoon(lock);
            if (!locked) {
                lock.close();
                return null;
            }
            return () -> {
                lock.close();
                CLAIMED.remove(real);
            };
        } finally {
            if (!locked) {
                CLAIMED.remove(real);
            }
        }
    }

    /** Returns whether this process has claimed the state. */
    public boolean isClaimedHere() throws IOException {
        return Files.exists(root) && CLAIMED.contains(root.toRealPath());
    }

    /** Returns whether a service runs on this state. */
    public boolean isClaimed() throws IOException {
        if (!Files.exists(root.resolve("service.lock"))) {
            return false;
        }
        if (CLAIMED.contains(root.toRealPath())) {
            return true;
        }
        TURN.lock();
        try {
            if (CLAIMED.contains(root.toRealPath())) {
                return true;
            }
            try (FileChannel lock = FileChannel.open(root.resolve("service.lock"))) {
                return lock.tryLock(0, Long.MAX_VALUE, true) == null;
            }
        } finally {
            TURN.unlock();
        }
    }

    /** Tries for a moment, since {@link #isClaimed} holds the lock while it looks. */
    private static boolean lockSoon(FileChannel lock) throws IOException {
        TURN.lock();
        try {
            for (int tries = 0; tries < 10; tries++) {
                if (lock.tryLock() != null) {
                    return true;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
            }
            return false;
        } finally {
            TURN.unlock();
        }
    }

    private FileChannel lockFile(String name) throws IOException {
        return FileChannel.open(root.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private QuantException taken() {
        return QuantException.outside(
                root.toString(),
                "another quant watch is already running on this state",
                "Stop it first, or give this one a state and an inbox of its own",
                null);
    }
}
