package org.quantlims.internal.service.upgrade;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

/**
 * Turns a state of format 1 into a database. The database is built aside and moved into place, {@code format.json} is rewritten, and
 * then the old files move to {@code format-1}. Until {@code format.json} is rewritten the state is still whole in format 1, so a kill at
 * any point loses nothing.
 */
public final class Upgrade {
    private static final String OLD_FOLDER = "format-1";

    /** Only these move, since the logs or anything else may be configured to lie in the state's folder. */
    private static final Pattern OLD_NAME = Pattern.compile(
            "held|pending|refused|closed|samples|seen|names|departures|folders|users|commit"
                    + "|(last-batch|last-number|last-look|destinations|methods|upgraded|not-sent|restored|answer-.+)\\.json");

    private final ServiceConfig config;
    private final StateFolder folder;
    private final Clock clock;

    public Upgrade(ServiceConfig config, Clock clock) {
        this.config = config;
        this.folder = new StateFolder(config.state());
        this.clock = clock;
    }

    /** Returns whether the state is of format 1. One to which only a user had been added had no {@code format.json} yet. */
    public boolean isDue() throws IOException {
        StateFolder.Format format = folder.format();
        return format == null ? !Files.exists(folder.database()) && !oldNames().isEmpty() : format.formatVersion() == 1;
    }

    /** Returns the state as it would be after the upgrade, in a database that is thrown away on closing. */
    public Store preview(String stateId) throws IOException {
        Store store = Store.scratch(null, clock);
        try {
            store.update(transaction -> {
                StateImport state = new StateImport(config, stateId, new OldFiles(folder), transaction);
                state.run();
                // Whoever watches the service may not be allowed to read the passwords.
                if (Files.isReadable(folder.root().resolve("users"))) {
                    state.importAccounts();
                }
            });
            return store;
        } catch (IOException | RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Upgrades the state. Call it in the state's turn. */
    public void run(String stateId) throws IOException {
        if (!folder.isClaimedHere() && folder.isClaimed()) {
            throw QuantException.input(
                    folder.root().toString(),
                    "an older Quant is running on this state, which this one must upgrade before it can change it",
                    "Stop that service first, or use the older Quant's commands");
        }
        Closeable claim = folder.isClaimedHere() ? () -> {} : folder.claim();
        try (claim) {
            OldFiles files = new OldFiles(folder);
            StateFolder aside = new StateFolder(folder.root().resolve("importing"));
            List<Long> unreadable = build(aside, stateId, files);
            Disk.append(folder.journal(), files.linesNotYetWritten());
            // What is in the way is from a killed upgrade, or from before somebody went back to the older release.
            folder.setAside(
                    Stream.concat(
                                    folder.databaseFiles().stream(),
                                    Stream.of(folder.root().resolve(OLD_FOLDER)))
                            .toList(),
                    clock.instant());
            Disk.rename(aside.database(), folder.database());
            Disk.delete(aside.root());
            Disk.createFolder(folder.root().resolve(OLD_FOLDER));
            Disk.replace(
                    folder.root()
                            .resolve(OLD_FOLDER)
                            .resolve(folder.formatFile().getFileName()),
                    Json.MAPPER.writeValueAsBytes(new StateFolder.Format(1, stateId)));
            folder.writeFormat(stateId);
            try (Store store = Store.open(folder, clock)) {
                store.update(transaction -> transaction.journal(
                        "upgraded",
                        "format",
                        StateFolder.FORMAT_VERSION,
                        "unreadable",
                        unreadable.isEmpty() ? null : unreadable));
            }
        }
    }

    private List<Long> build(StateFolder aside, String stateId, OldFiles files) throws IOException {
        Disk.delete(aside.root());
        try (Store store = Store.create(aside, clock)) {
            return store.change(transaction -> {
                StateImport state = new StateImport(config, stateId, files, transaction);
                state.importAccounts();
                return state.run();
            });
        } catch (IOException | RuntimeException e) {
            Disk.delete(aside.root());
            throw e;
        }
    }

    /** Moves away the files of format 1 that an upgraded state still has. */
    public void moveOldFiles() throws IOException {
        if (!oldNames().isEmpty()) {
            folder.inTurn(() -> {
                for (String name : oldNames()) {
                    Path target = folder.root().resolve(OLD_FOLDER).resolve(name);
                    if (Disk.exists(target)) {
                        folder.setAside(List.of(folder.root().resolve(name)), clock.instant());
                    } else {
                        Disk.rename(folder.root().resolve(name), target);
                    }
                }
                return true;
            });
        }
    }

    private List<String> oldNames() throws IOException {
        return Disk.names(folder.root()).stream()
                .filter(OLD_NAME.asMatchPredicate())
                .toList();
    }
}
