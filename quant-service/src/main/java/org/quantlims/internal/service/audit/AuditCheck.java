package org.quantlims.internal.service.audit;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.InboxRemoval;
import org.quantlims.internal.service.store.AuditEntry;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Checks that the audit trail is an unbroken chain, and that the archive has the records that it names, and no others. */
public final class AuditCheck {
    private final Store store;
    private final Archive archive;
    private final ArchivedRecords records;

    /**
     * What a check found.
     *
     * @param fault the first entry or file that was changed, removed or inserted; null if there is none
     */
    public record Outcome(
            AuditEntry last, int records, @Nullable String fault) {}

    /** Follows the chain, and keeps its first break. */
    private static final class Chain {
        private AuditEntry last = AuditEntry.START;
        private @Nullable String fault;

        void follow(AuditEntry entry) {
            if (fault == null && entry.number() > last.number() + 1) {
                fault = "Entry " + (last.number() + 1) + " was removed.";
            } else if (fault == null && !entry.equals(last.followedBy(entry.text()))) {
                fault = "Entry " + entry.number() + " was changed or inserted.";
            }
            last = entry;
        }

        @Nullable
        String faultUpTo(AuditEntry head) {
            if (fault != null || (last.number() == head.number() && last.hash().equals(head.hash()))) {
                return fault;
            }
            return last.number() < head.number()
                    ? "Entry " + (last.number() + 1) + " was removed."
                    : last.number() > head.number()
                            ? "Entry " + (head.number() + 1) + " was inserted."
                            : "Entry " + last.number() + " was changed.";
        }
    }

    @Inject
    AuditCheck(Store store, Archive archive, ArchivedRecords records) {
        this.store = store;
        this.archive = archive;
        this.records = records;
    }

    /** Checks all, while the service may run. A batch that is just on its way into the archive can look like a fault, so a fault is looked at twice. */
    public Outcome run() throws IOException {
        Outcome first = store.read(this::check);
        return first.fault() == null ? first : store.read(this::check);
    }

    private Outcome check(Transaction transaction) throws IOException {
        Chain chain = new Chain();
        transaction.audit().visit(chain::follow);
        String fault = chain.faultUpTo(transaction.audit().head());
        // An older release's state has no trail until it is imported.
        if (fault != null || chain.last.number() == 0) {
            return new Outcome(chain.last, 0, fault);
        }
        Map<String, String> expected = ArchivedRecords.inTrail(transaction.audit());
        return new Outcome(chain.last, expected.size(), firstWrongRecord(transaction, expected));
    }

    private @Nullable String firstWrongRecord(Transaction transaction, Map<String, String> expected)
            throws IOException {
        Map<Path, Path> onTheirWay = new HashMap<>();
        for (InboxRemoval removal : transaction.facts().all(InboxRemoval.TOPIC).values()) {
            StoredBatch batch = transaction.batches().get(removal.batch());
            onTheirWay.put(
                    records.file(batch.archive()),
                    archive.hidden(String.valueOf(batch.number())).resolve(Archive.RECORD));
        }
        for (Map.Entry<String, String> record : expected.entrySet()) {
            Path file = records.file(record.getKey());
            Path found = Files.exists(file) ? file : onTheirWay.getOrDefault(file, file);
            if (!Files.exists(found)) {
                return "The record " + file + " was removed.";
            }
            if (!Disk.sha256(found).equals(record.getValue())) {
                return "The record " + file + " was changed.";
            }
        }
        if (ArchivedRecords.areUnseen(transaction.audit())) {
            return null;
        }
        List<String> unknown = records.inArchive().stream()
                .filter(name -> !expected.containsKey(name))
                .toList();
        // What has come in since this check began is in the trail by now.
        Set<String> since = unknown.isEmpty()
                ? Set.of()
                : store.read(later -> ArchivedRecords.inTrail(later.audit())).keySet();
        return unknown.stream()
                .filter(name -> !since.contains(name))
                .findFirst()
                .map(name -> "The record " + records.file(name) + " was inserted.")
                .orElse(null);
    }
}
