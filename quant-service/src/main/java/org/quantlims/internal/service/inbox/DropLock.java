package org.quantlims.internal.service.inbox;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.internal.service.disk.Disk;

/** Keeps writers out of the files of a drop until it is closed. Only Windows can do so; elsewhere this does nothing. */
final class DropLock implements Closeable {
    private final List<Closeable> files = new ArrayList<>();

    /** Returns false if a program has one of the files open for writing, or keeps it to itself. */
    boolean tryLock(Drop drop, Path inbox) throws IOException {
        if (File.separatorChar == '/') {
            return true;
        }
        try {
            for (DroppedFile part : drop.parts()) {
                for (Path path : Disk.tree(part.in(inbox))) {
                    if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                        files.add(SharedFiles.openWithoutWriters(path));
                    }
                }
            }
            return true;
        } catch (AccessDeniedException | NoSuchFileException e) {
            // The check of the drop finds these, and says what to do.
            return true;
        } catch (IOException e) {
            if (SharedFiles.meansInUse(e)) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : files) {
            file.close();
        }
    }
}
