package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** The unit that was last sent for each analyte from one batch's inbox. A method that has lost a key shows in a changed unit. */
public final class SentUnits {
    /** By {@link #name}; empty for a result with no unit. */
    public static final Facts.Topic<String> TOPIC = new Facts.Topic<>("unit", String.class);

    private final Facts facts;
    private final String inbox;
    private final Map<String, Optional<String>> known = new HashMap<>();

    SentUnits(Transaction transaction, long batch) {
        StoredBatch stored = transaction.batches().find(batch);
        this.facts = transaction.facts();
        this.inbox = stored == null ? "" : requireNonNullElse(stored.inbox(), "");
    }

    public static String name(String inbox, String analyte) {
        return inbox + "\n" + analyte;
    }

    /** Looks the analytes up now, so that what this batch sends to one destination does not change the answer for the next. */
    Set<ResultKey> changedIn(List<ReportedResult> results) {
        return results.stream()
                .filter(result -> !result.failed()
                        && last(result).filter(unit -> !hasUnit(result, unit)).isPresent())
                .map(ReportedResult::key)
                .collect(Collectors.toSet());
    }

    void note(ReportedResult sent) {
        Optional<String> unit = Optional.of(requireNonNullElse(sent.figures().unit(), ""));
        // A control is read from the curve, whose unit need not be that of the samples.
        if (!sent.isControl() && !unit.equals(last(sent))) {
            facts.put(TOPIC, name(inbox, sent.analyte()), unit.get());
            known.put(sent.analyte(), unit);
        }
    }

    private Optional<String> last(ReportedResult result) {
        return known.computeIfAbsent(
                result.analyte(), analyte -> Optional.ofNullable(facts.get(TOPIC, name(inbox, analyte))));
    }

    private static boolean hasUnit(ReportedResult result, String unit) {
        return unit.isEmpty() ? result.figures().unit() == null : result.hasUnit(unit);
    }
}
