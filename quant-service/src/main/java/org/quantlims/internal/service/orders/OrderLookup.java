package org.quantlims.internal.service.orders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.order.OrderSource;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.HeldLog;
import org.quantlims.internal.service.outbox.OrderedResults;
import org.quantlims.internal.service.policy.OrderedTest;
import org.quantlims.internal.service.store.BatchOrders;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks once for one batch's orders, archives the answer, and lets the results go that have an order. */
public final class OrderLookup {
    private static final Logger LOG = LoggerFactory.getLogger(OrderLookup.class);
    private static final int LONGEST_FAILURE = 2000;
    private static final DateTimeFormatter FILE_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final ServiceConfig config;
    private final Store store;
    private final Archive archive;

    /** What is asked about, and what was known then. */
    private record Question(
            StoredBatch batch, List<Item> items, Set<String> samples, BatchOrders.@Nullable Answered before) {}

    @Inject
    OrderLookup(ServiceConfig config, Store store, Archive archive) {
        this.config = config;
        this.store = store;
        this.archive = archive;
    }

    /** Returns whether the source answered. If it did not, the batch goes on waiting, and the status says why. */
    public boolean ask(long batch) throws IOException {
        Question question = store.read(transaction -> question(transaction, batch));
        try {
            BatchOrders.Answered answer = fetch(question);
            // The archive has an answer before any result goes on the strength of it.
            Path file = answer.equals(question.before()) ? null : archive(question.batch(), answer);
            String sha256 = file == null ? null : Disk.sha256(file);
            List<String> held = store.change(transaction -> {
                if (file != null) {
                    transaction.orders().noteAnswer(batch, answer);
                    transaction.journal(
                            "orders",
                            "batch",
                            batch,
                            "source",
                            answer.source(),
                            "file",
                            String.valueOf(file.getFileName()),
                            "sha256",
                            sha256);
                }
                settle(transaction, question, answer);
                return HeldLog.lines(transaction);
            });
            held.forEach(LOG::warn);
            return true;
        } catch (IOException | QuantException e) {
            noteFailure(batch, requireNonNullElse(e.getMessage(), e.toString()));
        } catch (RuntimeException | LinkageError e) {
            noteFailure(batch, "the source of orders failed (" + Printable.failure(e) + ")");
        }
        return false;
    }

    /** Asks for a dry run, which archives nothing. Returns the numbers of the items that the answer made or changed. */
    public Set<Long> tryOut(long batch) throws IOException {
        Question question = store.read(transaction -> question(transaction, batch));
        BatchOrders.Answered answer = fetch(question);
        return store.change(transaction -> {
            settle(transaction, question, answer);
            return Set.copyOf(transaction.items().changed());
        });
    }

    private static Question question(Transaction transaction, long batch) {
        List<Item> items = transaction.items().of(batch, Item.Stage.HELD).stream()
                .filter(Item::lacksOrder)
                .toList();
        Set<String> samples = Stream.concat(
                        transaction.batches().sendableSamples(batch).stream(),
                        items.stream().map(item -> item.result().sample()))
                .filter(sample -> !sample.isBlank() && !Destination.hasControls(sample))
                .collect(Collectors.toCollection(TreeSet::new));
        return new Question(
                transaction.batches().get(batch),
                items,
                samples,
                transaction.orders().lastAnswer(batch));
    }

    /** Returns the last answer itself if the source says the same again. */
    private BatchOrders.Answered fetch(Question question) throws IOException {
        OrderSource source = inboxOf(question.batch()).orders();
        if (source == null) {
            throw new IOException(
                    "its inbox no longer has a source of orders; put that back, or rebuild the results to send them without");
        }
        List<OrderedTest> orders = source.fetch(Collections.unmodifiableSet(question.samples())).stream()
                .filter(order -> question.samples().contains(order.sample()))
                .map(OrderedTest::of)
                .distinct()
                .sorted(Comparator.comparing(OrderedTest::toString))
                .toList();
        List<String> samples = List.copyOf(question.samples());
        BatchOrders.Answered before = question.before();
        return before != null
                        && before.orders().equals(orders)
                        && before.samples().equals(samples)
                ? before
                : new BatchOrders.Answered(source.address(), store.now(), samples, orders);
    }

    private InboxConfig inboxOf(StoredBatch batch) {
        return requireNonNull(config.inboxOf(batch.inbox()));
    }

    private Path archive(StoredBatch batch, BatchOrders.Answered answer) throws IOException {
        Path folder = archive.folder(batch.archive());
        Path file = folder.resolve("orders-" + FILE_TIME.format(answer.time()) + ".json");
        try {
            Disk.createFolder(folder);
            Disk.replace(file, Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsBytes(answer));
        } catch (IOException e) {
            throw new IOException("the answer cannot be archived (" + Printable.failure(e) + ")", e);
        }
        return file;
    }

    private void settle(Transaction transaction, Question question, BatchOrders.Answered answer) {
        transaction.orders().noteFailure(question.batch().number(), null);
        new OrderedResults(transaction, config, inboxOf(question.batch()), answer.orders())
                .settle(question.batch(), question.items());
    }

    private void noteFailure(long batch, String why) throws IOException {
        String failure = Printable.of(why.substring(0, Math.min(why.length(), LONGEST_FAILURE)));
        store.update(transaction -> {
            if (!failure.equals(transaction.orders().failure(batch))) {
                LOG.warn("Batch {} waits for its orders: {}", batch, failure);
                transaction.journal("orders-unanswered", "batch", batch, "reason", failure);
                transaction.orders().noteFailure(batch, failure);
            }
        });
    }
}
