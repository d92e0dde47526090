package org.quantlims.internal.service.upgrade;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.inbox.ArchivedDrop;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import tools.jackson.databind.JsonNode;

/** Pieces the batches together, which format 1 did not store, from its journal, its lists of known exports and the archive. */
final class BatchImport {
    private static final Pattern ARCHIVE_FOLDER = Pattern.compile("[^/]*/(\\d{6,18})-(.*)");

    private final ServiceConfig config;
    private final String stateId;
    private final OldJournal journal;
    private final Transaction transaction;

    /** The batches whose results were offered, without their samples. */
    private final NavigableMap<Long, Use> offered = new TreeMap<>();

    /** The folder of the report of each batch that something in the state refers to. */
    private final NavigableMap<Long, String> reports = new TreeMap<>();

    private final Set<Long> indexed = new HashSet<>();
    private final List<Long> unreadable = new ArrayList<>();

    /** A file in {@code seen}: the batches that were computed from one export. */
    record Seen(List<Use> uses) {}

    /** One such batch, with the samples that were to be sent. Release 1.0.0 stored neither them nor the inbox. */
    record Use(
            Fingerprint content,
            OldItem.Origin origin,
            @Nullable String inbox,
            @Nullable List<String> samples) {}

    BatchImport(ServiceConfig config, String stateId, OldJournal journal, Transaction transaction) {
        this.config = config;
        this.stateId = stateId;
        this.journal = journal;
        this.transaction = transaction;
    }

    void noteOffered(Use use) {
        offered.put(use.origin().batch(), new Use(use.content(), use.origin(), use.inbox(), null));
        note(use);
    }

    void note(Use use) {
        note(use.origin());
        if (use.samples() != null && indexed.add(use.origin().batch())) {
            transaction.batches().addSamples(use.origin().batch(), use.samples(), sample -> true);
        }
    }

    void note(OldItem.Origin origin) {
        reports.put(origin.batch(), origin.archive());
    }

    /**
     * Enters all batches up to the last number that was given out. A later one in the journal is left alone: the state is then from a
     * backup, and the service recovers that batch from the archive.
     */
    void enterUpTo(long counter) {
        long last = Math.max(counter, reports.isEmpty() ? 0 : reports.lastKey());
        NavigableSet<Long> numbers =
                new TreeSet<>(journal.batches.headMap(last, true).keySet());
        numbers.addAll(reports.keySet());
        numbers.add(last);
        for (long number : numbers.tailSet(1L)) {
            StoredBatch batch = batch(number);
            transaction.batches().add(batch);
            if (offered.containsKey(number)) {
                transaction.batches().markOffered(number);
            }
            if (batch.repeats() == null && !batch.archive().isEmpty()) {
                addRevision(batch);
            }
        }
    }

    /** Returns whether the names of a batch's samples were found. */
    boolean isIndexed(long batch) {
        return indexed.contains(batch);
    }

    /** Returns the batches whose folder in the archive is missing or damaged. They have no revision, and so cannot be edited. */
    List<Long> unreadable() {
        return unreadable;
    }

    private StoredBatch batch(long number) {
        JsonNode line = journal.batches.getOrDefault(number, Json.MAPPER.missingNode());
        Use use = offered.get(number);
        String report = reports.getOrDefault(number, "");
        String archive = line.path("archive").asString(report);
        StoredBatch original = original(number, line, report);
        Matcher folder = ARCHIVE_FOLDER.matcher(archive);
        return new StoredBatch(
                number,
                line.path("files").path(0).asString(folder.matches() ? folder.group(2) : String.valueOf(number)),
                line.path("inbox").asString(use == null || use.inbox() == null ? InboxConfig.ANY_KEY : use.inbox()),
                OldJournal.time(line, transaction.now().toInstant()),
                use != null ? use.content() : original != null ? original.content() : OldJournal.content(line),
                archive,
                original == null ? null : requireNonNullElse(original.repeats(), original.number()),
                line.path("reason").stringValue(line.path("failure").stringValue(null)));
    }

    /** A repeat has the report of the batch that it repeats. */
    private @Nullable StoredBatch original(long number, JsonNode line, String report) {
        Matcher folder = ARCHIVE_FOLDER.matcher(report);
        long original = folder.matches()
                ? Long.parseLong(folder.group(1))
                : line.path("repeats").asLong(number);
        return original == number ? null : transaction.batches().find(original);
    }

    private void addRevision(StoredBatch batch) {
        InboxConfig inbox = config.inboxes().stream()
                .filter(configured -> batch.isFrom(configured.key()))
                .findFirst()
                .orElseGet(() -> InboxConfig.defaults(config.folder(), List.of()));
        // The old service may have been stopped before it had put the folder in its place.
        Path hidden = Archive.hiddenIn(config.archive(), stateId, batch.number());
        ArchivedDrop archived;
        try {
            archived = ArchivedDrop.read(
                    Files.isDirectory(hidden) ? hidden : new Archive(config).folder(batch.archive()), inbox);
        } catch (IOException | RuntimeException e) {
            unreadable.add(batch.number());
            return;
        }
        Item.Origin origin = new Item.Origin(new Version(batch.number(), 1), batch.archive());
        transaction
                .batches()
                .add(new Revision(origin, archived.recipe(), null, null, batch.received(), archived.results()));
        Set<String> sendable = Set.copyOf(
                indexed.add(batch.number())
                        ? archived.samples()
                        : transaction.batches().sendableSamples(batch.number()));
        transaction.batches().addSamples(batch.number(), archived.samples(), sendable::contains);
    }
}
