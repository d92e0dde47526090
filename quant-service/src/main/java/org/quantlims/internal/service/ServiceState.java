package org.quantlims.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import org.quantlims.internal.service.audit.ArchivedRecords;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.ArchiveScan;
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
                    upgrade.run(new ArchiveScan(config).stateId());
                } else if (!folder.exists()) {
                    (Files.exists(folder.database()) && Files.size(folder.database()) > 0
                                    ? Store.open(folder, clock)
                                    : Store.create(folder, clock))
                            .close();
                    folder.writeFormat(new ArchiveScan(config).stateId());
                }
                return true;
            });
        }
        upgrade.moveOldFiles();
        Store store = Store.open(folder, clock);
        try {
            new ArchivedRecords(config).enterIfUnseen(store);
            return store;
        } catch (IOException | RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Opens it to look at it, and changes nothing. A state that is not there reads as empty. */
    public static Store forReading(ServiceConfig config, Clock clock) throws IOException {
        StateFolder folder = new StateFolder(config.state());
        Upgrade upgrade = new Upgrade(config, clock);
        if (upgrade.isDue()) {
            Store preview = upgrade.preview(new ArchiveScan(config).stateId());
            // Another command may have upgraded the state meanwhile, and moved files away before they were read.
            if (upgrade.isDue()) {
                return preview;
            }
            preview.close();
        }
        return folder.exists() ? Store.open(folder, clock) : Store.scratch(null, clock);
    }

    /** Opens a copy of it, whose changes are thrown away. */
    public static Store forTrial(ServiceConfig config, Clock clock) throws IOException {
        try (Store original = forReading(config, clock)) {
            return Store.scratch(original, clock);
        }
    }
}
