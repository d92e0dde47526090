package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.State;

/**
 * Where a drop folder was at its last delivery. When a share is unmounted its path is gone, or leads to the local disk,
 * where no LIMS looks. The state stores this as it is declared.
 *
 * @param store its file store; null if only release 1.0.0 has delivered there
 */
public record KnownFolder(String path, @Nullable String store) {
    public static String file(String destination) {
        return "folders/" + destination + ".json";
    }

    /** Returns why nothing may be written for a destination now; null if it may. */
    static @Nullable String objection(State state, Destination to) throws IOException {
        KnownFolder known = known(state, to);
        if (known == null) {
            return null;
        }
        if (!Files.isDirectory(Path.of(known.path))) {
            return known.path + " is gone; mount its share, or make the folder again";
        }
        String store = store(known.path);
        return known.store == null || known.store.equals(store)
                ? null
                : known.path + " is on " + store + ", and was on " + known.store
                        + "; mount its share, or if it has moved for good, delete "
                        + state.root().resolve(file(to.name()));
    }

    /** Notes where a file has been delivered. */
    static void remember(State state, Destination to) throws IOException {
        KnownFolder known = known(state, to);
        if (to.isFolder() && (known == null || known.store == null)) {
            KnownFolder now =
                    new KnownFolder(to.delivery().address(), store(to.delivery().address()));
            state.change(transaction -> {
                transaction.write(file(to.name()), now);
                return true;
            });
        }
    }

    private static @Nullable KnownFolder known(State state, Destination to) throws IOException {
        KnownFolder known = to.isFolder() ? state.view().read(file(to.name()), KnownFolder.class) : null;
        return known != null && known.path.equals(to.delivery().address()) ? known : null;
    }

    private static @Nullable String store(String path) {
        try {
            FileStore store = Files.getFileStore(Path.of(path));
            return store + " " + store.type();
        } catch (IOException e) {
            // Java finds no store in some containers, and a share that has gone stale has none.
            return null;
        }
    }
}
