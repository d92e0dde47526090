package org.quantlims.internal.service.inbox;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.Computation;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Recall;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices a state that was restored from a backup older than the archive. What happened in between is lost, so whatever
 * may have been sent then is held: the messages that were pending, and the results of the batches that only the archive
 * knows.
 */
public final class Restoration {
    private static final Logger LOG = LoggerFactory.getLogger(Restoration.class);
    private static final Pattern BATCH_FOLDER = Pattern.compile("(\\d{6,18})-.*");
    private static final String SEAL = ".quant-of-";
    private static final String BATCH = "batch";

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;
    private final Computation computation;

    /** The part of a record that says how it was computed. */
    record Stored(Computed provenance) {}

    record Computed(List<InputFile> inputs, Map<String, Object> method) {}

    @Inject
    Restoration(ServiceConfig config, Store store, StateFolder state, Computation computation) {
        this.config = config;
        this.store = store;
        this.state = state;
        this.computation = computation;
    }

    /** Returns the name of an empty folder within a batch's, which says whose it is. Services may share an archive. */
    static String seal(String stateId, InboxConfig inbox) {
        return SEAL + stateId + "-" + Disk.sha256(inbox.key()).substring(0, 8);
    }

    /** Returns, by number, this service's batches in the archive that its state has not heard of. */
    public NavigableMap<Long, Path> lostBatches() throws IOException {
        NavigableMap<Long, Path> lost = new TreeMap<>();
        long next = store.read(transaction -> transaction.batches().nextNumber());
        NavigableMap<Long, Path> unsealed = new TreeMap<>();
        Set<Long> numbers = new HashSet<>();
        boolean shared = false;
        for (Path day : folders(config.archive())) {
            for (Path folder : String.valueOf(day.getFileName()).startsWith(".") ? List.<Path>of() : folders(day)) {
                Matcher name = BATCH_FOLDER.matcher(String.valueOf(folder.getFileName()));
                long number = name.matches() ? Long.parseLong(name.group(1)) : 0;
                shared |= number > 0 && !numbers.add(number);
                String seal = number >= next ? sealOf(folder) : "";
                if (seal == null) {
                    unsealed.put(number, folder);
                } else if (seal.startsWith(SEAL + state.id())) {
                    lost.put(number, folder);
                }
            }
        }
        // Release 1.0.0 sealed nothing. Its batches are this service's unless the archive has another's numbers too.
        if (!shared && next > 1) {
            lost.putAll(unsealed);
        }
        return lost;
    }

    private static @Nullable String sealOf(Path batch) throws IOException {
        return folders(batch).stream()
                .map(path -> String.valueOf(path.getFileName()))
                .filter(name -> name.startsWith(SEAL))
                .findFirst()
                .orElse(null);
    }

    private static List<Path> folders(Path parent) throws IOException {
        if (!Files.isDirectory(parent) || !Files.isReadable(parent)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(parent)) {
            return paths.filter(Files::isDirectory).toList();
        }
    }

    /** Catches up with the archive, a batch at a time, so that a kill in between loses nothing. */
    public void catchUp() throws IOException {
        NavigableMap<Long, Path> lost = lostBatches();
        if (lost.isEmpty()) {
            return;
        }
        LOG.warn(
                "The state is older than the archive, as if restored from a backup: it lacks batches {} to {}. What may have been sent since is held",
                lost.firstKey(),
                lost.lastKey());
        store.change(transaction -> {
                    transaction.journal("restored", "from", lost.firstKey(), "to", lost.lastKey());
                    config.destinations().forEach(to -> Recall.ofRestored(transaction, to));
                    return new IntakeLog().held(transaction);
                })
                .write();
        for (Map.Entry<Long, Path> batch : lost.entrySet()) {
            store.change(transaction -> {
                        recover(transaction, batch.getKey(), batch.getValue());
                        return new IntakeLog().held(transaction);
                    })
                    .write();
        }
    }

    private InboxConfig inboxOf(Path batch) throws IOException {
        String seal = sealOf(batch);
        String id = state.id();
        return config.inboxes().stream()
                .filter(inbox -> seal(id, inbox).equals(seal))
                .findFirst()
                .orElse(config.inboxes().get(0));
    }

    /** Computes a batch again under the method in its record. A repeat has no record, and sent nothing by itself. */
    private void recover(Transaction transaction, long number, Path folder) throws IOException {
        InboxConfig inbox = inboxOf(folder);
        String archive = Disk.parent(folder).getFileName() + "/" + folder.getFileName();
        Path input = folder.resolve(Archive.INPUT);
        Drop drop;
        Staging.Staged staged;
        try {
            Stored stored = Json.MAPPER.readValue(Files.readAllBytes(folder.resolve("result.json")), Stored.class);
            drop = new Inbox(input, Duration.ZERO, inbox.watchSubfolders())
                    .look()
                    .get(0);
            String hash = stored.provenance().inputs().stream()
                    .filter(file -> file.reader().equals("method"))
                    .map(InputFile::sha256)
                    .findFirst()
                    .orElse(null);
            MethodText method = MethodText.of(stored.provenance().method());
            RunResult run = computation.run(
                    drop.first().shown(),
                    inbox.job(method.method(), drop.first().in(input), drop.sheet(input)));
            staged = new Staging.Staged(
                    Staging.fingerprint(drop, input, hash), Staging.recipe(inbox, drop, method.text()), null, run);
        } catch (IOException | RuntimeException e) {
            String failure = Files.exists(folder.resolve("duplicate.txt")) ? null : Printable.failure(e);
            if (failure != null) {
                LOG.error(
                        "Batch {} cannot be read from {}; compare its report with the LIMS by hand: {}",
                        number,
                        folder,
                        failure);
                transaction.journal("recovered", BATCH, number, "archive", archive, "failure", failure);
            }
            transaction
                    .batches()
                    .add(new StoredBatch(
                            number,
                            String.valueOf(folder.getFileName()),
                            inbox.key(),
                            store.now(),
                            new Fingerprint("", null, null),
                            archive,
                            null,
                            failure));
            return;
        }
        transaction.journal("recovered", BATCH, number, "archive", archive);
        new DropAdmission(inbox, transaction).admit(drop, staged, number, archive, Set.of(HoldReason.RESTORED));
    }
}
