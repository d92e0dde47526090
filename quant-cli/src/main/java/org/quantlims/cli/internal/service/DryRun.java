package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.service.inbox.Drop;
import org.quantlims.cli.internal.service.inbox.DroppedFile;
import org.quantlims.cli.internal.service.inbox.Fingerprint;
import org.quantlims.cli.internal.service.inbox.Inbox;
import org.quantlims.cli.internal.service.inbox.Intake;
import org.quantlims.cli.internal.service.inbox.Staging;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.outbox.KnownDestinations;
import org.quantlims.cli.internal.service.store.State;
import org.quantlims.cli.internal.service.store.Transaction;
import org.quantlims.core.Quant;

/** Shows what the service would do with the inbox as it is, in a transaction that is never committed. */
public final class DryRun {
    private final ServiceConfig config;
    private final Quant quant;
    private final Listing listing;
    private final State state;
    private final Transaction transaction;

    public DryRun(ServiceConfig config, State state, Quant quant, Listing listing) {
        this.config = config;
        this.quant = quant;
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
        List<Drop> drops =
                Files.isDirectory(config.inbox()) ? new Inbox(config.inbox(), config.settle()).look() : List.of();
        for (Drop drop : drops) {
            listing.line(drop.parts().stream().map(DroppedFile::shown).collect(Collectors.joining(" with ")));
            try {
                show(drop);
            } catch (QuantException e) {
                listing.line("  would be rejected: " + e.getMessage());
            }
        }
        listing.line("The configuration is sound" + (drops.isEmpty() ? ", and the inbox is empty" : "")
                + ". Nothing was changed or sent.");
    }

    private void show(Drop drop) throws IOException {
        if (drop.waits(config)) {
            listing.line("  would wait for its " + (drop.exports().isEmpty() ? "export" : "sample sheet"));
            return;
        }
        drop.check(config.inbox());
        Fingerprint content = Fingerprint.of(drop, config.inbox(), config.method());
        Item.Origin original = content.repeats(transaction);
        if (original != null) {
            listing.line("  would send nothing: it repeats " + original.archive());
            return;
        }
        content.checkSheet(transaction, drop);
        RunResult run = Staging.quantify(quant, config, drop, config.inbox());
        Item.Origin origin =
                new Item.Origin(transaction.next("batch"), drop.first().shown());
        content.remember(transaction, origin);
        List<Item> items = Intake.dispatch(transaction, config, origin, run);
        if (items.isEmpty()) {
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
