package org.quantlims.internal.service.inbox;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Transaction;

/**
 * What last came into an inbox under a name. Instruments use a name again and again, so a sheet can meet the wrong export.
 *
 * @param export the hash of the last export, even if it was rejected
 * @param batch its number
 * @param lateSheet the hash of a sheet of that name that came afterwards, alone
 * @param lateSince when that was first seen
 * @param hadSheet whether the export had a sheet. If not, one that comes alone is probably late.
 * @param lastRead the last batch of the name that could be read
 */
public record UsedName(
        String export,
        long batch,
        @Nullable String lateSheet,
        @Nullable Instant lateSince,
        boolean hadSheet,
        @Nullable Long lastRead) {
    /** By the SHA-256 of the inbox's key, a line feed and the name's stem; for release 1.0.0, of the stem alone. */
    public static final Facts.Topic<UsedName> TOPIC = new Facts.Topic<>("name", UsedName.class);

    /** Returns null for a name that is new. */
    public static @Nullable UsedName read(Transaction transaction, InboxConfig inbox, DroppedFile part) {
        UsedName used = transaction.facts().get(TOPIC, key(inbox, part));
        return used != null ? used : transaction.facts().get(TOPIC, Disk.sha256(InboxScanner.stem(part)));
    }

    void write(Transaction transaction, InboxConfig inbox, DroppedFile part) {
        transaction.facts().put(TOPIC, key(inbox, part), this);
    }

    private static String key(InboxConfig inbox, DroppedFile part) {
        return Disk.sha256(inbox.key() + "\n" + InboxScanner.stem(part));
    }

    UsedName withLateSheet(String hash, Instant since) {
        return new UsedName(export, batch, hash, since, hadSheet, lastRead);
    }

    /** Throws if the sheet came for an export that had none, and now meets another. */
    void checkSheet(Fingerprint content, Drop drop) {
        if (!hadSheet && lateSheet != null && lateSheet.equals(content.sheet()) && !export.equals(content.export())) {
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
                ? Duration.between(lateSince, now)
                : Duration.ZERO;
    }
}
