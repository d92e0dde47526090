package org.quantlims.internal.service.inbox;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Messages;
import org.quantlims.internal.service.batch.Admission;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.outbox.HeldLog;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the log is to say of a drop. It is gathered within the transaction, and written once that has committed. */
final class IntakeLog {
    private static final Logger LOG = LoggerFactory.getLogger(IntakeLog.class);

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

    /** Adds what the transaction has held. */
    IntakeLog held(Transaction transaction) {
        warnings.addAll(HeldLog.lines(transaction));
        return this;
    }

    void write() {
        news.forEach(LOG::info);
        warnings.forEach(LOG::warn);
    }
}
