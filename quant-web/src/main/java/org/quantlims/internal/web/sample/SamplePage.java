package org.quantlims.internal.web.sample;

import java.util.List;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.store.BatchSummary;

/**
 * What a search found.
 *
 * @param name the one sample whose history is shown; empty if the text names none, or several
 * @param has what each LIMS has of it now
 */
public record SamplePage(
        String typed,
        List<BatchSummary> batches,
        List<Found> samples,
        String name,
        List<Delivered> has,
        List<SampleEvent> events,
        PastDecisions past) {
    /** A sample in a batch. */
    public record Found(String sample, BatchSummary batch) {}

    /** One result that a LIMS has, or is about to get. */
    public record Delivered(String destination, HistoryEntry entry, String outcome) {}
}
