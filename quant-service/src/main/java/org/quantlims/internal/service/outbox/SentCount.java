package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts what has been sent, in the state and in the archive, so that a state from a backup can tell that it is behind. A message counts
 * once before its first try, and again when it is accepted. The state counts first, so the archive is never ahead of a state that is
 * up to date.
 *
 * <p>The archive's count is the name of an empty folder, {@code .quant-sent-PLACE-ID-COUNT}. Services may share an archive, so the name
 * has the state's id. It also has a hash of the state's path, by which a service that has lost its state finds that id again.
 */
@Singleton
public final class SentCount {
    private static final Logger LOG = LoggerFactory.getLogger(SentCount.class);
    private static final Facts.Topic<Long> TOPIC = new Facts.Topic<>("sent", Long.class);
    private static final String PREFIX = ".quant-sent-";
    private static final Pattern NAME = Pattern.compile(Pattern.quote(PREFIX) + "([0-9a-f]{16})-(.+)-(\\d{1,18})");

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private @Nullable Marker written;

    /** One service's folder in the archive. */
    public record Marker(String place, String stateId, long count) {
        public boolean isAtPlaceOf(ServiceConfig config) {
            return place.equals(placeOf(config));
        }

        Path in(Path archive) {
            return archive.resolve(PREFIX + place + "-" + stateId + "-" + count);
        }
    }

    @Inject
    SentCount(ServiceConfig config, Store store, StateFolder state) {
        this.config = config;
        this.store = store;
        this.state = state;
    }

    /** Returns the markers of all services in an archive, the highest count first. */
    public static List<Marker> markers(Path archive) throws IOException {
        return (Files.isReadable(archive) ? Disk.names(archive) : List.<String>of())
                .stream()
                        .map(NAME::matcher)
                        .filter(Matcher::matches)
                        .map(name -> new Marker(name.group(1), name.group(2), Long.parseLong(name.group(3))))
                        .sorted(Comparator.comparingLong(Marker::count).reversed())
                        .toList();
    }

    /** A service that keeps both within its own folder may be moved as a whole. */
    private static String placeOf(ServiceConfig config) {
        Path state = config.state().toAbsolutePath().normalize();
        Path archive = config.archive().toAbsolutePath().normalize();
        Path home = config.folder().toAbsolutePath().normalize();
        Path place = state.startsWith(home) && archive.startsWith(home) ? archive.relativize(state) : state;
        return Disk.sha256(place.toString()).substring(0, 16);
    }

    public long inArchive(String stateId) throws IOException {
        Marker marker = find(stateId);
        return marker == null ? 0 : marker.count();
    }

    public static long inState(Transaction transaction) {
        return requireNonNullElse(transaction.facts().get(TOPIC, ""), 0L);
    }

    /** Raises the state's count to one that it has caught up with. */
    public static void raiseTo(Transaction transaction, long count) {
        transaction.facts().put(TOPIC, "", Math.max(count, inState(transaction)));
    }

    static void add(Transaction transaction) {
        raiseTo(transaction, inState(transaction) + 1);
    }

    /** Copies the state's count to the archive. Nothing may be sent if this throws. */
    public synchronized void copyToArchive() throws IOException {
        Marker old = written != null && Files.isDirectory(written.in(config.archive())) ? written : find(state.id());
        Marker now =
                new Marker(placeOf(config), old == null ? state.id() : old.stateId(), store.read(SentCount::inState));
        if (old == null) {
            Files.createDirectory(now.in(config.archive()));
            Disk.syncFolder(config.archive());
            if (now.count() > 0) {
                LOG.warn(
                        "{} had lost its count of what was sent. Check that it is the archive, and that it is mounted",
                        config.archive());
            }
        } else if (old.count() > now.count()) {
            throw new IOException("it knows of more messages than the state does; restart the service");
        } else if (!old.equals(now)) {
            Disk.rename(old.in(config.archive()), now.in(config.archive()));
        }
        written = now;
    }

    private @Nullable Marker find(String stateId) throws IOException {
        return markers(config.archive()).stream()
                .filter(marker -> marker.stateId().equals(stateId))
                .findFirst()
                .orElse(null);
    }
}
