package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.internal.service.disk.Disk;

/**
 * The files of an inbox that a program has open for writing, as far as the system tells. Linux shows the processes of the
 * service's own user, or all to root. Windows tells of any program that has a file open, and a share that Linux
 * has mounted refuses a file that its writer does not share.
 */
final class OpenFiles {
    private static final Path PROCESSES = Path.of("/proc");
    private static final String FLAGS = "flags:";
    /** The bits of O_WRONLY and O_RDWR. */
    private static final int WRITING = 3;

    private final Path inbox;
    /** Each such file, and the folders above it. */
    private final Set<Path> written = new HashSet<>();

    /** Asks the system once, for the whole inbox. */
    OpenFiles(Path inbox) throws IOException {
        this.inbox = inbox.toRealPath();
        for (Path process : children(PROCESSES, "[0-9]*")) {
            for (Path descriptor : children(process.resolve("fd"), "*")) {
                note(descriptor, process.resolve("fdinfo").resolve(descriptor.getFileName()));
            }
        }
    }

    private void note(Path descriptor, Path info) {
        try {
            Path file = Files.readSymbolicLink(descriptor);
            if (file.startsWith(inbox) && Files.readAllLines(info).stream().anyMatch(OpenFiles::saysWriting)) {
                for (Path path = file; !path.equals(inbox); path = Disk.parent(path)) {
                    written.add(path);
                }
            }
        } catch (IOException ignored) {
            // It has been closed meanwhile.
        }
    }

    private static boolean saysWriting(String line) {
        return line.startsWith(FLAGS)
                && (Long.parseLong(line.substring(FLAGS.length()).strip(), 8) & WRITING) != 0;
    }

    private static List<Path> children(Path folder, String glob) {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(folder, glob)) {
            paths.forEach(children::add);
        } catch (IOException | DirectoryIteratorException ignored) {
            // This is not Linux, or the process has ended or is another user's.
        }
        return children;
    }

    /** Returns whether a file of a drop is still being written. */
    boolean isBeingWritten(Drop drop) {
        return drop.parts().stream()
                .map(part -> part.in(inbox))
                .anyMatch(path -> written.contains(path) || isWithheld(path));
    }

    private static boolean isWithheld(Path root) {
        try {
            return Disk.tree(root).stream()
                    .anyMatch(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                            && (SharedFiles.isInUse(path) || isNotShared(path)));
        } catch (IOException e) {
            return false;
        }
    }

    private static boolean isNotShared(Path file) {
        try {
            Files.newInputStream(file).close();
            return false;
        } catch (IOException e) {
            // A missing file and a lack of permission have subclasses. A sharing violation has none, and its words
            // vary.
            return e.getClass() == FileSystemException.class;
        }
    }
}
