package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.service.Lab.Value;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.Rejection;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;

/** All that the random weeks know of the service's classes. Stages, causes and decisions are the command line's words. */
final class ServiceUnderTest implements Closeable {
    private static final Quant QUANT = Quant.create();
    private static final DecidedBy ANALYST = new DecidedBy("analyst", null);

    private final ServiceConfig config;
    private final Store store;
    private final Injector injector;

    /** What waits, which is asked for far more often than it changes; null after a change. */
    private List<Entry> waiting;

    /**
     * An item of the outbox.
     *
     * @param causes none for a message
     * @param values one if it is held, with the text {@code failed} if it has no number; a message's own, without repeats
     * @param withdraws whether it is a message that withdraws its values
     */
    record Entry(
            long number,
            long batch,
            String destination,
            String stage,
            List<String> causes,
            List<Value> values,
            boolean withdraws) {
        /** Describes it for the diary. */
        List<String> lines() {
            String why = String.join("+", new TreeSet<>(causes)) + (withdraws ? "withdraws" : "");
            return values.stream()
                    .map(value -> (destination + " " + value + " " + stage + " " + why).strip())
                    .sorted()
                    .toList();
        }
    }

    /** Opens a configuration, and replaces each delivery by what the function makes of its name and of it. */
    ServiceUnderTest(Path file, Clock clock, BiFunction<String, Delivery, Delivery> deliveries) throws IOException {
        ServiceConfig read = ServiceConfig.load(file, QUANT.plugins());
        List<Destination> to = read.destinations().stream()
                .map(real -> new Destination(
                        real.name(),
                        "simulated",
                        deliveries.apply(real.name(), real.delivery()),
                        real.codes(),
                        real.units(),
                        real.preliminary(),
                        real.holdsCorrections(),
                        real.withdraws(),
                        real.maxRejected()))
                .toList();
        InboxConfig inbox = read.inboxes().get(0);
        config = new ServiceConfig(
                read.folder(),
                List.of(inbox.at(inbox.path(), read.folder(), to)),
                read.archive(),
                read.rejected(),
                read.state(),
                read.logs(),
                read.longestRetry(),
                to,
                null);
        store = ServiceState.forWriting(config, clock);
        injector = Guice.createInjector(new ServiceModule(config, store, QUANT, clock));
    }

    /** Keeps the service's log off the console until it is closed. */
    static Closeable logTo(Path folder) throws IOException {
        return new ServiceLog(
                folder, new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));
    }

    /** Starts afresh, as {@code watch --once} does, and returns whether the inbox gave no trouble. */
    boolean runOnce() throws InterruptedException {
        waiting = null;
        return injector.getInstance(Service.class).runOnce();
    }

    /** Returns what is pending, refused or held. */
    List<Entry> waiting() throws IOException {
        if (waiting == null) {
            waiting = read(reader -> reader.select(Selection.ALL)).stream()
                    .map(ServiceUnderTest::entry)
                    .toList();
        }
        return waiting;
    }

    /** Returns what the receiver has, or is about to get, for a held item's sample and analyte; null if nothing. */
    String receiverHas(Entry held) throws IOException {
        Item item = item(held.number());
        return SimulatedLims.plain(read(reader -> Optional.ofNullable(reader.delivered(item, item.result())))
                .map(entry -> entry.figures().shown())
                .orElse(null));
    }

    /** Returns the message that last brought a destination a result of a sample; null if anything has happened since. */
    Entry lastAccepted(String destination, String sample) throws IOException {
        SampleEvent last =
                history(destination, sample).reduce((earlier, later) -> later).orElse(null);
        return last != null && last.outcome().equals("accepted") ? entry(item(last.number())) : null;
    }

    /** Returns whether a message about a sample was given up although it may have arrived. */
    boolean isInDoubt(String destination, String sample) throws IOException {
        return history(destination, sample).anyMatch(event -> event.outcome().equals("doubtful"));
    }

    /** Decides by number. A decision that the service refuses is a {@link QuantException}. */
    void decide(String decision, Entry entry) throws IOException {
        decide(decision, byNumber(entry), false);
    }

    /** Decides on a held item and on its copies at the other destinations. */
    void decideEverywhere(String decision, Entry held) throws IOException {
        decide(decision, byNumber(held), true);
    }

    /** Decides as {@code --batch} does. */
    void decideInBulk(String decision, long batch) throws IOException {
        decide(decision, Selection.ofBatch(batch), false);
    }

    long lastBatch() throws IOException {
        return store.read(transaction -> transaction.batches().nextNumber() - 1);
    }

    /** Saves a sample sheet as a batch's next revision. */
    void edit(long batch, String sheet) throws IOException {
        waiting = null;
        Revision parent = latest(batch);
        injector.getInstance(Revisions.class)
                .save(
                        batch(batch),
                        parent,
                        new Edit(sheet, parent.recipe().method()),
                        ANALYST,
                        (transaction, revision, run) -> {});
    }

    /** Rejects one result of a batch's latest revision, for every destination. */
    void reject(long batch, Value value) throws IOException {
        waiting = null;
        Revision latest = latest(batch);
        Path draft = Files.createTempDirectory(config.folder(), "draft");
        Job job = injector.getInstance(Revisions.class)
                .job(
                        batch(batch),
                        latest.recipe(),
                        new Edit(null, latest.recipe().method()),
                        draft);
        List<ReportedResult> results = ReportedResult.of(QUANT.run(job)).stream()
                .filter(result -> value(result).equals(value))
                .toList();
        assertThat(results).as("the results that are " + value).hasSize(1);
        store.update(transaction -> config.destinations()
                .forEach(to -> new Rejection(transaction, to, latest.origin()).reject(results, ANALYST)));
    }

    private StoredBatch batch(long number) throws IOException {
        return store.read(transaction -> transaction.batches().find(number));
    }

    private Revision latest(long batch) throws IOException {
        return store.read(transaction -> transaction.batches().latestRevision(batch));
    }

    private static Value value(ReportedResult result) {
        return new Value(result.sample(), result.analyte(), SimulatedLims.plain(result.shown()));
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    private static Selection byNumber(Entry entry) {
        return new Selection(List.of(String.valueOf(entry.number())), null, List.of());
    }

    private Item item(long number) throws IOException {
        return read(reader -> reader.find(String.valueOf(number)));
    }

    private Stream<SampleEvent> history(String destination, String sample) throws IOException {
        return read(reader -> reader.history(sample)).stream()
                .filter(event -> event.destination().equals(destination));
    }

    private static Entry entry(Item item) {
        return new Entry(
                item.number(),
                item.origin().batch(),
                item.destination(),
                item.stage().key(),
                item.causes(),
                item.results().stream().map(ServiceUnderTest::value).toList(),
                item.withdraws());
    }

    private void decide(String decision, Selection selection, boolean everywhere) throws IOException {
        waiting = null;
        store.change(transaction -> new Decisions(config, transaction, ANALYST)
                .decide(Decision.valueOf(decision.toUpperCase(Locale.ROOT)), selection, everywhere));
    }

    private <T> T read(Function<OutboxReader, T> look) throws IOException {
        return store.read(transaction -> look.apply(new OutboxReader(config, transaction)));
    }
}
