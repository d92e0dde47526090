package org.quantlims.internal.service;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.audit.ArchivedRecords;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Restoration;
import org.quantlims.internal.service.outbox.KnownDestinations;
import org.quantlims.internal.service.outbox.SentCount;
import org.quantlims.internal.service.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the service does once, before it looks at an inbox or sends anything. */
public final class StartUp {
    private static final Logger LOG = LoggerFactory.getLogger(StartUp.class);

    private final ServiceConfig config;
    private final Store store;
    private final Restoration restoration;
    private final SentCount sent;

    @Inject
    StartUp(ServiceConfig config, Store store, Restoration restoration, SentCount sent) {
        this.config = config;
        this.store = store;
        this.restoration = restoration;
        this.sent = sent;
    }

    /** Makes the folders, checks the destinations against the state, and catches up with an archive that is ahead of it. */
    public void prepare() throws IOException {
        List<Path> folders = new ArrayList<>(List.of(config.archive(), config.rejected()));
        config.inboxes().forEach(inbox -> folders.add(inbox.path()));
        for (Path folder : folders) {
            Disk.createFolder(folder);
            if (!Files.isWritable(folder)) {
                throw QuantException.outside(
                        folder.toString(), "the folder cannot be written", "Check its permissions", null);
            }
        }
        store.update(transaction -> KnownDestinations.update(transaction, config.destinations()));
        if (config.destinations().isEmpty()) {
            LOG.warn("There are no deliveries, so results are only archived");
        }
        for (String queue : store.read(transaction -> transaction.items().destinationsWithPending())) {
            if (config.destinations().stream().noneMatch(to -> to.name().equals(queue))) {
                LOG.warn(
                        "Messages are pending for {}, which the configuration no longer has; see quant outbox list",
                        queue);
            }
        }
        restoration.catchUp();
        new ArchivedRecords(config).enterIfUnseen(store);
        sent.copyToArchive();
    }
}
