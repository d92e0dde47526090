package org.quantlims.internal.service.upgrade;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.StateFolder;
import tools.jackson.core.JacksonException;

/** Reads the files of format 1 as they would be once an unfinished commit was carried out. It changes none of them. */
final class OldFiles {
    private final StateFolder folder;
    private final Plan plan;

    /** The files that the commit has not moved yet, by the name that each is to get. */
    private final Map<String, Path> unmoved = new HashMap<>();

    private final Set<String> deleted;

    /** A decided commit. Its file numbered {@code i} becomes {@code writes[i]}, and its lines go to the journal. */
    record Plan(List<String> writes, List<String> deletes, long journalSize, String journal) {}

    /** Takes the content of one file after another. */
    interface Visitor<T> {
        void visit(String name, T content) throws IOException;
    }

    OldFiles(StateFolder folder) throws IOException {
        this.folder = folder;
        Path commit = folder.root().resolve("commit");
        this.plan = requireNonNullElse(
                load(commit.resolve("plan.json"), Plan.class), new Plan(List.of(), List.of(), 0, ""));
        this.deleted = Set.copyOf(plan.deletes());
        for (int i = 0; i < plan.writes().size(); i++) {
            Path file = commit.resolve(String.valueOf(i));
            if (Files.exists(file)) {
                unmoved.put(plan.writes().get(i), file);
            }
        }
    }

    /** Returns null if there is no such file, and throws if it is damaged. */
    <T> @Nullable T read(String name, Class<T> type) throws IOException {
        T planned = unmoved.containsKey(name) ? load(unmoved.get(name), type) : null;
        return planned != null || deleted.contains(name)
                ? planned
                : load(folder.root().resolve(name), type);
    }

    /** Reads a file that was only for a person's information. It was never flushed, so a power cut may have torn it. */
    <T> @Nullable T readIfWhole(String name, Class<T> type) throws IOException {
        try {
            return read(name, type);
        } catch (QuantException e) {
            return null;
        }
    }

    /** Visits every file below a folder. Its name starts with the folder's. */
    <T> void visit(String below, Class<T> type, Visitor<T> visitor) throws IOException {
        Set<String> names = new TreeSet<>();
        collect(below, names);
        unmoved.keySet().stream().filter(name -> name.startsWith(below + "/")).forEach(names::add);
        for (String name : names) {
            T content = read(name, type);
            if (content != null) {
                visitor.visit(name, content);
            }
        }
    }

    private void collect(String below, Set<String> names) throws IOException {
        for (String name : Disk.names(folder.root().resolve(below))) {
            if (Files.isDirectory(folder.root().resolve(below).resolve(name))) {
                collect(below + "/" + name, names);
            } else if (name.endsWith(".json") && !name.startsWith(".")) {
                names.add(below + "/" + name);
            }
        }
    }

    /** Returns a file's name without its folders and its extension. */
    static String key(String name) {
        return name.substring(name.lastIndexOf('/') + 1, name.length() - ".json".length());
    }

    /** Opens the journal, with the lines that the unfinished commit has yet to write. */
    InputStream journal() throws IOException {
        return new SequenceInputStream(
                Files.exists(folder.journal()) ? Files.newInputStream(folder.journal()) : InputStream.nullInputStream(),
                new ByteArrayInputStream(linesNotYetWritten()));
    }

    byte[] linesNotYetWritten() throws IOException {
        byte[] lines = plan.journal().getBytes(StandardCharsets.UTF_8);
        long written = (Files.exists(folder.journal()) ? Files.size(folder.journal()) : 0) - plan.journalSize();
        return Arrays.copyOfRange(lines, (int) Math.min(Math.max(0, written), lines.length), lines.length);
    }

    private static <T> @Nullable T load(Path file, Class<T> type) throws IOException {
        try {
            return Json.MAPPER.readValue(Files.readAllBytes(file), type);
        } catch (NoSuchFileException e) {
            return null;
        } catch (JacksonException e) {
            throw QuantException.outside(
                    file.toString(), "this file of the service's state is damaged", "Restore it from a backup", e);
        }
    }
}
