package org.quantlims.internal.service.upgrade;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.InboxRemoval;
import org.quantlims.internal.service.inbox.InboxScanner;
import org.quantlims.internal.service.inbox.MethodFile;
import org.quantlims.internal.service.inbox.UsedName;
import org.quantlims.internal.service.outbox.KnownDestinations;
import org.quantlims.internal.service.outbox.KnownFolder;
import org.quantlims.internal.service.outbox.LastAnswer;
import org.quantlims.internal.service.outbox.SentUnits;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Batches;
import org.quantlims.internal.service.store.Dismissals;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.Transaction;
import tools.jackson.databind.JsonNode;

/** Copies all that a state of format 1 knows into an empty database, within one transaction. */
final class StateImport {
    private static final String DISMISSED_BY = "dismissed by ";

    private final ServiceConfig config;
    private final OldFiles files;
    private final OldJournal journal;
    private final Transaction transaction;
    private final Facts facts;
    private final BatchImport batches;

    /** The unit of the last message of each batch and analyte, in the order of the batches. */
    private final NavigableMap<Long, Map<String, String>> units = new TreeMap<>();

    record OldName(
            String export,
            long batch,
            @Nullable String lateSheet,
            @Nullable Instant lateSince,
            @Nullable Boolean hadSheet,
            BatchImport.@Nullable Use last) {}

    record Methods(Map<String, String> hashes) {}

    record Users(List<Accounts.Account> users) {}

    record NotSent(List<Batches.BatchSample> samples) {}

    StateImport(ServiceConfig config, String stateId, OldFiles files, Transaction transaction) throws IOException {
        this.config = config;
        this.files = files;
        this.journal = new OldJournal(files);
        this.transaction = transaction;
        this.facts = transaction.facts();
        this.batches = new BatchImport(config, stateId, journal, transaction);
    }

    /** Imports all but the accounts, and returns the batches whose archived files cannot be read. */
    List<Long> run() throws IOException {
        importItems();
        files.visit("seen", BatchImport.Seen.class, (file, seen) -> seen.uses().forEach(batches::noteOffered));
        files.visit("names", OldName.class, this::importName);
        batches.enterUpTo(requireNonNullElse(files.read("last-batch.json", Long.class), 0L));
        files.visit("samples", OldHistory.class, this::importHistory);
        importUnits();
        importDestinations();
        importInboxes();
        if (files.read("upgraded.json", String.class) == null) {
            learnWhatTheFirstReleaseDidNotKeep();
        }
        return batches.unreadable();
    }

    void importAccounts() throws IOException {
        Users stored = files.read("users/accounts.json", Users.class);
        if (stored != null) {
            stored.users().forEach(account -> facts.put(Accounts.TOPIC, Accounts.key(account.name()), account));
        }
    }

    /** The stages are read in the order in which an item passes them, since an older service may be moving one. */
    private void importItems() throws IOException {
        for (String stage : List.of("held", "pending", "refused", "closed")) {
            files.visit(stage, OldItem.class, (file, old) -> {
                batches.note(old.origin());
                Item item = transaction.items().add(old.imported());
                noteUnits(item);
                noteDismissal(item);
            });
        }
        long last = requireNonNullElse(files.read("last-number.json", Long.class), 0L);
        if (last > 0 && transaction.items().stageOf(last) == null) {
            // Somebody has cleared out closed items. Their numbers must not be given out again.
            transaction
                    .items()
                    .add(new Item(
                            last,
                            Item.Stage.CLOSED,
                            "",
                            new Item.Origin(Version.NONE, ""),
                            List.of(ReportedResult.none("")),
                            "its file was missing at the upgrade",
                            null,
                            List.of(HoldReason.NOTHING_TO_SEND),
                            null));
        }
    }

    private void noteUnits(Item item) {
        if (item.message() != null && !item.withdraws() && item.stage() != Item.Stage.CLOSED) {
            Map<String, String> ofBatch = units.computeIfAbsent(item.origin().batch(), batch -> new HashMap<>());
            item.results()
                    .forEach(result -> ofBatch.put(
                            result.analyte(),
                            requireNonNullElse(result.figures().unit(), "")));
        }
    }

    private void noteDismissal(Item item) {
        if (item.message() == null
                && item.note().startsWith(DISMISSED_BY)
                && !item.reasons().contains(HoldReason.WITHDRAWAL)) {
            JsonNode line = journal.dismissals.getOrDefault(item.number(), Json.MAPPER.missingNode());
            transaction
                    .dismissals()
                    .add(new Dismissals.Dismissal(
                            item.result().key(),
                            item.destination(),
                            item.origin().batch(),
                            item.result().figures(),
                            item.note().substring(DISMISSED_BY.length()),
                            line.path("reason").stringValue(null),
                            OldJournal.time(line, transaction.now().toInstant())));
        }
    }

