package org.quantlims.internal.service.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The numbers of a sample's messages that can still go, or be stopped. */
public record WaitingMessages(Set<Long> pending, Set<Long> refused) {
    public static final WaitingMessages NONE = new WaitingMessages(Set.of(), Set.of());

    /** Returns whether a result is held, or is in a refused message that can still go. */
    boolean awaitsPerson(SampleHistory history, HistoryEntry entry) {
        return entry.fate() == HistoryEntry.Fate.HELD
                || (entry.fate() == HistoryEntry.Fate.REFUSED
                        && entry.kind() != HistoryEntry.Kind.REPEAT
                        && refused.contains(entry.item())
                        && history.newer(entry.analyte(), entry.code(), entry.version(), entry.figures()) == null);
    }

    /** Returns the results that one of a version would replace: what the receiver has, and what waits for a person. */
    List<HistoryEntry> rivals(SampleHistory history, Version version) {
        List<HistoryEntry> rivals = new ArrayList<>(history.delivered());
        history.entries().stream()
                .filter(entry ->
                        entry.version().isBefore(version) && !entry.withdraws() && awaitsPerson(history, entry))
                .forEach(rivals::add);
        return rivals;
    }
}
