package org.quantlims.internal.service.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.StateFolder;

/** The folder in which {@code quant open} keeps one person's batches and methods. It has no inbox, and sends nothing. */
public final class Workspace {
    private Workspace() {}

    /** Makes the folder if need be, for its owner's eyes only, and returns its configuration. */
    public static ServiceConfig prepare(Path given) throws IOException {
        Path folder = given.toAbsolutePath().normalize();
        if (new StateFolder(folder).exists() || new StateFolder(folder.resolve("state")).exists()) {
            throw QuantException.input(
                    folder.toString(),
                    "this is a service's state, which only quant watch may use",
                    "Name another folder as the workspace");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw QuantException.input(folder.toString(), "this is not a folder", "Name a folder as the workspace");
        }
        Path archive = folder.resolve("batches");
        Path store = folder.resolve("store");
        for (Path own : isNew(folder) ? List.of(folder, archive, store) : List.of(archive, store)) {
            Disk.createFolder(own);
            Disk.restrict(own, "rwx------");
        }
        return new ServiceConfig(
                folder,
                List.of(),
                archive,
                store.resolve("rejected"),
                store,
                store.resolve("logs"),
                Duration.ofMinutes(1),
                List.of(),
                null);
    }

    /** A folder that holds other things keeps its permissions. */
    private static boolean isNew(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return true;
        }
        try (Stream<Path> content = Files.list(folder)) {
            return content.findAny().isEmpty();
        }
    }
}
