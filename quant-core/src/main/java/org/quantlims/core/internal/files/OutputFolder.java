package org.quantlims.core.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.json.RecordWriter;

/** The folder of a set of files. Either all of them are written, or it stays as it was. */
public final class OutputFolder {
    private static final Pattern PLAIN_NAME =
            Pattern.compile("[\\p{L}\\p{N}_]([\\p{L}\\p{N}_. -]{0,100}[\\p{L}\\p{N}_])?");

    private final Path folder;
    private final boolean force;

    /** What goes into one file. */
    public interface Content<T> {
        void write(T subject, OutputStream out) throws IOException;
    }

    /** Checks, before any work is done, that the folder may be written. */
    public OutputFolder(Path folder, boolean force) {
        this.folder = folder;
        this.force = force;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw QuantException.input(existing.toString(), Text.of("out.notFolder"));
        }
        if (!Files.isWritable(existing)) {
            throw QuantException.outside(existing.toString(), Text.of("out.readOnly"), null);
        }
    }

    /** Opens the folder of a run, and checks that its record may be written. */
    public static OutputFolder open(Path folder, boolean force) {
        OutputFolder opened = new OutputFolder(folder, force);
        opened.checkFree(RecordWriter.FILE_NAME);
        return opened;
    }

    /** Writes the file of each writer that has one. The record comes last, so that it marks a complete set. */
    public void write(RunResult run, List<ResultWriter> writers) {
        write(run, byFileName(writers));
    }

    /** Writes the files of these names, in this order. */
    public <T> void write(T subject, Map<String, Content<T>> files) {
        files.keySet().forEach(this::checkFree);
        try (StagedFiles staged = new StagedFiles(folder)) {
            for (Map.Entry<String, Content<T>> file : files.entrySet()) {
                try (OutputStream out = new BufferedOutputStream(staged.create(file.getKey()), 1 << 16)) {
                    file.getValue().write(subject, out);
                }
            }
            staged.commit(force);
        } catch (FileAlreadyExistsException e) {
            throw taken(String.valueOf(e.getFile()));
        } catch (IOException e) {
            throw failed(e);
        } catch (UncheckedIOException e) {
            throw failed(requireNonNull(e.getCause()));
        }
    }

    private static Map<String, Content<RunResult>> byFileName(List<ResultWriter> writers) {
        Map<String, Content<RunResult>> files = new LinkedHashMap<>();
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (ResultWriter writer : writers) {
            String name = writer.fileName();
            if (name == null) {
                continue;
            }
            boolean plain = PLAIN_NAME.matcher(name).matches();
            if (!plain || !names.add(name)) {
                throw QuantException.outside(
                        "writer " + QuantException.quote(writer.id()),
                        QuantException.quote(name)
                                + (plain ? " is another writer's file" : " is not a plain file name"),
                        "Remove the plugin, or have its author change the name",
                        null);
            }
            files.put(name, writer::write);
        }
        Content<RunResult> record = files.remove(RecordWriter.FILE_NAME);
        if (record != null) {
            files.put(RecordWriter.FILE_NAME, record);
        }
        return files;
    }

    public void checkFree(String name) {
        Path file = folder.resolve(name);
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            throw QuantException.input(file.toString(), Text.of("out.isFolder"));
        }
        if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw taken(file.toString());
        }
        if (SharedFiles.isInUse(file)) {
            throw inUse(file.toString());
        }
    }

    private static QuantException taken(String file) {
        return QuantException.input(file, Text.of("out.exists"));
    }

    private static QuantException inUse(String file) {
        return QuantException.outside(file, Text.of("out.inUse"), null);
    }

    private QuantException failed(IOException cause) {
        if (cause instanceof FileSystemException refused
                && refused.getFile() != null
                && SharedFiles.isInUse(Path.of(refused.getFile()))) {
            return inUse(refused.getFile());
        }
        Object reason = cause instanceof AccessDeniedException denied
                ? Text.of("out.denied", String.valueOf(denied.getFile()))
                : String.valueOf(cause.getMessage());
        return QuantException.outside(folder.toString(), Text.of("out.failed", reason), cause);
    }
}
