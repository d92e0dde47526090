package org.quantlims.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.util.UUID;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

/** Opens the state of a configuration, as a command needs it. */
public final class ServiceState {
    private ServiceState() {}

    /** Opens it to change it. A state that is not there is made. */
    public static Store forWriting(ServiceConfig config, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        folder.checkOwner();
        if (folder.format() == null) {
            Disk.createFolder(folder.root());
            folder.inTurn(() -> {
                if (folder.format() == null) {
                    (Files.exists(folder.database()) && Files.size(folder.database()) > 0
                                    ? Store.open(folder, clock)
                                    : Store.create(folder, clock))
                            .close();
                    folder.writeFormat(UUID.randomUUID().toString().substring(0, 8));
                }
                return true;
            });
        }
        return Store.open(folder, clock);
    }

    /** Opens it to look at it. A state that is not there reads as empty, and is not made. */
    public static Store forReading(ServiceConfig config, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        return folder.format() == null ? Store.scratch(null, clock) : Store.open(folder, clock);
    }

    /** Opens a copy of it, whose changes are thrown away. */
    public static Store forTrial(ServiceConfig config, Clock clock) throws IOException {
        try (Store original = forReading(config, clock)) {
            return Store.scratch(original, clock);
        }
    }
}
