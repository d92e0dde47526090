package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Transaction;

/**
 * Where a drop folder was at its last delivery. When a share is unmounted its path is gone, or leads to the local disk, where no
 * LIMS looks.
 *
 * @param store its file store; null if that is not known
 */
public record KnownFolder(String path, @Nullable String store) {
    /** By the destination's name. */
    public static final Facts.Topic<KnownFolder> TOPIC = new Facts.Topic<>("folder", KnownFolder.class);

    /** Returns null for another kind of destination, and for a folder that has had no delivery yet. */
    static @Nullable KnownFolder of(Transaction transaction, Destination to) {
        KnownFolder known = to.isFolder() ? transaction.facts().get(TOPIC, to.name()) : null;
        return known != null && known.path.equals(to.delivery().address()) ? known : null;
    }

    /** Returns a destination's folder as it is now. */
    static KnownFolder now(Destination to) {
        return new KnownFolder(to.delivery().address(), storeOf(to.delivery().address()));
    }

    /** Returns why nothing may be written there now; null if it may. */
    @Nullable
    String objection(Destination to) {
        if (!Files.isDirectory(Path.of(path))) {
            return path + " is gone; mount its share, or make the folder again";
        }
        String now = storeOf(path);
        return store == null || store.equals(now)
                ? null
                : path + " is on " + now + ", and was on " + store
                        + "; mount its share, or if it has moved for good, run quant outbox moved CONFIG " + to.name();
    }

    private static @Nullable String storeOf(String path) {
        try {
            FileStore store = Files.getFileStore(Path.of(path));
            return store + " " + store.type();
        } catch (IOException e) {
            // Java finds no store in some containers, and a share that has gone stale has none.
            return null;
        }
    }
}
