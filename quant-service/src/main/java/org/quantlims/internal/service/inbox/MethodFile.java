package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An inbox's method, which follows its file from one batch to the next. */
public final class MethodFile {
    private static final Logger LOG = LoggerFactory.getLogger(MethodFile.class);

    /** The hash of each inbox's method as it was last used, by the inbox's key. */
    public static final Facts.Topic<String> TOPIC = new Facts.Topic<>("method", String.class);

    /** The hash of the last method of an inbox that was empty, and valid because it had never been anything else. */
    private static final Facts.Topic<String> EMPTY = new Facts.Topic<>("empty-method", String.class);

    private static final Pattern BLANK_LINE = Pattern.compile("(?s)[\\s\\uFEFF]*+(---|\\.\\.\\.)?\\s*(#.*)?");

    private final InboxConfig inbox;
    private final Store store;
    private @Nullable MethodText method;
    private @Nullable String hash;
    private long changedAt;
    private boolean loaded;

    public MethodFile(InboxConfig inbox, Store store) {
        this.inbox = inbox;
        this.store = store;
    }

    /** Reads an inbox's method. One that has become empty is invalid, since a failed save leaves it so. */
    public static MethodText read(Transaction transaction, InboxConfig inbox) {
        MethodText read = MethodText.load(inbox.methodFile());
        String now = read.method().sha256();
        String before = transaction.facts().get(TOPIC, inbox.key());
        if (now != null
                && before != null
                && !before.isEmpty()
                && !before.equals(now)
                && isEmpty(read)
                && !before.equals(transaction.facts().get(EMPTY, inbox.key()))) {
            throw QuantException.input(
                    String.valueOf(inbox.methodFile()),
                    "this method has become empty",
                    "Put its content back, or write {} in it if the defaults are meant");
        }
        return read;
    }

    private static boolean isEmpty(MethodText method) {
        return method.text().lines().allMatch(line -> BLANK_LINE.matcher(line).matches());
    }

    /** Returns the method; null if its file is invalid, has not settled, or has changed since {@link #look}. */
    public @Nullable MethodText unchanged() {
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
        if (inbox.methodFile() == null) {
            return "";
        }
        // A file that is open for writing cannot be loaded, so its closing must count as a change.
        try (InputStream in = Channels.newInputStream(SharedFiles.openWithoutWriters(inbox.methodFile()))) {
            return Disk.sha256(in.readAllBytes());
        } catch (IOException e) {
            return e.toString();
        }
    }

    private @Nullable MethodText load(String expected) throws IOException {
        MethodText read;
        try {
            read = store.read(transaction -> read(transaction, inbox));
        } catch (QuantException e) {
            store.checkSound();
            LOG.error("The batches of {} wait for a valid method: {}", inbox.key(), Printable.failure(e));
            return null;
        }
        if (!expected.equals(Objects.requireNonNullElse(read.method().sha256(), ""))) {
            // It changed again while it was read.
            hash = "unsettled";
            return null;
        }
        record(expected, isEmpty(read));
        return read;
    }

    private void record(String now, boolean empty) throws IOException {
        store.update(transaction -> {
            String before = transaction.facts().get(TOPIC, inbox.key());
            if (!now.equals(before)) {
                transaction.facts().put(TOPIC, inbox.key(), now);
            }
            if (empty) {
                transaction.facts().put(EMPTY, inbox.key(), now);
            }
            if (before != null && !now.equals(before)) {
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
        });
    }
}
