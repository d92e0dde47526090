package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.store.Transaction;

/**
 * What last came into an inbox under a name. Instruments use a name again and again, so a sheet can meet the wrong export.
 * The state stores this as it is declared; what release 1.0.0 did not store is null.
 *
 * @param export the hash of the last export, even if it was rejected
 * @param batch its number
 * @param lateSheet the hash of a sheet of that name that came afterwards, alone
 * @param lateSince when that was first seen, as an instant
 * @param hadSheet whether the export had a sheet; release 1.0.0 stored only those without
 * @param last the last batch that gave results
 */
public record UsedName(
        String export,
        long batch,
        @Nullable String lateSheet,
        @Nullable String lateSince,
        @Nullable Boolean hadSheet,
        Fingerprint.@Nullable Use last) {
    /** Returns null for a name that is new. */
    public static @Nullable UsedName read(Transaction transaction, InboxConfig inbox, DroppedFile part)
            throws IOException {
        UsedName used = transaction.read(file(inbox, part), UsedName.class);
        return used != null ? used : transaction.read(fileOfAnyInbox(Inbox.stem(part)), UsedName.class);
    }

    void write(Transaction transaction, InboxConfig inbox, DroppedFile part) {
        transaction.write(file(inbox, part), this);
    }

    private static String file(InboxConfig inbox, DroppedFile part) {
        return Transaction.keyed("names", inbox.key() + "\n" + Inbox.stem(part));
    }

    /** Returns where release 1.0.0, which had one inbox, kept a name. */
    static String fileOfAnyInbox(String stem) {
        return Transaction.keyed("names", stem);
    }

    /** Returns whether the last export went without a sheet, so that one which comes alone is probably late. */
    public boolean lacksSheet() {
        return !Boolean.TRUE.equals(hadSheet);
    }

    UsedName withLateSheet(String hash, Instant since) {
        return new UsedName(export, batch, hash, since.toString(), hadSheet, last);
    }

    /** Throws if the sheet came for an export that had none, and now meets another. */
    void checkSheet(Fingerprint content, Drop drop) {
        if (lacksSheet()
                && lateSheet != null
                && lateSheet.equals(content.sheet())
                && !export.equals(content.export())) {
            throw QuantException.input(
                    drop.sheets().get(0).shown(),
                    "this sheet came alone after batch " + batch
                            + ", another export of the same name, and may have been meant for that one",
                    "Drop it again together with the right export");
        }
    }

    /** Returns how long a sheet is known to have waited alone. */
    Duration waited(Fingerprint content, Instant now) {
        return lateSince != null && Objects.equals(lateSheet, content.sheet())
                ? Duration.between(Instant.parse(lateSince), now)
                : Duration.ZERO;
    }
}
