package org.quantlims.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.util.UUID;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.upgrade.Upgrade;

/** Opens the state of a configuration, as a command needs it. */
public final class ServiceState {
    private ServiceState() {}

    /** Opens it to change it. A state that is not there is made, and one of format 1 is upgraded. */
    public static Store forWriting(ServiceConfig config, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        folder.checkOwner();
        Upgrade upgrade = new Upgrade(config, clock);
        if (upgrade.isDue() || !folder.exists()) {
            Disk.createFolder(folder.root());
            folder.inTurn(() -> {
                if (upgrade.isDue()) {
                    upgrade.run(id(config));
                } else if (!folder.exists()) {
                    (Files.exists(folder.database()) && Files.size(folder.database()) > 0
                                    ? Store.open(folder, clock)
                                    : Store.create(folder, clock))
                            .close();
                    folder.writeFormat(id(config));
                }
                return true;
            });
        }
        upgrade.moveOldFiles();
        return Store.open(folder, clock);
    }

    /** Opens it to look at it, and changes nothing. A state that is not there reads as empty. */
    public static Store forReading(ServiceConfig config, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        Upgrade upgrade = new Upgrade(config, clock);
        if (upgrade.isDue()) {
            Store preview = upgrade.preview(id(config));
            // Another command may have upgraded the state meanwhile, and moved files away before they were read.
            if (upgrade.isDue()) {
                return preview;
            }
            preview.close();
        }
        return folder.exists() ? Store.open(folder, clock) : Store.scratch(null, clock);
    }

    private static String id(ServiceConfig config) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        return folder.exists() ? folder.id() : UUID.randomUUID().toString().substring(0, 8);
    }

    /** Opens a copy of it, whose changes are thrown away. */
    public static Store forTrial(ServiceConfig config, Clock clock) throws IOException {
        try (Store original = forReading(config, clock)) {
            return Store.scratch(original, clock);
        }
    }
}
