package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.core.Method;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An inbox's method, which follows its file from one batch to the next. */
public final class MethodFile {
    private static final Logger LOG = LoggerFactory.getLogger(MethodFile.class);
    private static final String FILE = "methods.json";

    private final InboxConfig inbox;
    private final State state;
    private @Nullable Method method;
    private @Nullable String hash;
    private long changedAt;
    private boolean loaded;

    /** The hash of each inbox's method as it was last used. The state stores this as it is declared. */
    record Known(Map<String, String> hashes) {}

    public MethodFile(InboxConfig inbox, State state) {
        this.inbox = inbox;
        this.state = state;
    }

    /** Returns the method; null if its file is invalid, has not settled, or has changed since {@link #look}. */
    public @Nullable Method unchanged() {
        return method != null && hash().equals(hash) ? method : null;
    }

    /** Loads the file if it has changed and settled. Half a file can be a valid method. */
    public void look() throws IOException {
        String now = hash();
        boolean first = hash == null;
        if (!now.equals(hash)) {
            hash = now;
            changedAt = System.nanoTime();
            method = null;
            loaded = false;
            if (!first) {
                return;
            }
        }
        if (!loaded && (first || System.nanoTime() - changedAt >= inbox.settle().toNanos())) {
            method = load(now);
            loaded = true;
        }
    }

    private String hash() {
        try {
            return inbox.methodFile() == null ? "" : Disk.sha256(Files.readAllBytes(inbox.methodFile()));
        } catch (IOException e) {
            return e.toString();
        }
    }

    private @Nullable Method load(String expected) throws IOException {
        Method read;
        try {
            read = inbox.method();
        } catch (QuantException e) {
            LOG.error("The batches of {} wait for a valid method: {}", inbox.key(), Printable.failure(e));
            return null;
        }
        if (!expected.equals(Objects.requireNonNullElse(read.sha256(), ""))) {
            // It changed again while it was read.
            hash = "unsettled";
            return null;
        }
        record(expected);
        return read;
    }

    private void record(String now) throws IOException {
        Known known = state.view().read(FILE, Known.class);
        Map<String, String> hashes = new TreeMap<>(known == null ? Map.of() : known.hashes());
        String before = hashes.put(inbox.key(), now);
        if (!now.equals(before)) {
            state.change(transaction -> {
                transaction.write(FILE, new Known(hashes));
                if (before != null) {
                    transaction.journal(
                            "method-changed",
                            "inbox",
                            inbox.key(),
                            "file",
                            String.valueOf(inbox.methodFile()),
                            "sha256",
                            now,
                            "before",
                            before);
                    LOG.info("The method of {} has changed, and is used from the next batch", inbox.key());
                }
                return true;
            });
        }
    }
}
