package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.core.Method;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Store;

/**
 * The order in which one inbox's exports are taken. Only the service's own looks at the inbox tell when one arrived, since
 * a file's time may come from a slow clock. Exports that one look found are compared before any of them is taken, and what
 * their times of injection leave open becomes an {@link ArrivalDoubt}.
 */
public final class ArrivalOrder {
    private final InboxConfig inbox;
    private final Store store;
    private final Staging staging;
    private Map<String, Sighting> sightings = new HashMap<>();
    private final Map<Drop, Preview> previews = new HashMap<>();
    private final Set<Drop> compared = new HashSet<>();
    private final Set<String> overtaken = new HashSet<>();
    /** The exports that have a doubt in the store; null before the first look. */
    private @Nullable Set<String> doubted;

    /** The looks that first found an export's name, and that first found the export as it is now. */
    private record Sighting(DroppedFile export, long began, long arrived) {}

    /** What an export would give. One that is known or unreadable gives nothing here, and so conflicts with none. */
    private record Preview(
            String sha256,
            List<ConflictingExports.Statement> statements,
            @Nullable LocalDateTime lastInjection) {
        static final Preview NOTHING = new Preview("", List.of(), null);
    }

    public ArrivalOrder(InboxConfig inbox, Store store, Staging staging) {
        this.inbox = inbox;
        this.store = store;
        this.staging = staging;
    }

    /** Notes what a look has found. Later looks have higher numbers. */
    public void see(Collection<Drop> present, long look) throws IOException {
        Map<String, Sighting> now = new HashMap<>();
        for (Drop drop : present) {
            for (DroppedFile export : drop.exports()) {
                Sighting before = sightings.getOrDefault(export.name(), new Sighting(export, look, look));
                now.put(
                        export.name(),
                        before.export().equals(export) ? before : new Sighting(export, before.began(), look));
            }
        }
        sightings = now;
        previews.keySet().removeIf(drop -> !present.contains(drop));
        compared.removeIf(drop -> !present.contains(drop));
        overtaken.removeIf(name -> !now.containsKey(name));
        List<String> gone =
                doubted().stream().filter(name -> !now.containsKey(name)).toList();
        if (!gone.isEmpty()) {
            store.update(transaction -> gone.forEach(name -> ArrivalDoubt.forget(transaction, inbox, name)));
            gone.forEach(doubted()::remove);
        }
    }

    private Set<String> doubted() throws IOException {
        if (doubted == null) {
            doubted = new HashSet<>(store.read(transaction -> ArrivalDoubt.exports(transaction, inbox)));
        }
        return doubted;
    }

    /** Returns the look that found a drop's export as it is. */
    long arrival(Drop drop) {
        return Objects.requireNonNull(sightings.get(drop.first().name())).arrived();
    }

    /** Returns drops that are ready in groups that arrived together, the earliest first. */
    public List<List<Drop>> groups(List<Drop> ready) {
        return List.copyOf(ready.stream()
                .collect(Collectors.groupingBy(this::arrival, TreeMap::new, Collectors.toList()))
                .values());
    }

    /**
     * Stores the doubts that taking a group would raise, and returns it in the order in which it is to be taken. Returns null
     * if time ran out; the next call goes on from there.
     */
    public @Nullable List<Drop> arrange(List<Drop> group, Method method, BooleanSupplier timeIsUp) throws IOException {
        if (group.size() > 1 && !compared.containsAll(group)) {
            for (Drop drop : group) {
                if (!previews.containsKey(drop)) {
                    previews.put(drop, preview(drop, method));
                    if (timeIsUp.getAsBoolean()) {
                        return null;
                    }
                }
            }
            compare(group);
        }
        markOvertaken(group);
        return byInjection(group);
    }

