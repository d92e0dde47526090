package org.quantlims.cli.internal.service;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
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
import org.quantlims.core.Quant;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.outbox.Signature;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Store;

/** All that the random weeks know of the service's classes. Stages, causes and decisions are the command line's words. */
final class ServiceUnderTest implements Closeable {
    private static final Quant QUANT = Quant.create();

    private final ServiceConfig config;
    private final Store store;
    private final Injector injector;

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
        /** Describes it without numbers, so that two versions of the service can be compared. */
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
        return injector.getInstance(Service.class).runOnce();
    }

    /** Returns what is pending, refused or held. */
    List<Entry> waiting() throws IOException {
        return read(reader -> reader.select(Selection.ALL)).stream()
                .map(ServiceUnderTest::entry)
                .toList();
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
        decide(decision, Selection.of(List.of(item(entry.number()))), false);
    }

    /** Decides on a held item and on its copies at the other destinations. */
    void decideEverywhere(String decision, Entry held) throws IOException {
        decide(decision, Selection.of(List.of(item(held.number()))), true);
    }

    /** Decides as {@code --batch} does. */
    void decideInBulk(String decision, long batch) throws IOException {
        decide(decision, Selection.ofBatch(batch), false);
    }

    @Override
    public void close() throws IOException {
        store.close();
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
                item.results().stream()
                        .map(result ->
                                new Value(result.sample(), result.analyte(), SimulatedLims.plain(result.shown())))
                        .toList(),
                item.withdraws());
    }

    private void decide(String decision, Selection selection, boolean everywhere) throws IOException {
        store.change(transaction -> new Decisions(config, transaction, new Signature("analyst", null))
                .decide(Decision.valueOf(decision.toUpperCase(Locale.ROOT)), selection, everywhere));
    }

    private <T> T read(Function<OutboxReader, T> look) throws IOException {
        return store.read(transaction -> look.apply(new OutboxReader(config, transaction)));
    }
}
