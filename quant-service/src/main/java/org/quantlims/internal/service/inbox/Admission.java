package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.Ages;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Arrival;
import org.quantlims.internal.service.outbox.Deliverable;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.Reason;
import org.quantlims.internal.service.outbox.Recall;
import org.quantlims.internal.service.outbox.Specimen;
import org.quantlims.internal.service.store.Transaction;

/** Enters a quantified drop into the state: what it is, what it follows, and what becomes of its results. */
public final class Admission {
    private final ServiceConfig config;
    private final InboxConfig inbox;
    private final Transaction transaction;

    /**
     * What came of a drop.
     *
     * @param notSent the samples that do not match the inbox's pattern
     * @param doubt why the sheet is doubted; null if it is not
     */
    public record Outcome(
            List<Item> items,
            List<String> notSent,
            @Nullable String doubt) {}

    public Admission(ServiceConfig config, InboxConfig inbox, Transaction transaction) {
        this.config = config;
        this.inbox = inbox;
        this.transaction = transaction;
    }

    /** Returns the samples of a run that do not match the inbox's pattern. A name that is only a file's is held instead. */
    static List<String> notSent(InboxConfig inbox, RunResult run) {
        return inbox.samples() == null
                ? List.of()
                : run.results().stream()
                        .filter(Result::sampleNamed)
                        .map(Result::sample)
                        .distinct()
                        .filter(sample -> !inbox.sends(sample))
                        .toList();
    }

    /** Admits a drop that is still in the inbox. */
    public Outcome admit(Drop drop, Staging.Staged staged, Item.Origin origin) throws IOException {
        return admit(drop, staged, origin, false);
    }

    /** Admits a drop; one that was lost with the state is in the archive, and all its results are held. */
    Outcome admit(Drop drop, Staging.Staged staged, Item.Origin archived, boolean lost) throws IOException {
        Fingerprint.Use original = staged.original();
        Fingerprint content = original == null ? staged.content() : original.content();
        RunResult run = staged.run();
        if (run == null) {
            return new Outcome(List.of(), List.of(), null);
        }
        // A repeat has no report of its own.
        Item.Origin origin = original == null
                ? archived
                : new Item.Origin(archived.batch(), original.origin().archive());
        List<String> notSent = notSent(inbox, run);
        Set<String> skipped = Set.copyOf(notSent);
        List<Deliverable> results = Deliverable.of(run).stream()
                .filter(result -> !skipped.contains(result.sample()))
                .toList();
        List<String> samples = results.stream()
                .filter(Deliverable::sampleNamed)
                .map(Deliverable::sample)
                .distinct()
                .toList();
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        String doubt = name == null || original != null || lost ? null : doubtOfSheet(name, drop, content, samples);
        List<Fingerprint.Use> earlier = Fingerprint.uses(transaction, content.export(), inbox);
        Fingerprint.Use last = name == null ? null : name.last();
        Set<String> before =
                samples(Stream.concat(earlier.stream(), Stream.ofNullable(last)).toList());
        Arrival arrival = new Arrival(
                origin,
                results,
                Specimen.excluded(run),
                batches(earlier),
                before,
                last == null ? 0 : last.origin().batch(),
                original != null,
                lost ? Reason.RESTORED : doubt == null ? null : Reason.STALE_SHEET);
        if (doubt != null) {
            transaction.journal("doubted-sheet", "batch", origin.batch(), "reason", doubt);
        }
        if (!notSent.isEmpty()) {
            transaction.journal("not-sent", "batch", origin.batch(), "samples", notSent);
        }
        List<Item> items = arrival.dispatch(transaction, inbox.destinations());
        remember(
                drop, new Fingerprint.Use(content, origin, inbox.key(), samples), original == null || !items.isEmpty());
        return new Outcome(items, notSent, doubt);
    }

    private void remember(Drop drop, Fingerprint.Use use, boolean news) throws IOException {
        if (news) {
            Fingerprint.remember(transaction, use);
        }
        new UsedName(
                        use.content().export(),
                        use.origin().batch(),
                        null,
                        null,
                        use.content().sheet() != null,
                        use)
                .write(transaction, inbox, drop.first());
    }

    /** Returns why the sheet may have been meant for the last export of the same name; null if nothing says so. */
    private @Nullable String doubtOfSheet(UsedName name, Drop drop, Fingerprint content, List<String> samples)
            throws IOException {
        Fingerprint.Use last = name.last();
        if (content.sheet() == null
                || content.export()
                        .equals(last == null ? name.export() : last.content().export())) {
            return null;
        }
        String other =
                "batch " + (last == null ? name.batch() : last.origin().batch()) + ", another export of the same name";
        Duration waited = Collections.max(List.of(
                name.waited(content, transaction.now().toInstant()),
                Duration.between(
                        drop.sheets().get(0).arrived(inbox.path()), drop.first().arrived(inbox.path()))));
        if (waited.compareTo(inbox.sheetWait()) > 0) {
            return "it waited " + Ages.of(waited) + " after " + other;
        }
        Set<String> before = last == null ? Set.of() : Set.copyOf(last.samplesIn(config.archive()));
        return samples.stream()
                .filter(before::contains)
                .findFirst()
                .map(sample -> "it names " + QuantException.quote(sample) + ", as did " + other)
                .orElse(null);
    }

    /** Notes a rejected drop, and holds what has not gone yet of the batches that it may be a new version of. */
    List<Item> reject(Drop drop, @Nullable String export, long batch) throws IOException {
        UsedName name = UsedName.read(transaction, inbox, drop.first());
        Fingerprint.Use last = name == null ? null : name.last();
        List<Fingerprint.Use> earlier =
                new ArrayList<>(export == null ? List.of() : Fingerprint.uses(transaction, export, inbox));
        if (last != null && earlier.isEmpty()) {
            earlier.add(last);
        }
        new UsedName(
                        Objects.requireNonNullElse(export, ""),
                        batch,
                        null,
                        null,
                        !drop.sheets().isEmpty(),
                        last)
                .write(transaction, inbox, drop.first());
        List<Item> items = new ArrayList<>();
        for (Destination to : inbox.destinations()) {
            items.addAll(Recall.ofBatches(transaction, to, batches(earlier), samples(earlier)));
        }
        return items;
    }

    private static Set<Long> batches(List<Fingerprint.Use> uses) {
        return uses.stream().map(use -> use.origin().batch()).collect(Collectors.toSet());
    }

    private Set<String> samples(List<Fingerprint.Use> uses) {
        return uses.stream()
                .flatMap(use -> use.samplesIn(config.archive()).stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
