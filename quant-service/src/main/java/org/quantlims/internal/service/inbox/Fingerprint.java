package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.RunRecord;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.store.Transaction;

/**
 * What a batch is made of, by SHA-256, and what the state remembers of earlier batches.
 *
 * @param sheet null if there is no sheet
 * @param method null if there is no method file
 */
record Fingerprint(
        String export, @Nullable String sheet, @Nullable String method) {
    /** The batches that were computed from one export. The state stores this as it is declared. */
    record Seen(List<Use> uses) {}

    /**
     * One batch that was computed from the export.
     *
     * @param inbox its {@link InboxConfig#key}; null if release 1.0.0 stored it
     * @param samples those whose results were to be sent; null if release 1.0.0 stored it
     */
    record Use(
            Fingerprint content,
            Item.Origin origin,
            @Nullable String inbox,
            @Nullable List<String> samples) {
        List<String> samplesIn(Path archive) {
            if (samples != null) {
                return samples;
            }
            try {
                return RunRecord.open(InboxRemoval.archived(archive, origin)).preferredResults().stream()
                        .map(RunRecord.Entry::sample)
                        .distinct()
                        .toList();
            } catch (QuantException e) {
                // Old batches may have been cleared out of the archive.
                return List.of();
            }
        }
    }

    /** Hashes a drop that is, or has been copied, in a folder. */
    static Fingerprint of(Drop drop, Path folder, @Nullable String method) throws IOException {
        return new Fingerprint(
                Disk.sha256(drop.first().in(folder)),
                drop.sheets().isEmpty()
                        ? null
                        : Disk.sha256(drop.sheets().get(0).in(folder)),
                method);
    }

    /** Returns the last batch that this repeats, or null. An export alone also repeats a batch that had a sheet for it. */
    @Nullable
    Use repeats(Transaction transaction) throws IOException {
        return all(transaction, export).stream()
                .filter(use -> use.content().equals(this)
                        || (sheet == null && use.content().sheet() != null))
                .reduce((first, second) -> second)
                .orElse(null);
    }

    /** Returns the batches of an export in one inbox. Another inbox's method may rightly give other results. */
    static List<Use> uses(Transaction transaction, String export, InboxConfig inbox) throws IOException {
        return all(transaction, export).stream()
                .filter(use -> use.inbox() == null || use.inbox().equals(inbox.key()))
                .toList();
    }

    static void remember(Transaction transaction, Use use) throws IOException {
        List<Use> uses = new ArrayList<>(all(transaction, use.content().export()));
        uses.add(use);
        transaction.write(Transaction.keyed("seen", use.content().export()), new Seen(uses));
    }

    private static List<Use> all(Transaction transaction, String export) throws IOException {
        Seen seen = transaction.read(Transaction.keyed("seen", export), Seen.class);
        return seen == null ? List.of() : seen.uses();
    }
}
