package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Store;

/** The secrets by which the system's user enters {@code quant open}. They pass through the store, so a second start can make one for the first. */
public final class EntrySecrets {
    private static final Duration LIFE = Duration.ofMinutes(5);
    /** By the secret's SHA-256. */
    private static final Facts.Topic<Entry> SECRETS = new Facts.Topic<>("entry-secret", Entry.class);

    private static final Facts.Topic<Integer> PORT = new Facts.Topic<>("port", Integer.class);

    private final Store store;

    record Entry(Instant until, String page) {}

    @Inject
    EntrySecrets(Store store) {
        this.store = store;
    }

    /** Notes the port that the workbench listens on; with null, that it does not listen yet. */
    public void announce(@Nullable Integer port) throws IOException {
        store.update(transaction -> {
            transaction
                    .facts()
                    .all(SECRETS)
                    .keySet()
                    .forEach(old -> transaction.facts().delete(SECRETS, old));
            transaction.facts().put(PORT, "", requireNonNullElse(port, 0));
        });
    }

    /** Returns an address that logs in once, within a few minutes, and leads to a page; null if the workbench does not listen yet. */
    public @Nullable String addressOf(String page) throws IOException {
        String secret = Tokens.next();
        int port = store.change(transaction -> {
            transaction
                    .facts()
                    .put(SECRETS, Disk.sha256(secret), new Entry(store.now().plus(LIFE), page));
            return requireNonNullElse(transaction.facts().get(PORT, ""), 0);
        });
        return port == 0 ? null : "http://127.0.0.1:" + port + "/enter?secret=" + secret;
    }

    /** Uses a secret up, and returns its page; null if it is wrong, used or too old. */
    @Nullable
    String redeem(String secret) throws IOException {
        return store.change(transaction -> {
                    Entry entry = transaction.facts().get(SECRETS, Disk.sha256(secret));
                    transaction.facts().delete(SECRETS, Disk.sha256(secret));
                    return Optional.ofNullable(entry)
                            .filter(found -> found.until().isAfter(store.now()))
                            .map(Entry::page);
                })
                .orElse(null);
    }
}
