package org.quantlims.cli.internal.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.inbox.ArrivalOrder;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.DropAdmission;
import org.quantlims.internal.service.inbox.DroppedFile;
import org.quantlims.internal.service.inbox.InboxScanner;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.inbox.Restoration;
import org.quantlims.internal.service.inbox.Staging;
import org.quantlims.internal.service.orders.OrderLookup;
import org.quantlims.internal.service.outbox.KnownDestinations;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Store;

/** Shows what the service would do with the inbox as it is. It works on a copy of the state. */
public final class DryRun {
    private final ServiceConfig config;
    private final Store store;
    private final Staging staging;
    private final Restoration restoration;
    private final OrderLookup orders;
    private final Listing listing;

    public DryRun(OpenService trial, Listing listing) {
        this.config = trial.config();
        this.store = trial.store();
        this.staging = trial.get(Staging.class);
        this.restoration = trial.get(Restoration.class);
        this.orders = trial.get(OrderLookup.class);
        this.listing = listing;
    }

    public void show() throws IOException {
        if (restoration.isBehind()) {
            listing.line("The state is older than the archive, so what may have been sent since would be held.");
            restoration.catchUp();
        }
        store.update(transaction -> {
            KnownDestinations.update(transaction, config.destinations());
            transaction
                    .items()
                    .visit(
                            Item.Stage.PENDING,
                            null,
                            item -> listing.line("Would try number " + item.number() + " again for "
                                    + item.destination() + ": " + item.summary()));
        });
        boolean empty = true;
        for (InboxConfig inbox : config.inboxes()) {
            MethodText method = store.read(transaction -> MethodFile.read(transaction, inbox));
            for (Drop drop : Files.isDirectory(inbox.path()) ? inOrder(inbox, method) : List.<Drop>of()) {
                empty = false;
                listing.line((config.inboxes().size() > 1 ? inbox.key() + ": " : "")
                        + drop.parts().stream().map(DroppedFile::shown).collect(Collectors.joining(" with ")));
                try {
                    show(inbox, method, drop);
                } catch (QuantException e) {
                    listing.line("  would be rejected: " + e.getMessage());
                }
            }
        }
        List<Path> missing = config.inboxes().stream()
                .map(InboxConfig::path)
                .filter(path -> !Files.isDirectory(path))
                .toList();
        missing.forEach(path -> listing.line(
                "The inbox " + path + " does not exist. Check its spelling, since the service would make it."));
        if (missing.isEmpty()) {
            listing.line("The configuration is sound" + (empty ? ", and the inbox is empty." : "."));
        }
        listing.line("Nothing was changed or sent. To try the folders and the destinations too, run quant doctor.");
    }

    /** Returns what is ready as the service would take it, and then what waits. */
    private List<Drop> inOrder(InboxConfig inbox, MethodText method) throws IOException {
        List<Drop> present = new InboxScanner(inbox).look();
        List<Drop> drops = new ArrayList<>(
                present.stream().filter(drop -> !drop.waits(inbox)).toList());
        if (!drops.isEmpty()) {
            ArrivalOrder order = new ArrivalOrder(inbox, store, staging);
            order.see(Set.copyOf(present), 1);
            drops = new ArrayList<>(requireNonNull(order.arrange(drops, method.method(), () -> false)));
        }
        drops.addAll(present.stream().filter(drop -> drop.waits(inbox)).toList());
        return drops;
    }

    private void show(InboxConfig inbox, MethodText method, Drop drop) throws IOException {
        if (drop.waits(inbox)) {
            listing.line("  would wait for its "
                    + (drop.exports().isEmpty() ? "export" : drop.unfinished() ? "copy to finish" : "sample sheet"));
            return;
        }
        drop.check(inbox.path());
        Staging.Staged staged = staging.quantify(inbox, method, drop, inbox.path());
        long batch = store.read(transaction -> transaction.batches().nextNumber());
        Set<Long> changed = store.change(transaction -> {
            new DropAdmission(inbox, transaction)
                    .admit(drop, staged, batch, drop.first().shown(), false);
            return new TreeSet<>(transaction.items().changed());
        });
        if (inbox.orders() != null) {
            try {
                changed.addAll(orders.tryOut(batch));
            } catch (IOException e) {
                listing.line("  would wait for its orders: " + e.getMessage());
            }
        }
        List<Item> items = store.read(transaction -> changed.stream()
                .map(number -> requireNonNull(transaction.items().find(number)))
                .filter(item -> item.stage() != Item.Stage.CLOSED)
                .toList());
        List<String> notSent = staged.run() == null ? List.of() : Admission.notSent(inbox, staged.run());
        if (!notSent.isEmpty()) {
            listing.line("  would not send, since the names do not match samples: " + Listing.some(notSent));
        }
        if (staged.original() != null) {
            listing.line("  would send nothing: it repeats " + staged.original().archive());
        } else if (items.isEmpty()) {
            listing.line("  would send nothing: it has no new result");
        }
        for (Item item : items) {
            if (item.message() == null) {
                listing.line("  would hold for " + item.destination() + ": " + item.summary() + ": " + item.note());
            } else {
                listing.line("  would send to " + item.destination() + " ("
                        + config.destination(item.destination()).delivery().address() + "):");
                listing.message(item.message());
            }
        }
    }
}
