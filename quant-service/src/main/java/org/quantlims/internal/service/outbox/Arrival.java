package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.Transaction;

/**
 * A batch that has come in, with what the inbox knows of its past.
 *
 * @param excluded see {@link Specimen#excluded}
 * @param sameExport the earlier batches of the same export
 * @param earlierSamples their samples, and those of the last batch of the same name
 * @param sameName the last batch of the same name; 0 if there is none
 * @param repeat whether all of it has come before, byte for byte
 * @param doubt why all its results are to be held; null if they are not
 */
public record Arrival(
        Item.Origin origin,
        List<Deliverable> results,
        Map<List<String>, Specimen> excluded,
        Set<Long> sameExport,
        Set<String> earlierSamples,
        long sameName,
        boolean repeat,
        @Nullable Reason doubt) {
    /** Returns the messages and the held results that come of it. */
    public List<Item> dispatch(Transaction transaction, List<Destination> destinations) throws IOException {
        List<Item> items = new ArrayList<>();
        for (Destination to : destinations) {
            items.addAll(new Reconciliation(transaction, to, this).carryOut());
        }
        return new Outbox(transaction).standing(items);
    }
}