    private void importName(String file, OldName old) {
        BatchImport.Use last = old.last();
        if (last != null) {
            batches.note(last);
        }
        facts.put(
                UsedName.TOPIC,
                OldFiles.key(file),
                new UsedName(
                        old.export(),
                        old.batch(),
                        old.lateSheet(),
                        old.lateSince(),
                        Boolean.TRUE.equals(old.hadSheet()),
                        last == null ? null : last.origin().batch()));
    }

    /** The file is {@code samples/DESTINATION/…}. */
    private void importHistory(String file, OldHistory old) {
        transaction.histories().change(file.split("/", -1)[1], old.sample(), none -> old.imported());
        old.marks().stream()
                .map(OldHistory.Entry::batch)
                .distinct()
                .filter(batch -> !batches.isIndexed(batch))
                .forEach(batch -> transaction.batches().addSamples(batch, List.of(old.sample()), sample -> true));
    }

    /** Release 1.0.0 did not name its one inbox, so its units count only while there is still just one. */
    private void importUnits() {
        Map<String, String> last = new HashMap<>();
        units.forEach((batch, ofBatch) -> {
            String inbox = requireNonNull(transaction.batches().get(batch).inbox());
            String key = inbox.equals(InboxConfig.ANY_KEY) && config.inboxes().size() == 1
                    ? config.inboxes().get(0).key()
                    : inbox;
            ofBatch.forEach((analyte, unit) -> last.put(SentUnits.name(key, analyte), unit));
        });
        last.forEach((name, unit) -> facts.put(SentUnits.TOPIC, name, unit));
    }

    private void importDestinations() throws IOException {
        KnownDestinations known = files.read("destinations.json", KnownDestinations.class);
        if (known != null) {
            facts.put(KnownDestinations.TOPIC, "", known);
            for (String name : known.destinations().keySet()) {
                LastAnswer answer = files.readIfWhole("answer-" + name + ".json", LastAnswer.class);
                if (answer != null) {
                    facts.put(LastAnswer.TOPIC, name, answer);
                }
            }
        }
        files.visit(
                "folders",
                KnownFolder.class,
                (file, folder) -> facts.put(KnownFolder.TOPIC, OldFiles.key(file), folder));
    }

    private void importInboxes() throws IOException {
        Map<Long, InboxRemoval> removals = new TreeMap<>();
        files.visit("departures", InboxRemoval.class, (file, removal) -> removals.put(removal.batch(), removal));
        removals.forEach((batch, removal) -> facts.put(InboxRemoval.TOPIC, String.valueOf(batch), removal));
        Methods methods = files.read("methods.json", Methods.class);
        if (methods != null) {
            methods.hashes().forEach((inbox, hash) -> facts.put(MethodFile.TOPIC, inbox, hash));
        }
        NotSent notSent = files.readIfWhole("not-sent.json", NotSent.class);
        if (notSent != null) {
            notSent.samples()
                    .forEach(one ->
                            transaction.batches().addSamples(one.batch(), List.of(one.sample()), sample -> false));
        }
    }

    /** Release 1.0.0 kept only the names that came without a sheet, and not the folders that it had delivered to. */
    private void learnWhatTheFirstReleaseDidNotKeep() {
        Map<String, JsonNode> lastOfName = new HashMap<>();
        journal.batches.headMap(transaction.batches().nextNumber()).values().stream()
                .filter(line -> line.path("event").asString("").equals("received"))
                .forEach(line ->
                        lastOfName.put(nameKey(line.path("files").path(0).asString("")), line));
        lastOfName.forEach((key, line) -> {
            long batch = line.path("batch").asLong(0);
            UsedName old = facts.get(UsedName.TOPIC, key);
            facts.put(
                    UsedName.TOPIC,
                    key,
                    old == null
                            ? new UsedName(OldJournal.content(line).export(), batch, null, null, true, batch)
                            : new UsedName(old.export(), old.batch(), old.lateSheet(), null, false, batch));
        });
        for (Destination to : config.destinations()) {
            if (to.isFolder() && to.delivery().address().equals(journal.delivered.get(to.name()))) {
                facts.put(
                        KnownFolder.TOPIC,
                        to.name(),
                        new KnownFolder(to.delivery().address(), null));
            }
        }
    }

    private static String nameKey(String shown) {
        try {
            return Disk.sha256(InboxScanner.stem(
                    new URI(null, null, "/" + shown, null).toASCIIString().substring(1)));
        } catch (URISyntaxException e) {
            return Disk.sha256(shown);
        }
    }
}
