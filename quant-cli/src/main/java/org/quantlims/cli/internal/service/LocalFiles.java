package org.quantlims.cli.internal.service;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.workbench.Upload;

/** Turns files and folders on the command line into those of an upload. */
public final class LocalFiles {
    private LocalFiles() {}

    /** Returns at most one file more than an upload may have, so that a huge folder is refused quickly. */
    public static List<Upload.File> of(List<Path> given) throws IOException {
        List<Upload.File> files = new ArrayList<>();
        for (Path path : given) {
            if (!Files.exists(path)) {
                throw QuantException.input(path.toString(), "there is no such file or folder", "Check the name");
            }
            Path root = path.toRealPath();
            try (Stream<Path> tree = Files.walk(root)) {
                for (Path file : tree.filter(Files::isRegularFile)
                        .filter(each -> isWanted(root, each))
                        .limit(Upload.MOST_FILES + 1L)
                        .sorted()
                        .toList()) {
                    String name = requireNonNullElse(root.getParent(), root)
                            .relativize(file)
                            .toString()
                            .replace(java.io.File.separatorChar, '/');
                    files.add(new Upload.File(name, Files.size(file), () -> open(file)));
                }
            }
        }
        if (files.isEmpty() && !given.isEmpty()) {
            throw QuantException.input(given.get(0).toString(), "this folder has no files", "Name the export itself");
        }
        return files;
    }

    /** A hidden sheet still counts, or its dilutions would be lost unseen. */
    private static boolean isWanted(Path root, Path file) {
        return !isHiddenIn(root, file) || String.valueOf(file.getFileName()).matches("(?i).*samples\\.\\w+");
    }

    private static boolean isHiddenIn(Path root, Path file) {
        return !file.equals(root) && (SharedFiles.isMarkedHidden(file) || isHiddenIn(root, Disk.parent(file)));
    }

    private static InputStream open(Path file) throws IOException {
        try {
            return Channels.newInputStream(SharedFiles.openWithoutWriters(file));
        } catch (IOException e) {
            if (SharedFiles.meansInUse(e)) {
                throw QuantException.input(
                        file.toString(),
                        "another program has this file open",
                        "Wait until it has been written, or close it there");
            }
            throw e;
        }
    }
}
