package org.quantlims.internal.service.doctor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Spelling;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;

/** Tries the service's own folders, and the room on their disks. */
final class FolderTrials {
    private static final int MOST_SLIPS = 2;
    private static final long MEGABYTE = 1 << 20;
    private static final long LEAST_ROOM = 100 * MEGABYTE;
    private static final long ENOUGH_ROOM = 1024 * MEGABYTE;
    private static final Pattern NETWORK = Pattern.compile("(?i)nfs.*|cifs|smb.*|fuse\\.sshfs|9p|afs|ceph");

    private FolderTrials() {}

    static List<Diagnosis> of(ServiceConfig config) {
        List<Diagnosis> found = new ArrayList<>();
        config.inboxes().forEach(inbox -> found.add(inbox(inbox.path())));
        found.add(own("archive", config.archive()));
        found.add(own("rejected", config.rejected()));
        found.add(
                isOnNetwork(config.state())
                        ? Diagnosis.fault(
                                "state",
                                config.state() + " is on a network share, where its database can be damaged",
                                "Put it on a local disk")
                        : own("state", config.state()));
        if (!config.logs().startsWith(config.state())) {
            found.add(own("logs", config.logs()));
        }
        Map<FileStore, Path> disks = new LinkedHashMap<>();
        for (Path folder : List.of(config.state(), config.archive(), config.logs())) {
            disk(folder).ifPresent(disk -> disks.putIfAbsent(disk, folder));
        }
        disks.forEach((disk, folder) -> found.add(room(disk, folder)));
        return found;
    }

    /** The service would make a missing inbox, and then wait for ever beside the one that the instrument writes to. */
    private static Diagnosis inbox(Path folder) {
        if (!Files.isDirectory(folder)) {
            return Diagnosis.fault("inbox", folder + " does not exist", spellingAdvice(folder));
        }
        try {
            Disk.names(folder);
        } catch (IOException e) {
            return Diagnosis.fault(
                    "inbox", folder + " cannot be read", "Let the service's user read and change this folder");
        }
        return writing("inbox", folder, folder + " can be read and emptied");
    }

    private static Diagnosis own(String subject, Path folder) {
        Path existing = nearestExisting(folder);
        if (folder.equals(existing)) {
            return writing(subject, folder, folder + " can be written");
        }
        return existing != null && existing.equals(folder.getParent())
                ? writing(subject, existing, folder + " will be made")
                : Diagnosis.fault(subject, folder.getParent() + " does not exist", spellingAdvice(folder));
    }

    private static Diagnosis writing(String subject, Path folder, String found) {
        try {
            // The service passes over a name that starts with a dot.
            Files.delete(Files.createTempFile(folder, ".quant-doctor-", ".tmp"));
            return Diagnosis.ok(subject, found);
        } catch (IOException e) {
            return Diagnosis.fault(
                    subject, "no file can be written to " + folder, "Let the service's user change this folder");
        }
    }

    private static String spellingAdvice(Path missing) {
        Path existing = nearestExisting(missing);
        try {
            for (String name : existing == null ? List.<String>of() : Disk.names(existing)) {
                Path alike = requireNonNull(existing).resolve(name);
                if (Files.isDirectory(alike)
                        && Spelling.distance(
                                        existing.relativize(missing).getName(0).toString(), name)
                                <= MOST_SLIPS) {
                    return "If " + alike + " is meant, correct the spelling; or else make the folder";
                }
            }
        } catch (IOException ignored) {
            // The advice then goes without a guess.
        }
        return "Check its spelling, mount its share, or make it";
    }

    private static Diagnosis room(FileStore disk, Path folder) {
        try {
            return room(disk.getUsableSpace(), folder);
        } catch (IOException e) {
            return Diagnosis.warning("disk", "the room for " + folder + " is not known", "Check it yourself");
        }
    }

    static Diagnosis room(long free, Path folder) {
        String found = free / MEGABYTE + " MB are free for " + folder;
        if (free < LEAST_ROOM) {
            return Diagnosis.fault("disk", "only " + found, "Make room, since the service stops on a full disk");
        }
        return free < ENOUGH_ROOM
                ? Diagnosis.warning("disk", "only " + found, "Make room soon")
                : Diagnosis.ok("disk", found);
    }

    private static boolean isOnNetwork(Path folder) {
        return folder.toString().startsWith("\\\\")
                || disk(folder)
                        .filter(disk -> NETWORK.matcher(disk.type()).matches())
                        .isPresent();
    }

    private static Optional<FileStore> disk(Path folder) {
        Path existing = nearestExisting(folder);
        try {
            return existing == null ? Optional.empty() : Optional.of(Files.getFileStore(existing));
        } catch (IOException e) {
            // Java finds no file store in some containers.
            return Optional.empty();
        }
    }

    /** Returns null if even the drive or the share is missing. */
    private static @Nullable Path nearestExisting(Path folder) {
        Path path = folder;
        while (path != null && !Files.exists(path)) {
            path = path.getParent();
        }
        return path;
    }
}
