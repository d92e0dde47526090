package org.quantlims.cli.internal.service.inbox;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.store.Transaction;
import org.quantlims.core.Method;

/**
 * What a batch is made of, by SHA-256, and what the state remembers of earlier batches.
 *
 * @param sheet null if there is no sheet
 * @param method null if there is no method file
 */
public record Fingerprint(
        String export, @Nullable String sheet, @Nullable String method) {
    /** The batches that were computed from one export. The state stores this as it is declared. */
    record Seen(List<Use> uses) {}

    /** One batch that was computed from the export. */
    record Use(Fingerprint content, Item.Origin origin) {}

    /**
     * The last export of a name, if it was taken without a sheet. The state stores this as it is declared.
     *
     * @param lateSheet the hash of a sheet of that name that came afterwards, alone
     */
    record Sheetless(String export, long batch, @Nullable String lateSheet) {
        public static String file(DroppedFile part) {
            return Transaction.keyed("names", Inbox.stem(part));
        }
    }

    /** Hashes a drop that is, or has been copied, in a folder. */
    public static Fingerprint of(Drop drop, Path folder, Method method) throws IOException {
        return new Fingerprint(
                Disk.sha256(drop.first().in(folder)),
                drop.sheets().isEmpty()
                        ? null
                        : Disk.sha256(drop.sheets().get(0).in(folder)),
                method.sha256());
    }

    /** Returns the batch that this repeats, or null. An export alone also repeats a batch that had a sheet for it. */
    public Item.@Nullable Origin repeats(Transaction transaction) throws IOException {
        return uses(transaction).stream()
                .filter(use -> use.content().equals(this)
                        || (sheet == null && use.content().sheet() != null))
                .map(Use::origin)
                .findFirst()
                .orElse(null);
    }

    /** Throws if the sheet may have been meant for an earlier export of the same name. */
    public void checkSheet(Transaction transaction, Drop drop) throws IOException {
        if (sheet != null) {
            DroppedFile part = drop.sheets().get(0);
            Sheetless earlier = transaction.read(Sheetless.file(part), Sheetless.class);
            if (earlier != null && sheet.equals(earlier.lateSheet()) && !export.equals(earlier.export())) {
                throw QuantException.input(
                        part.shown(),
                        "this sheet came alone after batch " + earlier.batch()
                                + ", another export of the same name, and may have been meant for that one",
                        "Drop it again together with the right export");
            }
        }
    }

    public void remember(Transaction transaction, Item.Origin origin) throws IOException {
        List<Use> uses = new ArrayList<>(uses(transaction));
        uses.add(new Use(this, origin));
        transaction.write(file(), new Seen(uses));
    }

    private List<Use> uses(Transaction transaction) throws IOException {
        Seen seen = transaction.read(file(), Seen.class);
        return seen == null ? List.of() : seen.uses();
    }

    private String file() {
        return Transaction.keyed("seen", export);
    }
}
