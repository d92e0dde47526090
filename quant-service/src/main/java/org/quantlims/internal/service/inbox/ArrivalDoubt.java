package org.quantlims.internal.service.inbox;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Why an export that still waits in the inbox may not be the newest for some of its results. The store keeps it as it is declared here, since after a restart the other exports may have left the inbox.
 *
 * @param contested the results that an export which arrived with it gives differently
 * @param overtakenFrom the first batch that was taken before it without having arrived before it; 0 if there is none
 */
record ArrivalDoubt(List<ResultKey> contested, long overtakenFrom) {
    private static final Facts.Topic<ArrivalDoubt> TOPIC = new Facts.Topic<>("order-doubt", ArrivalDoubt.class);
    private static final ArrivalDoubt NONE = new ArrivalDoubt(List.of(), 0);

    private static String prefix(InboxConfig inbox) {
        return inbox.key() + "\n";
    }

    static ArrivalDoubt of(Transaction transaction, InboxConfig inbox, String export) {
        ArrivalDoubt doubt = transaction.facts().get(TOPIC, prefix(inbox) + export);
        return doubt == null ? NONE : doubt;
    }

    /** Returns the names of an inbox's exports that have a doubt. */
    static Set<String> exports(Transaction transaction, InboxConfig inbox) {
        return transaction.facts().all(TOPIC).keySet().stream()
                .filter(name -> name.startsWith(prefix(inbox)))
                .map(name -> name.substring(prefix(inbox).length()))
                .collect(Collectors.toSet());
    }

    static void change(Transaction transaction, InboxConfig inbox, String export, UnaryOperator<ArrivalDoubt> change) {
        transaction.facts().put(TOPIC, prefix(inbox) + export, change.apply(of(transaction, inbox, export)));
    }

    static void forget(Transaction transaction, InboxConfig inbox, String export) {
        transaction.facts().delete(TOPIC, prefix(inbox) + export);
    }

    ArrivalDoubt contestedIn(List<ResultKey> more) {
        return new ArrivalDoubt(
                Stream.concat(contested.stream(), more.stream()).distinct().toList(), overtakenFrom);
    }

    ArrivalDoubt overtakenBy(long batch) {
        return overtakenFrom == 0 ? new ArrivalDoubt(contested, batch) : this;
    }

    /** Returns those of the export's results that are to be held. */
    Set<ResultKey> resultsToHold(RunResult run, Transaction transaction, InboxConfig inbox) {
        Set<ResultKey> doubted = new LinkedHashSet<>(contested);
        if (overtakenFrom > 0) {
            for (ReportedResult result : ReportedResult.of(run)) {
                if (!result.failed()
                        && inbox.destinations().stream()
                                .flatMap(
                                        to -> transaction.histories().of(to.name(), result.sample()).entries().stream())
                                .anyMatch(rivalOf(result).and(entry -> isNew(transaction, entry.batch())))) {
                    doubted.add(result.key());
                }
            }
        }
        return doubted;
    }

    private Predicate<HistoryEntry> rivalOf(ReportedResult result) {
        return entry -> entry.batch() >= overtakenFrom
                && entry.analyte().equals(result.analyte())
                && entry.figures().number() != null
                && !entry.figures().equals(result.figures())
                && !entry.specimen().isBefore(result.specimen())
                && !result.specimen().isBefore(entry.specimen());
    }

    private static boolean isNew(Transaction transaction, long number) {
        StoredBatch batch = transaction.batches().find(number);
        return batch == null || batch.repeats() == null;
    }
}
