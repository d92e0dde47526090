package org.quantlims.internal.service.inbox;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Messages;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the log is to say of a drop. It is gathered within the transaction, and written once that has committed. */
final class IntakeLog {
    private static final Logger LOG = LoggerFactory.getLogger(IntakeLog.class);
    private static final int MOST_OF_A_CAUSE = 10;

    private final List<String> news = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    IntakeLog warn(String text) {
        warnings.add(text);
        return this;
    }

    void taken(InboxConfig inbox, String name, long batch, String folder, RunResult run) {
        news.add(name + " is batch " + batch + ", archived as " + folder);
        if (run.results().isEmpty()) {
            warn(name + " has no result to send; see its report in " + folder);
        }
        List<String> notSent = Admission.notSent(inbox, run);
        if (!notSent.isEmpty()) {
            warn("Not sent from " + name + ", since the names do not match samples: " + Messages.listed(notSent));
        }
    }

    /** Adds the first few results of each cause that the transaction has held. The journal has them all. */
    IntakeLog held(Transaction transaction) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (long number : transaction.items().changed()) {
            Item item = transaction.items().find(number, Item.Stage.HELD);
            if (item != null && counts.merge(item.cause(), 1, Integer::sum) <= MOST_OF_A_CAUSE) {
                warn("Number " + number + " is held for " + item.destination() + ": " + item.summary() + ": "
                        + item.note());
            }
        }
        counts.forEach((cause, count) -> {
            if (count > MOST_OF_A_CAUSE) {
                warn((count - MOST_OF_A_CAUSE) + " more are held for " + cause);
            }
        });
        return this;
    }

    void write() {
        news.forEach(LOG::info);
        warnings.forEach(LOG::warn);
    }
}
