package org.quantlims.internal.service.inbox;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.text.Messages;
import org.quantlims.core.Method;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Staging.Refusal;
import org.quantlims.internal.service.inbox.Staging.Staged;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.store.State;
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

    /**
     * Archives or rejects a drop, or leaves it if it has changed. Call {@link #clearInbox} next.
     *
     * @throws IOException if a disk fails; the drop is then still in the inbox
     */
    public void take(InboxConfig inbox, Method method, Drop drop) throws IOException {
        state.recover();
        long batch = state.view().next(BATCH);
        Path stage = InboxRemoval.hidden(config.archive(), state.id(), batch);
        Staged staged = null;
        try {
            Disk.delete(stage);
            staged = drop.unchangedIn(inbox.path()) ? staging.stage(inbox, method, drop, stage) : null;
        } catch (Refusal refusal) {
            // Once the rejection has used up the batch's number, nothing would find a copy that a kill had left.
            Disk.delete(stage);
            reject(
                    inbox,
                    drop,
                    String.valueOf(refusal.getMessage())
                            .replace(stage.resolve(InboxRemoval.INPUT) + File.separator, ""));
        } catch (IOException e) {
            if (drop.unchangedIn(inbox.path())) {
                throw e;
            }
        } finally {
            if (staged == null) {
                Disk.delete(stage);
            }
        }
        if (staged != null) {
            accept(inbox, drop, staged);
        }
    }

    private void accept(InboxConfig inbox, Drop drop, Staged staged) throws IOException {
        Item.Origin original = staged.repeats();
        Fingerprint content = staged.content();
        long batch = state.view().next(BATCH);
        Item.Origin origin = new Item.Origin(batch, archiveName(batch, drop.first()));
        Admission.Outcome outcome = state.change(transaction -> {
            transaction.next(BATCH);
            transaction.write(
                    InboxRemoval.file(batch),
                    new InboxRemoval(batch, drop.parts(), InboxRemoval.encoded(origin.archive()), null, inbox.key()));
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
                    original == null ? null : original.batch(),
                    "inbox",
                    inbox.key());
            return new Admission(config, inbox, transaction).admit(drop, staged, origin);
        });
        String name = drop.first().shown();
        if (original != null) {
            LOG.warn("{} repeats batch {}, so nothing is sent for it", name, original.batch());
        } else {
            LOG.info("{} is batch {}, archived as {}", name, batch, origin.archive());
        }
        if (staged.run() != null && staged.run().results().isEmpty()) {
            LOG.warn("{} has no result to send; see its report in {}", name, origin.archive());
        }
        if (outcome.doubt() != null) {
            LOG.warn("The sheet of {} may be the wrong one: {}", name, outcome.doubt());
        }
        if (original == null && !outcome.notSent().isEmpty()) {
            LOG.warn(
                    "Not sent from {}, since the names do not match samples: {}",
                    name,
                    Messages.listed(outcome.notSent()));
            NotSent.add(state, batch, outcome.notSent());
        }
        announce(outcome.items());
    }

    /** Logs the first few held results of each cause. The journal has them all. */
    static void announce(List<Item> items) {
        Map<String, List<Item>> causes = items.stream()
                .filter(item -> item.stage() == Item.Stage.HELD)
                .collect(Collectors.groupingBy(Item::cause, LinkedHashMap::new, Collectors.toList()));
        causes.forEach((cause, held) -> {
            held.stream()
                    .limit(10)
                    .forEach(item -> LOG.warn(
                            "Number {} is held for {}: {}: {}",
                            item.number(),
                            item.destination(),
                            item.summary(),
                            item.note()));
            if (held.size() > 10) {
                LOG.warn("{} more are held for {}", held.size() - 10, cause);
            }
        });
    }

    private void reject(InboxConfig inbox, Drop drop, String reason) throws IOException {
        if (!drop.unchangedIn(inbox.path())) {
            return;
        }
        String hash = hashIfReadable(inbox, drop.first());
        boolean crowded = drop.parts().stream().anyMatch(part -> isInTheWay(part.in(config.rejected())));
        List<Item> items = state.change(transaction -> {
            long batch = transaction.next(BATCH);
            String folder = crowded ? "batch-" + batch + "-" + state.id() : "";
            transaction.write(
                    InboxRemoval.file(batch), new InboxRemoval(batch, drop.parts(), folder, reason, inbox.key()));
            transaction.journal(
                    "rejected",
                    BATCH,
                    batch,
                    "files",
                    names(drop),
                    "sha256",
                    hash,
                    "reason",
                    reason,
                    "inbox",
                    inbox.key());
            return new Admission(config, inbox, transaction).reject(drop, hash, batch);
        });
        LOG.warn("{} is rejected: {}", drop.first().shown(), reason);
        announce(items);
    }

    /** Returns whether something rejected earlier has this name, or that of one of its folders. */
    private boolean isInTheWay(Path target) {
        for (Path above = Disk.parent(target);
                above.startsWith(config.rejected()) && !above.equals(config.rejected());
                above = Disk.parent(above)) {
            if (Files.isRegularFile(above)) {
                return true;
            }
        }
        return Disk.exists(target);
    }

    private @Nullable String hashIfReadable(InboxConfig inbox, DroppedFile part) {
        try {
            Path path = part.in(inbox.path());
            return Files.isSymbolicLink(path) || Files.size(path) > InputLimit.FILE_BYTES.max()
                    ? null
                    : Disk.sha256(path);
        } catch (IOException e) {
            return null;
        }
    }

    /** Says why a sheet or an export waits. A sheet is never applied to an export that has already left the inbox. */
    public void explainWait(InboxConfig inbox, Drop drop) throws IOException {
        DroppedFile part = drop.first();
        if (!drop.exports().isEmpty()) {
            LOG.warn("{} waits in the inbox for its sample sheet", part.shown());
            return;
        }
        UsedName earlier = UsedName.read(state.view(), inbox, part);
        String hash = hashIfReadable(inbox, part);
        if (earlier != null && hash != null && (!hash.equals(earlier.lateSheet()) || earlier.lateSince() == null)) {
            state.change(transaction -> {
                earlier.withLateSheet(hash, state.now()).write(transaction, inbox, part);
                transaction.journal(
                        earlier.lacksSheet() ? "late-sheet" : "lone-sheet",
                        "files",
                        names(drop),
                        "sha256",
                        hash,
                        "after",
                        earlier.batch());
                return true;
            });
        }
        if (earlier != null && earlier.lacksSheet()) {
            LOG.warn(
                    "{} came after its export was taken as batch {}. Drop the export again to apply it",
                    part.shown(),
                    earlier.batch());
        } else {
            LOG.warn("{} waits in the inbox for its export. If that has been taken, drop it again", part.shown());
        }
    }

    /** Carries out the removals that are due. Returns, by path, what could not leave the inbox and why. */
    public Map<Path, String> clearInbox() throws IOException {
        Map<Path, String> stuck = new HashMap<>();
        state.recover();
        state.visit(InboxRemoval.FOLDER, 0, batch -> {
            InboxRemoval removal = requireNonNull(state.view().read(InboxRemoval.file(batch), InboxRemoval.class));
            try {
                removal.carryOut(config, state.id());
                Files.delete(state.root().resolve(InboxRemoval.file(batch)));
            } catch (IOException e) {
                removal.parts()
                        .forEach(part -> stuck.put(
                                part.in(removal.from(config)),
                                "Batch " + batch + " cannot leave the inbox (" + e + ")"));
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
        boolean taken = Files.exists(DroppedFile.resolve(config.archive(), InboxRemoval.encoded(folder)));
        return taken ? folder + "-" + UUID.randomUUID().toString().substring(0, 8) : folder;
    }
}
