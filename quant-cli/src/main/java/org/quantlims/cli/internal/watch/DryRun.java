package org.quantlims.cli.internal.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.run.Pipeline;

/** Shows what the service would do with the inbox as it is, in a transaction that is never committed. */
final class DryRun {
    private final ServiceConfig config;
    private final Pipeline pipeline;
    private final Listing listing;
    private final State state;
    private final Transaction transaction;

    DryRun(ServiceConfig config, State state, Pipeline pipeline, Listing listing) {
        this.config = config;
        this.pipeline = pipeline;
        this.listing = listing;
        this.state = state;
        this.transaction = state.view();
    }

    void show() throws IOException {
        Roster.update(transaction, config.destinations());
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
            listing.line(drop.parts().stream().map(Part::shown).collect(Collectors.joining(" with ")));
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
        Content content = Content.of(drop, config.inbox(), config.method());
        Item.Origin original = content.repeats(transaction);
        if (original != null) {
            listing.line("  would send nothing: it repeats " + original.archive());
            return;
        }
        content.checkSheet(transaction, drop);
        RunResult run = Staging.quantify(pipeline, config, drop, config.inbox());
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
