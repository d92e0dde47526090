package org.quantlims.cli.internal.install;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.quantlims.api.source.Source;

/** The example tables that the build copies into the jar. */
public final class Examples {
    private static final String FOLDER = "org/quantlims/cli/internal/install/examples";

    private Examples() {}

    /** Returns files that a plugin's reader must pass over. */
    public static List<Source> foreignFiles() throws IOException {
        return Stream.concat(tables().stream(), oddFiles().stream()).toList();
    }

    private static List<Source> tables() throws IOException {
        Path jar = Installation.jar();
        if (Files.isDirectory(jar)) {
            return read(jar.resolve(FOLDER));
        }
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            return read(zip.getPath(FOLDER));
        }
    }

    /** Returns files that are nobody's format, and that a reader must pass over without throwing. */
    private static List<Source> oddFiles() {
        byte[] everyByte = new byte[256];
        for (int i = 0; i < everyByte.length; i++) {
            everyByte[i] = (byte) i;
        }
        return List.of(
                Source.of("an empty file", new byte[0]),
                Source.of("a binary file", everyByte),
                Source.of("a line of prose", "\"Call the engineer".getBytes(StandardCharsets.UTF_8)));
    }

    private static List<Source> read(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted()
                    .map(file -> Source.load(String.valueOf(file.getFileName()), file))
                    .toList();
        }
    }
}
