package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.disk.Disk;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Changes to the state's files and lines for its journal, which take effect all or not at all.
 *
 * <p>A commit writes the new files into {@code commit/}, and then a plan that says where they go. Once the plan is in
 * place the change is decided: whoever next holds the lock carries out what is left of it, which can be repeated.
 */
public final class Transaction {
    public static final JsonMapper JSON = JsonMapper.shared();
    static final String JOURNAL = "journal.jsonl";
    private static final String COMMIT = "commit";
    private static final String PLAN = "plan.json";
    private static final int WRITERS = 8;

    private final Path root;
    private final Clock clock;
    /** What has been read or changed; empty where there is no file. */
    private final Map<String, Optional<Object>> files = new HashMap<>();

    private final Set<String> changed = new LinkedHashSet<>();
    private final StringBuilder journal = new StringBuilder();

    /** The file numbered {@code i} in the commit's folder becomes {@code writes[i]}. */
    record Plan(List<String> writes, List<String> deletes, long journalSize, String journal) {}

    Transaction(Path root, Clock clock) {
        this.root = root;
        this.clock = clock;
    }

    public OffsetDateTime now() {
        return OffsetDateTime.now(clock);
    }

    /** Returns the name of a file for a key, in a folder that holds a 256th of them. */
    public static String keyed(String folder, String key) {
        String hash = Disk.sha256(key);
        return folder + "/" + hash.substring(0, 2) + "/" + hash + ".json";
    }

    public <T> @Nullable T read(String name, Class<T> type) throws IOException {
        Optional<Object> known = files.get(name);
        if (known == null) {
            known = Optional.ofNullable(load(root.resolve(name), type));
            files.put(name, known);
        }
        return known.map(type::cast).orElse(null);
    }

    public static <T> @Nullable T load(Path file, Class<T> type) throws IOException {
        try {
            return JSON.readValue(Files.readAllBytes(file), type);
        } catch (NoSuchFileException e) {
            return null;
        } catch (JacksonException e) {
            throw QuantException.outside(
                    file.toString(), "this file of the service's state is damaged", "Restore it from a backup", e);
        }
    }

    public void write(String name, Object value) {
        files.put(name, Optional.of(value));
        changed.add(name);
    }

    public void delete(String name) {
        files.put(name, Optional.empty());
        changed.add(name);
    }

    /** Returns the next number of a series, which is used up if this commits. */
    public long next(String series) throws IOException {
        long next = Objects.requireNonNullElse(read("last-" + series + ".json", Long.class), 0L) + 1;
        write("last-" + series + ".json", next);
        return next;
    }

    /** Adds a line to the journal. The fields come as name, value, name, value; a null value is left out. */
    public void journal(String event, @Nullable Object... fields) {
        Map<Object, Object> line = new LinkedHashMap<>();
        line.put("time", clock.instant().toString());
        line.put("event", event);
        for (int i = 0; i < fields.length; i += 2) {
            Object value = fields[i + 1];
            if (value != null) {
                line.put(requireNonNull(fields[i]), value);
            }
        }
        journal.append(JSON.writeValueAsString(line)).append('\n');
    }

    public void commit() throws IOException {
        if (changed.isEmpty() && journal.isEmpty()) {
            return;
        }
        Path folder = root.resolve(COMMIT);
        Disk.createFolder(folder);
        List<String> writes = new ArrayList<>();
        List<String> deletes = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        for (String name : changed) {
            Optional<Object> value = requireNonNull(files.get(name));
            value.ifPresent(values::add);
            (value.isPresent() ? writes : deletes).add(name);
        }
        writeAll(folder, values);
        Path log = root.resolve(JOURNAL);
        Plan plan = new Plan(writes, deletes, Files.exists(log) ? Files.size(log) : 0, journal.toString());
        Disk.replace(folder.resolve(PLAN), JSON.writeValueAsBytes(plan));
        carryOut(root, plan);
    }

    /** Each file is flushed. A decision on a whole batch has thousands, and a disk takes flushes faster side by side. */
    private static void writeAll(Path folder, List<Object> values) throws IOException {
        int shares = Math.min(WRITERS, 1 + values.size() / 64);
        List<CompletableFuture<Void>> writers = IntStream.range(0, shares)
                .mapToObj(share -> CompletableFuture.runAsync(
                        () -> {
                            try {
                                for (int i = share; i < values.size(); i += shares) {
                                    Disk.write(
                                            folder.resolve(String.valueOf(i)), JSON.writeValueAsBytes(values.get(i)));
                                }
                            } catch (IOException e) {
                                throw new UncheckedIOException(e);
                            }
                        },
                        work -> {
                            if (shares == 1) {
                                work.run();
                            } else {
                                new Thread(work, "commit").start();
                            }
                        }))
                .toList();
        try {
            CompletableFuture.allOf(writers.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException disk
                    ? requireNonNull(disk.getCause())
                    : new IOException(e.getCause());
        }
    }

    /** Completes a commit that was cut short. */
    public static void recover(Path root) throws IOException {
        Plan plan = load(root.resolve(COMMIT).resolve(PLAN), Plan.class);
        if (plan != null) {
            carryOut(root, plan);
        }
    }

    private static void carryOut(Path root, Plan plan) throws IOException {
        Path folder = root.resolve(COMMIT);
        Set<Path> touched = new HashSet<>();
        for (int i = 0; i < plan.writes().size(); i++) {
            Path source = folder.resolve(String.valueOf(i));
            Path target = root.resolve(plan.writes().get(i));
            if (Files.exists(source)) {
                Disk.createFolder(Disk.parent(target));
                Files.move(source, target, StandardCopyOption.ATOMIC_MOVE);
            }
            touched.add(Disk.parent(target));
        }
        for (String name : plan.deletes()) {
            Files.deleteIfExists(root.resolve(name));
            touched.add(Disk.parent(root.resolve(name)));
        }
        append(root.resolve(JOURNAL), plan);
        touched.forEach(Disk::syncFolder);
        Files.delete(folder.resolve(PLAN));
        // Were the plan to come back after a power cut, it would misplace the files of the next commit.
        Disk.syncFolder(folder);
    }

    /** Appends as much of the plan's lines as the journal does not have yet. */
    private static void append(Path log, Plan plan) throws IOException {
        ByteBuffer lines = StandardCharsets.UTF_8.encode(plan.journal());
        try (FileChannel out = FileChannel.open(log, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            long written = Math.max(0, out.size() - plan.journalSize());
            Disk.writeAll(out, lines.position((int) Math.min(written, lines.limit())));
        }
    }
}