    private Preview preview(Drop drop, Method method) throws IOException {
        try (DropLock lock = new DropLock()) {
            if (!lock.tryLock(drop, inbox.path())) {
                // Without its preview, it could later replace another export's results unnoticed.
                throw new IOException(
                        "a program has just opened " + drop.first().shown());
            }
            drop.check(inbox.path());
            String sha256 = Disk.sha256(drop.first().in(inbox.path()));
            if (store.read(transaction -> Staging.isKnown(transaction, inbox, sha256))) {
                return Preview.NOTHING;
            }
            List<ConflictingExports.Statement> statements =
                    ReportedResult.of(staging.preview(inbox, method, drop)).stream()
                            .filter(result -> result.sampleNamed() && !result.failed() && inbox.sends(result.sample()))
                            .map(ConflictingExports.Statement::of)
                            .toList();
            return new Preview(
                    sha256,
                    statements,
                    statements.stream()
                            .map(ConflictingExports.Statement::acquired)
                            .filter(Objects::nonNull)
                            .map(LocalDateTime::parse)
                            .max(Comparator.naturalOrder())
                            .orElse(null));
        } catch (QuantException | OutOfMemoryError e) {
            // It is rejected in its turn.
            return Preview.NOTHING;
        } catch (IOException e) {
            if (drop.unchangedIn(inbox.path())) {
                throw e;
            }
            return Preview.NOTHING;
        }
    }

    private Preview previewOf(Drop drop) {
        return previews.getOrDefault(drop, Preview.NOTHING);
    }

    private void compare(List<Drop> group) throws IOException {
        Set<String> withSheet = group.stream()
                .filter(drop -> !drop.sheets().isEmpty())
                .map(drop -> previewOf(drop).sha256())
                .collect(Collectors.toSet());
        // An export alone only repeats its twin that has a sheet.
        Map<Drop, List<ResultKey>> contested = ConflictingExports.contested(group.stream()
                .filter(drop -> !drop.sheets().isEmpty()
                        || !withSheet.contains(previewOf(drop).sha256()))
                .collect(Collectors.toMap(drop -> drop, drop -> previewOf(drop).statements())));
        if (!contested.isEmpty()) {
            for (Drop drop : contested.keySet()) {
                doubted().add(drop.first().name());
            }
            store.update(transaction -> contested.forEach((drop, results) ->
                    ArrivalDoubt.change(transaction, inbox, drop.first().name(), doubt -> doubt.contestedIn(results))));
        }
        compared.addAll(group);
    }

    /** An export that waits, or is still being copied, cannot be compared yet. It is later set against what overtook it. */
    private void markOvertaken(List<Drop> group) throws IOException {
        long arrived = arrival(group.get(0));
        Set<String> own = group.stream().map(drop -> drop.first().name()).collect(Collectors.toSet());
        List<String> passed = sightings.values().stream()
                .filter(sighting -> sighting.began() <= arrived)
                .map(sighting -> sighting.export().name())
                .filter(name -> !own.contains(name) && !overtaken.contains(name))
                .toList();
        if (!passed.isEmpty()) {
            doubted().addAll(passed);
            store.update(transaction -> {
                long next = transaction.batches().nextNumber();
                passed.forEach(name -> ArrivalDoubt.change(transaction, inbox, name, doubt -> doubt.overtakenBy(next)));
            });
            overtaken.addAll(passed);
        }
    }

    /** Exports with times of injection change places among themselves, so that the later injection is taken last. */
    private List<Drop> byInjection(List<Drop> group) {
        Iterator<Drop> timed = group.stream()
                .filter(drop -> previewOf(drop).lastInjection() != null)
                .sorted(Comparator.comparing(
                        drop -> Objects.requireNonNull(previewOf(drop).lastInjection())))
                .iterator();
        List<Drop> ordered = new ArrayList<>();
        group.forEach(drop -> ordered.add(previewOf(drop).lastInjection() == null ? drop : timed.next()));
        return ordered;
    }

    /** Notes that a drop has been taken. What next has its name is a new arrival. */
    void taken(Drop drop) throws IOException {
        for (DroppedFile export : drop.exports()) {
            sightings.remove(export.name());
            overtaken.remove(export.name());
            doubted().remove(export.name());
        }
        previews.remove(drop);
        compared.remove(drop);
    }
}
