package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.disk.Disk;
import tools.jackson.databind.JsonNode;

/** The folder in which the service remembers everything. The service and {@code quant outbox} change it in turns. */
public final class State {
    static final int FORMAT_VERSION = 1;
    private static final String FORMAT = "format.json";
    private static final String SERVICE_LOCK = "service.lock";
    private static final Pattern NUMBERED = Pattern.compile("\\d{1,18}\\.json");
    private static final int PAGE = 5000;
    // A file lock belongs to the whole process, and closing any channel to the file drops it. So threads are kept
    // apart first.
    private static final ReentrantLock TURN = new ReentrantLock(true);
    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final Clock clock;

    /** Work that is done in one transaction. */
    public interface Change<T> {
        T apply(Transaction transaction) throws IOException;
    }

    /** Takes the numbers of files one by one. */
    public interface Visitor {
        /** Returns whether to go on. */
        boolean visit(long number) throws IOException;
    }

    /** The id keeps apart the unfinished work of services that share an archive. */
    public record Format(int formatVersion, String id) {}

    private State(Path root, Clock clock) {
        this.clock = clock;
        this.root = root;
    }

    /** Checks the format's version, if the folder is there. Nothing is written. */
    public static State open(Path root, Clock clock) throws IOException {
        JsonNode format = Transaction.load(root.resolve(FORMAT), JsonNode.class);
        if (format != null && format.path("formatVersion").asInt(0) != FORMAT_VERSION) {
            throw QuantException.input(
                    root.resolve(FORMAT).toString(),
                    "this state has format " + format.path("formatVersion") + ", and Quant " + Quant.version()
                            + " reads format " + FORMAT_VERSION,
                    "Run the newer Quant that wrote it");
        }
        return new State(root, clock);
    }

    public Path root() {
        return root;
    }

    public boolean exists() {
        return Files.exists(root.resolve(FORMAT));
    }

    /** Creates the state if need be, and keeps other services off it until the claim is closed or the process ends. */
    public Closeable claim() throws IOException {
        Disk.createFolder(root);
        Path real = root.toRealPath();
        if (!CLAIMED.add(real)) {
            throw taken();
        }
        try {
            FileChannel lock = lockFile(SERVICE_LOCK);
            if (!lockSoon(lock)) {
                lock.close();
                throw taken();
            }
            if (!exists()) {
                Format format =
                        new Format(FORMAT_VERSION, UUID.randomUUID().toString().substring(0, 8));
                Disk.replace(root.resolve(FORMAT), Transaction.JSON.writeValueAsBytes(format));
            }
            return () -> {
                lock.close();
                CLAIMED.remove(real);
            };
        } catch (IOException | RuntimeException e) {
            CLAIMED.remove(real);
            throw e;
        }
    }

    /** Returns whether a service runs on this state. */
    public boolean isClaimed() throws IOException {
        if (!Files.exists(root.resolve(SERVICE_LOCK))) {
            return false;
        }
        TURN.lock();
        try {
            if (CLAIMED.contains(root.toRealPath())) {
                return true;
            }
            try (FileChannel lock = FileChannel.open(root.resolve(SERVICE_LOCK))) {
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

    public String id() throws IOException {
        return requireNonNull(view().read(FORMAT, Format.class)).id();
    }

    /** Throws if files written now would belong to root, where the service could not change them. */
    public void checkOwner() throws IOException {
        if (exists() && "root".equals(System.getProperty("user.name"))) {
            String owner = Files.getOwner(root.resolve(FORMAT)).getName();
            if (!owner.equals("root")) {
                throw QuantException.input(
                        root.toString(), "this state belongs to " + owner, "Run the command with sudo -u " + owner);
            }
        }
    }

    /** Makes a change, alone and all or nothing. If this throws an IOException, the change may yet take effect. */
    public <T> T change(Change<T> change) throws IOException {
        TURN.lock();
        try (FileChannel lock = lockFile("change.lock")) {
            lock.lock();
            Transaction.recover(root);
            Transaction transaction = new Transaction(root, clock);
            T result = change.apply(transaction);
            transaction.commit();
            return result;
        } finally {
            TURN.unlock();
        }
    }

    /** Completes the last change, if it was cut short. */
    public void recover() throws IOException {
        change(transaction -> true);
    }

    public Instant now() {
        return clock.instant();
    }

    /** Stores what is only for a person's information. It is not flushed, and a failure is no matter. */
    public void jot(String name, Object value) {
        try {
            Path temporary = Files.write(root.resolve("." + name + ".tmp"), Transaction.JSON.writeValueAsBytes(value));
            Files.move(temporary, root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException ignored) {
            // A disk that fails is reported by the work that needs it.
        }
    }

    /** Returns what was jotted; null if nothing was, or if a power cut tore it. */
    public <T> @Nullable T jotted(String name, Class<T> type) {
        try {
            return Transaction.load(root.resolve(name), type);
        } catch (IOException | QuantException e) {
            return null;
        }
    }

    public Path journal() {
        return root.resolve(Transaction.JOURNAL);
    }

    /** Returns a transaction for reading and for trying things out, which is never committed. */
    public Transaction view() {
        return new Transaction(root, clock);
    }

    /** Visits the numbered files of a folder that come after a number, in order, with only a page of them in memory. */
    public void visit(String folder, long after, Visitor visitor) throws IOException {
        for (NavigableSet<Long> page = page(folder, after); !page.isEmpty(); page = page(folder, page.last())) {
            for (long number : page) {
                if (!visitor.visit(number)) {
                    return;
                }
            }
        }
    }

    /** Returns the names of the destinations that have, or had, a message pending. */
    public List<String> queues() throws IOException {
        Path pending = root.resolve("pending");
        if (!Files.isDirectory(pending)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(pending)) {
            return folders.filter(Files::isDirectory)
                    .map(folder -> String.valueOf(folder.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    public long count(String folder) throws IOException {
        if (!Files.isDirectory(root.resolve(folder))) {
            return 0;
        }
        try (Stream<Path> files = Files.list(root.resolve(folder))) {
            return files.filter(file -> number(file) > 0).count();
        }
    }

    private NavigableSet<Long> page(String folder, long after) throws IOException {
        NavigableSet<Long> page = new TreeSet<>();
        if (Files.isDirectory(root.resolve(folder))) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(root.resolve(folder))) {
                for (Path file : files) {
                    long number = number(file);
                    if (number > after && page.add(number) && page.size() > PAGE) {
                        page.pollLast();
                    }
                }
            }
        }
        return page;
    }

    private static long number(Path file) {
        String name = String.valueOf(file.getFileName());
        return NUMBERED.matcher(name).matches() ? Long.parseLong(name.substring(0, name.indexOf('.'))) : 0;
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
