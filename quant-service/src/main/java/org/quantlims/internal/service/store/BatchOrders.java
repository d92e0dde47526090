package org.quantlims.internal.service.store;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.OrderedTest;

/** Which batches take their orders from a LIMS, and what it last said of each, within one transaction. */
public final class BatchOrders {
    private static final Facts.Topic<Boolean> REQUIRED = new Facts.Topic<>("orders-required", Boolean.class);
    private static final Facts.Topic<Answered> ANSWERED = new Facts.Topic<>("orders-answered", Answered.class);
    private static final Facts.Topic<String> FAILURE = new Facts.Topic<>("orders-failure", String.class);

    private final Handle sql;
    private final Facts facts;
    private final Items items;

    /**
     * An answer of a source of orders. The archive keeps it as it is declared here too.
     *
     * @param time when the source first gave this answer
     */
    public record Answered(String source, Instant time, List<String> samples, List<OrderedTest> orders) {}

    /**
     * A batch with results that are held for want of an order.
     *
     * @param unasked a text that changes whenever another of its results comes to wait for an answer; empty if none does
     * @param urgent whether the LIMS is expected to have more to say, which it is not of tests that were cancelled or never ordered
     */
    public record Waiting(long batch, String inbox, String unasked, boolean urgent) {}

    BatchOrders(Handle sql, Facts facts, Items items) {
        this.sql = sql;
        this.facts = facts;
        this.items = items;
    }

    /** Says whether a batch's results go only with an order. */
    public void require(long batch, boolean required) {
        if (required) {
            facts.put(REQUIRED, String.valueOf(batch), true);
        } else {
            facts.delete(REQUIRED, String.valueOf(batch));
        }
    }

    public boolean areRequired(long batch) {
        return facts.get(REQUIRED, String.valueOf(batch)) != null;
    }

    /** Returns null if the source has not answered yet. */
    public @Nullable Answered lastAnswer(long batch) {
        return facts.get(ANSWERED, String.valueOf(batch));
    }

    public void noteAnswer(long batch, Answered answer) {
        facts.put(ANSWERED, String.valueOf(batch), answer);
    }

    /** Returns why the last question had no answer; null if it had one. */
    public @Nullable String failure(long batch) {
        return facts.get(FAILURE, String.valueOf(batch));
    }

    public void noteFailure(long batch, @Nullable String failure) {
        if (failure == null) {
            facts.delete(FAILURE, String.valueOf(batch));
        } else {
            facts.put(FAILURE, String.valueOf(batch), failure);
        }
    }

    /** Returns the batches that wait for orders, the newest first. */
    public List<Waiting> waiting() {
        items.flush();
        return sql.select("""
                        SELECT batch, (SELECT inbox FROM batch b WHERE b.number = item.batch) AS inbox,
                            max(instr(reasons, '"ORDERS_AWAITED"') OR instr(reasons, '"NO_ORDER"')) AS urgent,
                            coalesce(total(number) FILTER (WHERE instr(reasons, '"ORDERS_AWAITED"'))
                                || max(since) FILTER (WHERE instr(reasons, '"ORDERS_AWAITED"')), '') AS unasked
                        FROM item
                        WHERE stage = 'HELD' AND (instr(reasons, '"ORDERS_AWAITED"') OR instr(reasons, '"NO_ORDER"')
                            OR instr(reasons, '"NOT_ORDERED"') OR instr(reasons, '"ORDER_CANCELLED"'))
                        GROUP BY batch ORDER BY batch DESC
                        """)
                .map((row, context) -> new Waiting(
                        row.getLong("batch"),
                        row.getString("inbox"),
                        row.getString("unasked"),
                        row.getBoolean("urgent")))
                .list();
    }
}
