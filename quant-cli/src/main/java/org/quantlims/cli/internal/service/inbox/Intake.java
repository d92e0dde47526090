package org.quantlims.cli.internal.service.inbox;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.cli.internal.service.inbox.Fingerprint.Sheetless;
import org.quantlims.cli.internal.service.inbox.Staging.Refusal;
import org.quantlims.cli.internal.service.inbox.Staging.Staged;
import org.quantlims.cli.internal.service.outbox.Deliverable;
import org.quantlims.cli.internal.service.outbox.Destination;
import org.quantlims.cli.internal.service.outbox.Dispatch;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.store.State;
import org.quantlims.cli.internal.service.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one drop from the inbox. After its {@link Staging}, one transaction stores its messages and its
 * {@link InboxRemoval}. Before that commit nothing has happened, and after it the rest is repeated until it is done.
 */
public final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final String BATCH = "batch";

    private final ServiceConfig config;
    private final State state;
    private final Staging staging;

    public Intake(ServiceConfig config, State state, Staging staging) {
        this.config = config;
        this.state = state;
        this.staging = staging;
    }

    /** Returns the messages and held results of a run, for all destinations. */
    public static List<Item> dispatch(Transaction transaction, ServiceConfig config, Item.Origin origin, RunResult run)
            throws IOException {
        List<Dispatch.Offer> offers = Deliverable.of(run).stream()
                .map(deliverable -> new Dispatch.Offer(deliverable, false, 0))
                .toList();
        List<Item> items = new ArrayList<>();
        for (Destination destination : config.destinations()) {
            items.addAll(Dispatch.of(transaction, destination, origin, offers));
        }
        return items;
    }

    /**
     * Archives or rejects a drop, or leaves it if it has changed. Call {@link #clearInbox} next.
     *
     * @throws IOException if a disk fails; the drop is then still in the inbox
     */
    public void take(Drop drop) throws IOException {
        state.recover();
        long batch = state.view().next(BATCH);
        Path stage = InboxRemoval.hidden(config.archive(), state.id(), batch);
        Staged staged = null;
        try {
            Disk.delete(stage);
            staged = drop.unchangedIn(config.inbox()) ? staging.stage(drop, stage) : null;
        } catch (Refusal refusal) {
            // Once the rejection has used up the batch's number, nothing would find a copy that a kill had left.
            Disk.delete(stage);
            reject(
                    drop,
                    String.valueOf(refusal.getMessage())
                            .replace(stage.resolve(InboxRemoval.INPUT) + File.separator, ""));
        } catch (IOException e) {
            if (drop.unchangedIn(config.inbox())) {
                throw e;
            }
        } finally {
            if (staged == null) {
                Disk.delete(stage);
            }
        }
        if (staged != null) {
            accept(drop, staged);
        }
    }

    private void accept(Drop drop, Staged staged) throws IOException {
        Item.Origin original = staged.original();
        RunResult run = staged.run();
        Fingerprint content = staged.content();
        List<Runnable> news = new ArrayList<>();
        List<Item> items = state.change(transaction -> {
            long batch = transaction.next(BATCH);
            Item.Origin origin = new Item.Origin(batch, archiveName(batch, drop.first()));
            transaction.write(
                    InboxRemoval.file(batch), new InboxRemoval(batch, drop.parts(), encoded(origin.archive()), null));
            rememberName(
                    transaction, drop, content.sheet() == null ? new Sheetless(content.export(), batch, null) : null);
            transaction.journal(
                    original == null ? "received" : "duplicate",
                    BATCH,
                    batch,
                    "files",
                    names(drop),
                    "sha256",
                    content.export(),
                    "sheetSha256",
                    content.sheet(),
                    "methodSha256",
                    content.method(),
                    "archive",
                    origin.archive(),
                    "repeats",
                    original == null ? null : original.batch());
            if (run == null) {
                news.add(() -> LOG.warn(
                        "{} repeats batch {}, so nothing is sent for it",
                        drop.first().shown(),
                        requireNonNull(original).batch()));
                return List.of();
            }
            content.remember(transaction, origin);
            news.add(() -> announce(drop, origin, run));
            return dispatch(transaction, config, origin, run);
        });
        news.forEach(Runnable::run);
        items.stream()
                .filter(item -> item.stage() == Item.Stage.HELD)
                .forEach(item -> LOG.warn(
                        "Number {} is held for {}: {}: {}",
                        item.number(),
                        item.destination(),
                        item.summary(),
                        item.note()));
    }

    private static void announce(Drop drop, Item.Origin origin, RunResult run) {
        LOG.info("{} is batch {}, archived as {}", drop.first().shown(), origin.batch(), origin.archive());
        if (run.results().isEmpty()) {
            LOG.warn(
                    "{} has no result to send; see its report in {}",
                    drop.first().shown(),
                    origin.archive());
        }
    }

    private void reject(Drop drop, String reason) throws IOException {
        if (!drop.unchangedIn(config.inbox())) {
            return;
        }
        String hash = hashIfReadable(drop.first());
        boolean crowded = drop.parts().stream().anyMatch(part -> Disk.exists(part.in(config.rejected())));
        state.change(transaction -> {
            long batch = transaction.next(BATCH);
            String folder = crowded ? "batch-" + batch + "-" + state.id() : "";
            transaction.write(InboxRemoval.file(batch), new InboxRemoval(batch, drop.parts(), folder, reason));
            rememberName(
                    transaction,
                    drop,
                    drop.sheets().isEmpty() && hash != null ? new Sheetless(hash, batch, null) : null);
            transaction.journal("rejected", BATCH, batch, "files", names(drop), "sha256", hash, "reason", reason);
            return batch;
        });
        LOG.warn("{} is rejected: {}", drop.first().shown(), reason);
    }

    private @Nullable String hashIfReadable(DroppedFile part) {
        try {
            Path path = part.in(config.inbox());
            return Files.isSymbolicLink(path) || Files.size(path) > InputLimit.FILE_BYTES.max()
                    ? null
                    : Disk.sha256(path);
        } catch (IOException e) {
            return null;
        }
    }

    private static void rememberName(Transaction transaction, Drop drop, @Nullable Sheetless sheetless) {
        if (sheetless == null) {
            transaction.delete(Sheetless.file(drop.first()));
        } else {
            transaction.write(Sheetless.file(drop.first()), sheetless);
        }
    }

    /** Says why a sheet or an export waits. A sheet is never applied to an export that has already left the inbox. */
    public void explainWait(Drop drop) throws IOException {
        DroppedFile part = drop.first();
        if (!drop.exports().isEmpty()) {
            LOG.warn("{} waits in the inbox for its sample sheet", part.shown());
            return;
        }
        Sheetless earlier = state.view().read(Sheetless.file(part), Sheetless.class);
        String hash = hashIfReadable(part);
        if (earlier == null) {
            LOG.warn("{} waits in the inbox for its export. If that has been taken, drop it again", part.shown());
            return;
        }
        if (hash != null && !hash.equals(earlier.lateSheet())) {
            state.change(transaction -> {
                transaction.write(Sheetless.file(part), new Sheetless(earlier.export(), earlier.batch(), hash));
                transaction.journal("late-sheet", "files", names(drop), "sha256", hash, "after", earlier.batch());
                return true;
            });
        }
        LOG.warn(
                "{} came after its export was taken as batch {}. Drop the export again to apply it",
                part.shown(),
                earlier.batch());
    }

    /** Carries out the removals that are due. Returns, by name, what could not leave the inbox and why. */
    public Map<String, String> clearInbox() throws IOException {
        Map<String, String> stuck = new HashMap<>();
        state.recover();
        state.visit(InboxRemoval.FOLDER, 0, batch -> {
            InboxRemoval removal = requireNonNull(state.view().read(InboxRemoval.file(batch), InboxRemoval.class));
            try {
                removal.carryOut(config, state.id());
                Files.delete(state.root().resolve(InboxRemoval.file(batch)));
            } catch (IOException e) {
                removal.parts()
                        .forEach(part ->
                                stuck.put(part.name(), "Batch " + batch + " cannot leave the inbox (" + e + ")"));
            }
            return true;
        });
        return stuck;
    }

    private static List<String> names(Drop drop) {
        return drop.parts().stream().map(DroppedFile::shown).toList();
    }

    private String archiveName(long batch, DroppedFile export) throws IOException {
        String name = export.shown().replaceAll("[^\\p{L}\\p{N}_-]+", "_");
        name = name.substring(0, name.offsetByCodePoints(0, Math.min(40, name.codePointCount(0, name.length()))));
        String folder =
                String.format(Locale.ROOT, "%s/%06d-%s", state.view().now().toLocalDate(), batch, name);
        boolean taken = Files.exists(DroppedFile.resolve(config.archive(), encoded(folder)));
        return taken ? folder + "-" + UUID.randomUUID().toString().substring(0, 8) : folder;
    }

    private static String encoded(String archiveName) {
        return URLEncoder.encode(archiveName, StandardCharsets.UTF_8).replace("%2F", "/");
    }
}
