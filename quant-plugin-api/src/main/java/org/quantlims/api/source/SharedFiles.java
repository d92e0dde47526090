package org.quantlims.api.source;

import java.io.File;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.DosFileAttributes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Files that other programs use too. Windows tells whether a file is open elsewhere, and marks files as hidden. On other
 * systems no file counts as either.
 */
public final class SharedFiles {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private SharedFiles() {}

    /** Opens a file for reading. On Windows this fails while a program has it open for writing, and keeps writers out until it is closed. */
    public static SeekableByteChannel openWithoutWriters(Path file) throws IOException {
        return open(file, List.of("NOSHARE_WRITE"));
    }

    /** Returns whether a file is open elsewhere, even if only for reading. */
    public static boolean isInUse(Path file) {
        if (!WINDOWS || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try {
            open(file, List.of("NOSHARE_READ", "NOSHARE_WRITE", "NOSHARE_DELETE"))
                    .close();
            return false;
        } catch (IOException e) {
            return meansInUse(e);
        }
    }

    /** Returns whether a file probably could not be opened or moved because it is open elsewhere. A lost share looks the same. */
    public static boolean meansInUse(IOException failure) {
        // A missing file and a lack of permission have subclasses. A sharing violation has none, and its words vary.
        return WINDOWS && failure.getClass() == FileSystemException.class;
    }

    /** Returns whether a file or folder has Windows's attribute "hidden". */
    public static boolean isMarkedHidden(Path path) {
        try {
            return WINDOWS
                    && Files.readAttributes(path, DosFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                            .isHidden();
        } catch (IOException | UnsupportedOperationException e) {
            // Whoever reads it next finds out what is wrong.
            return false;
        }
    }

    private static SeekableByteChannel open(Path file, List<String> sharing) throws IOException {
        Set<OpenOption> options = new HashSet<>(Set.of(StandardOpenOption.READ));
        if (WINDOWS && "file".equals(file.getFileSystem().provider().getScheme())) {
            options.addAll(extendedOptions(sharing));
        }
        return Files.newByteChannel(file, options);
    }

    /** They are found by name, so that other systems need no module jdk.unsupported. */
    private static List<OpenOption> extendedOptions(List<String> names) {
        try {
            return Arrays.stream(
                            Class.forName("com.sun.nio.file.ExtendedOpenOption").getEnumConstants())
                    .filter(option -> names.contains(option.toString()))
                    .map(OpenOption.class::cast)
                    .toList();
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("On Windows, Quant needs Java's module jdk.unsupported", e);
        }
    }
}
