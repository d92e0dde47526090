package org.quantlims.core;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quantlims.core.internal.files.OutputFolder;

/**
 * Files that belong together, such as those of a validation. They are written as a run's are: all of them, or none.
 *
 * @param <T> what they are written from
 */
public final class OutputFiles<T> {
    private final OutputFolder folder;
    private final Map<String, OutputFolder.Content<T>> writers = new LinkedHashMap<>();

    /**
     * Writes one file.
     *
     * @param <T> what it is written from
     */
    public interface Writer<T> {
        /** Writes to a stream, which stays open. */
        void write(T subject, OutputStream out) throws IOException;
    }

    /** Starts a set of files, or throws if the folder cannot be written. */
    public OutputFiles(Path folder, boolean replace) {
        this.folder = new OutputFolder(folder, replace);
    }

    /** Adds a file, or throws if its name is taken in the folder, so that no work is done in vain. */
    public OutputFiles<T> add(String name, Writer<T> writer) {
        folder.checkFree(name);
        writers.put(name, writer::write);
        return this;
    }

    /** Writes the files, which take their names in the order in which they were added. */
    public void write(T subject) {
        folder.write(subject, writers);
    }
}
