package org.quantlims.internal.service.orders;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.BatchOrders;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.time.Backoff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when each batch's orders are asked for. Each inbox has several threads for that, so a slow answer holds up no other batch. */
public final class OrderWatch {
    private static final Logger LOG = LoggerFactory.getLogger(OrderWatch.class);
    private static final int QUESTIONS_AT_ONCE = 4;

    /** A week's batches may each have a test that nobody ordered, so those are asked about this many times less often. */
    private static final int SLOWER = 10;

    private final ServiceConfig config;
    private final Store store;
    private final OrderLookup lookup;
    private final Map<String, ExecutorService> threadsByInbox = new HashMap<>();
    private final Map<Long, Asked> asked = new HashMap<>();

    /** The last question about a batch: what waited then, whether it was answered, and the wait before it is repeated. */
    private record Asked(BatchOrders.Waiting about, CompletableFuture<Boolean> answered, Backoff backoff) {}

    @Inject
    OrderWatch(ServiceConfig config, Store store, OrderLookup lookup) {
        this.config = config;
        this.store = store;
        this.lookup = lookup;
    }

    /** Starts the questions that are due: at once for a result that has just come to wait, and otherwise less and less often. */
    public void askWhatIsDue() {
        List<BatchOrders.Waiting> waiting = waiting();
        Set<Long> batches = waiting.stream().map(BatchOrders.Waiting::batch).collect(Collectors.toSet());
        asked.entrySet()
                .removeIf(last -> !batches.contains(last.getKey())
                        && last.getValue().answered().isDone());
        for (BatchOrders.Waiting batch : waiting) {
            Asked last = asked.get(batch.batch());
            if (last != null && !last.answered().isDone()) {
                continue;
            }
            if (last == null || !last.about().equals(batch)) {
                Backoff backoff = new Backoff(config.longestRetry().multipliedBy(batch.urgent() ? 1 : SLOWER));
                backoff.fail();
                // What waits has also changed by the last answer itself, and that is no reason to ask again at once.
                boolean due = last == null || !batch.unasked().isEmpty();
                asked.put(
                        batch.batch(),
                        new Asked(batch, due ? start(batch) : CompletableFuture.completedFuture(true), backoff));
            } else if (last.backoff().due()) {
                last.backoff().fail();
                asked.put(batch.batch(), new Asked(batch, start(batch), last.backoff()));
            }
        }
    }

    /** Asks once about each batch that waits, and returns whether every question was answered. */
    public boolean askAll() {
        List<CompletableFuture<Boolean>> answers =
                waiting().stream().map(this::start).toList();
        return !answers.stream().map(CompletableFuture::join).toList().contains(false);
    }

    /** Starts no more questions. Cutting one short loses nothing, so nobody waits for those that are under way. */
    public void stop() {
        threadsByInbox.values().forEach(ExecutorService::shutdown);
    }

    private List<BatchOrders.Waiting> waiting() {
        try {
            return store.read(transaction -> transaction.orders().waiting());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private CompletableFuture<Boolean> start(BatchOrders.Waiting batch) {
        return CompletableFuture.supplyAsync(
                () -> ask(batch.batch()),
                threadsByInbox.computeIfAbsent(
                        batch.inbox(),
                        inbox -> Executors.newFixedThreadPool(QUESTIONS_AT_ONCE, task -> {
                            Thread thread = new Thread(task, "orders-" + inbox);
                            thread.setDaemon(true);
                            return thread;
                        })));
    }

    private boolean ask(long batch) {
        try {
            return lookup.ask(batch);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error(
                    "The orders of batch {} cannot be asked for while the state cannot be used: {}",
                    batch,
                    Printable.failure(e));
            return false;
        }
    }
}
