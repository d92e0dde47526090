package org.quantlims.internal.service.outbox;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.OrderMatch;
import org.quantlims.internal.service.policy.OrderRules;
import org.quantlims.internal.service.policy.OrderedTest;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Offers the results that are held for want of an order again, with an answer that the LIMS has just given. */
public final class OrderedResults {
    /** How long after its batch came a result still goes, if its test is ordered late. */
    private static final Duration LATEST_ORDER = Duration.ofDays(7);

    private final Transaction transaction;
    private final ServiceConfig config;
    private final List<Destination> destinations;
    private final Map<String, List<OrderedTest>> bySample;

    /** Takes an answer of an inbox's source. */
    public OrderedResults(Transaction transaction, ServiceConfig config, InboxConfig inbox, List<OrderedTest> orders) {
        this.transaction = transaction;
        this.config = config;
        this.destinations = inbox.destinations();
        this.bySample = orders.stream().collect(Collectors.groupingBy(OrderedTest::sample));
    }

    /**
     * Sends what has an order now and nothing else against it, and holds the rest anew.
     *
     * @param asked the items as they were before the question. One that has changed since, as by a release, needs a newer answer.
     */
    public void settle(StoredBatch batch, List<Item> asked) {
        KnownDestinations.update(transaction, config.destinations());
        List<Item> unchanged = asked.stream()
                .filter(item -> item.equals(transaction.items().find(item.number())))
                .toList();
        for (List<Item> group : Decisions.groups(unchanged)) {
            config.destinations().stream()
                    .filter(to -> to.name().equals(group.get(0).destination()))
                    .forEach(to ->
                            offerAgain(new Ledger(transaction, to, group.get(0).origin()), group));
        }
        if (batch.received().plus(LATEST_ORDER).isBefore(transaction.now().toInstant())) {
            closeUnordered(batch);
        }
    }

    private void offerAgain(Ledger ledger, List<Item> group) {
        Function<ReportedResult, OrderMatch> orders = result -> match(ledger, result);
        MessagePacker packer = new MessagePacker(ledger);
        new Dispatch(ledger, packer, orders)
                .decide(group.stream()
                        .filter(item -> transaction.items().stageOf(item.number()) == Item.Stage.HELD)
                        .filter(item -> !(orders.apply(item.result()) instanceof OrderMatch.Missing missing
                                && item.reasons().contains(missing.reason())
                                && !item.reasons().contains(HoldReason.ORDERS_AWAITED)))
                        .map(item -> new Offer(
                                item.result(),
                                transaction.approvals().wasReleased(item.number()),
                                item.number(),
                                item.doubts()))
                        .toList());
        packer.finish();
    }

    private OrderMatch match(Ledger ledger, ReportedResult result) {
        HistoryEntry delivered = ledger.delivered(result);
        return new OrderRules(destinations, bySample.getOrDefault(result.sample(), List.of()))
                .match(result, ledger.to, delivered == null ? null : delivered.specimen());
    }

    private void closeUnordered(StoredBatch batch) {
        Outbox outbox = new Outbox(transaction);
        transaction.items().of(batch.number(), Item.Stage.HELD).stream()
                .filter(item -> item.reasons().contains(HoldReason.NOT_ORDERED))
                .forEach(item -> outbox.journal(
                        "never-ordered",
                        outbox.close(item, "its test was not ordered within seven days"),
                        "results",
                        item.summary()));
    }
}
