package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Facts;

/**
 * What is left to do once a batch is decided: put its folder in the archive and take its input out of the inbox, or move
 * the input to {@code rejected}. It is stored with the decision; and it can be carried out again from
 * any point.
 *
 * @param folder the batch's folder within the archive; or within {@code rejected}, where it is usually empty
 * @param reason why the batch is rejected; null if it is archived
 * @param inbox its {@link InboxConfig#key}; null if release 1.0.0 stored it
 */
public record InboxRemoval(
        long batch,
        List<DroppedFile> parts,
        String folder,
        @Nullable String reason,
        @Nullable String inbox) {
    /** By the batch's number. */
    public static final Facts.Topic<InboxRemoval> TOPIC = new Facts.Topic<>("removal", InboxRemoval.class);

    private static final int LONGEST_NAME = 200;

    /** Returns the inbox, which the configuration may no longer have. */
    Path from(ServiceConfig config) {
        return inbox == null ? config.inboxes().get(0).path() : config.folder().resolve(inbox);
    }

    void carryOut(ServiceConfig config, String stateId) throws IOException {
        if (!Files.isDirectory(from(config))) {
            throw new IOException(from(config) + " is not there");
        }
        if (reason == null) {
            archive(config, stateId);
        } else {
            reject(config, stateId, reason);
        }
        Disk.syncFolder(from(config));
    }

    private void archive(ServiceConfig config, String stateId) throws IOException {
        Path stage = Archive.hiddenIn(config.archive(), stateId, batch);
        Path target = Disk.resolve(config.archive(), folder);
        if (Files.exists(stage)) {
            Disk.rename(stage, target);
        }
        // The export goes first, in one step: without its sheet, or without some of its files, it would be another
        // batch.
        Path taken = Archive.hiddenIn(from(config), stateId, batch);
        if (!Disk.exists(taken)) {
            for (DroppedFile part : parts) {
                if (!isArchived(part, from(config), target)) {
                    return;
                }
            }
            Disk.rename(parts.get(0).in(from(config)), taken);
        }
        for (DroppedFile sheet : parts.subList(1, parts.size())) {
            if (isArchived(sheet, from(config), target)) {
                Disk.delete(sheet.in(from(config)));
            }
        }
        Disk.delete(taken);
    }

    /** Whatever has changed since it was copied stays, and becomes a batch of its own. */
    private static boolean isArchived(DroppedFile part, Path inbox, Path target) throws IOException {
        Path copy = part.in(target.resolve(Archive.INPUT));
        return part.unchangedIn(inbox)
                && Files.exists(copy)
                && Disk.sha256(part.in(inbox)).equals(Disk.sha256(copy));
    }

    private void reject(ServiceConfig config, String stateId, String why) throws IOException {
        Path target = Disk.resolve(config.rejected(), folder);
        DroppedFile first = parts.get(0);
        if (!Disk.exists(first.in(target)) && !parts.stream().allMatch(part -> part.unchangedIn(from(config)))) {
            return;
        }
        Disk.createFolder(target);
        Path temporary = Archive.hiddenIn(target, stateId, batch);
        Disk.delete(temporary);
        Disk.write(temporary, (why + "\n").getBytes(StandardCharsets.UTF_8));
        String name = first.name().length() > LONGEST_NAME ? String.valueOf(batch) : first.name();
        Disk.rename(temporary, Disk.resolve(target, name + InboxScanner.REASON));
        Path taken = Archive.hiddenIn(from(config), stateId, batch);
        for (DroppedFile part : parts) {
            Disk.delete(taken);
            if (part.unchangedIn(from(config))) {
                move(part.in(from(config)), part.in(target), temporary, taken);
            }
        }
    }

    private static void move(Path from, Path to, Path temporary, Path taken) throws IOException {
        if (!Disk.exists(to)) {
            try {
                Disk.rename(from, to);
                return;
            } catch (AtomicMoveNotSupportedException e) {
                Disk.copy(from, temporary);
                Disk.rename(temporary, to);
            }
        }
        Disk.rename(from, taken);
        Disk.delete(taken);
    }
}
