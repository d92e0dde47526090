package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.quantlims.core.Method;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.Recall;
import org.quantlims.internal.service.store.State;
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
    private static final String HELD = "restored.json";

    private final ServiceConfig config;
    private final State state;
    private final Staging staging;

    /** The part of a record that says how it was computed. */
    record Stored(Computed provenance) {}

    record Computed(List<InputFile> inputs, Map<String, Object> method) {}

    public Restoration(ServiceConfig config, State state, Staging staging) {
        this.config = config;
        this.state = state;
        this.staging = staging;
    }

    /** Returns the name of an empty folder within a batch's, which says whose it is. Services may share an archive. */
    static String seal(String stateId, InboxConfig inbox) {
        return SEAL + stateId + "-" + Disk.sha256(inbox.key()).substring(0, 8);
    }

    /** Returns, by number, this service's batches in the archive that its state has not heard of. */
    public static NavigableMap<Long, Path> lostBatches(ServiceConfig config, State state) throws IOException {
        NavigableMap<Long, Path> lost = new TreeMap<>();
        long next = state.view().next(BATCH);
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

    /** Returns whether results that were held after a restoration still wait for a person. */
    public static boolean isUnsettled(State state) throws IOException {
        long[] numbers = state.jotted(HELD, long[].class);
        return numbers != null
                && Arrays.stream(numbers)
                        .anyMatch(number -> Files.exists(state.root().resolve(Item.file(Item.Stage.HELD, "", number))));
    }

    /** Catches up with the archive, a batch at a time, so that a kill in between loses nothing. */
    public void catchUp() throws IOException {
        NavigableMap<Long, Path> lost = lostBatches(config, state);
        if (lost.isEmpty()) {
            return;
        }
        LOG.warn(
                "The state is older than the archive, as if restored from a backup: it lacks batches {} to {}. What may have been sent since is held",
                lost.firstKey(),
                lost.lastKey());
        List<Item> made = new ArrayList<>(state.change(transaction -> {
            transaction.journal("restored", "from", lost.firstKey(), "to", lost.lastKey());
            List<Item> items = new ArrayList<>();
            for (Destination to : config.destinations()) {
                items.addAll(Recall.ofRestored(transaction, state, to));
            }
            return items;
        }));
        for (Map.Entry<Long, Path> batch : lost.entrySet()) {
            Path folder = batch.getValue();
            Item.Origin origin =
                    new Item.Origin(batch.getKey(), Disk.parent(folder).getFileName() + "/" + folder.getFileName());
            made.addAll(state.change(transaction -> {
                transaction.write("last-" + BATCH + ".json", origin.batch());
                return recover(transaction, folder, origin);
            }));
        }
        state.jot(HELD, made.stream().mapToLong(Item::number).toArray());
        Intake.announce(made);
    }

    /** Computes a batch again under the method in its record. A repeat has no record, and sent nothing by itself. */
    private List<Item> recover(Transaction transaction, Path folder, Item.Origin origin) throws IOException {
        InboxConfig inbox = inboxOf(folder);
        Path input = folder.resolve(InboxRemoval.INPUT);
        Drop drop;
        Staging.Staged staged;
        try {
            Stored stored = Transaction.load(folder.resolve("result.json"), Stored.class);
            if (stored == null) {
                return List.of();
            }
            drop = new Inbox(input, Duration.ZERO, inbox.watchSubfolders())
                    .look()
                    .get(0);
            String method = stored.provenance().inputs().stream()
                    .filter(file -> file.reader().equals("method"))
                    .map(InputFile::sha256)
                    .findFirst()
                    .orElse(null);
            RunResult run = staging.run(
                    drop,
                    inbox.job(
                            Method.of(stored.provenance().method()),
                            drop.first().in(input),
                            drop.sheet(input)));
            staged = new Staging.Staged(Fingerprint.of(drop, input, method), null, null, run);
        } catch (IOException | RuntimeException e) {
            LOG.error(
                    "Batch {} cannot be read from {}; compare its report with the LIMS by hand: {}",
                    origin.batch(),
                    folder,
                    Printable.failure(e));
            transaction.journal(
                    "recovered", BATCH, origin.batch(), "archive", origin.archive(), "failure", Printable.failure(e));
            return List.of();
        }
        transaction.journal("recovered", BATCH, origin.batch(), "archive", origin.archive());
        return new Admission(config, inbox, transaction)
                .admit(drop, staged, origin, true)
                .items();
    }

    private InboxConfig inboxOf(Path batch) throws IOException {
        String seal = sealOf(batch);
        String id = state.id();
        return config.inboxes().stream()
                .filter(inbox -> seal(id, inbox).equals(seal))
                .findFirst()
                .orElse(config.inboxes().get(0));
    }
}
