package org.quantlims.internal.service.outbox;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Transaction;

/** What the log says of the results that a transaction has held. The journal has them all. */
public final class HeldLog {
    private static final int MOST_OF_A_CAUSE = 10;

    private HeldLog() {}

    /** Returns a line for the first few of each cause. It leaves out what only waits for the LIMS, since nobody need act on that. */
    public static List<String> lines(Transaction transaction) {
        List<String> lines = new ArrayList<>();
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (long number : transaction.items().changed()) {
            Item item = transaction.items().find(number, Item.Stage.HELD);
            if (item != null
                    && !item.reasons().contains(HoldReason.ORDERS_AWAITED)
                    && !item.reasons().contains(HoldReason.NOT_ORDERED)
                    && counts.merge(item.cause(), 1, Integer::sum) <= MOST_OF_A_CAUSE) {
                lines.add("Number " + number + " is held for " + item.destination() + ": " + item.summary() + ": "
                        + item.note());
            }
        }
        counts.forEach((cause, count) -> {
            if (count > MOST_OF_A_CAUSE) {
                lines.add((count - MOST_OF_A_CAUSE) + " more are held for " + cause);
            }
        });
        return lines;
    }
}
