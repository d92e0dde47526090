package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.inbox.Admission;
import org.quantlims.internal.service.inbox.Drop;
import org.quantlims.internal.service.inbox.DroppedFile;
import org.quantlims.internal.service.inbox.Inbox;
import org.quantlims.internal.service.inbox.Staging;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.KnownDestinations;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;

/** Shows what the service would do with the inbox as it is, in a transaction that is never committed. */
public final class DryRun {
    private final ServiceConfig config;
    private final Staging staging;
    private final Listing listing;
    private final State state;
    private final Transaction transaction;

    public DryRun(ServiceConfig config, State state, Quant quant, Listing listing) {
        this.config = config;
        this.staging = new Staging(config, state, quant);
        this.listing = listing;
        this.state = state;
        this.transaction = state.view();
    }

    public void show() throws IOException {
        KnownDestinations.update(transaction, config.destinations());
        for (String queue : state.queues()) {
            state.visit(Item.queue(queue), 0, number -> {
                Item item = state.view().read(Item.file(Item.Stage.PENDING, queue, number), Item.class);
                if (item != null) {
                    listing.line("Would try number " + number + " again for " + queue + ": " + item.summary());
                }
                return true;
            });
        }
        boolean empty = true;
        for (InboxConfig inbox : config.inboxes()) {
            Method method = inbox.method();
            for (Drop drop : Files.isDirectory(inbox.path()) ? new Inbox(inbox).look() : List.<Drop>of()) {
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
        listing.line("The configuration is sound" + (empty ? ", and the inbox is empty" : "")
                + ". Nothing was changed or sent.");
    }

    private void show(InboxConfig inbox, Method method, Drop drop) throws IOException {
        if (drop.waits(inbox)) {
            listing.line("  would wait for its " + (drop.exports().isEmpty() ? "export" : "sample sheet"));
            return;
        }
        drop.check(inbox.path());
        Staging.Staged staged = staging.quantify(inbox, method, drop, inbox.path(), transaction);
        Item.Origin original = staged.repeats();
        Admission.Outcome outcome = new Admission(config, inbox, transaction)
                .admit(
                        drop,
                        staged,
                        new Item.Origin(transaction.next("batch"), drop.first().shown()));
        List<Item> items = outcome.items();
        if (!outcome.notSent().isEmpty()) {
            listing.line("  would not send, since the names do not match samples: " + Listing.some(outcome.notSent()));
        }
        if (original != null) {
            listing.line("  would send nothing: it repeats " + original.archive());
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
