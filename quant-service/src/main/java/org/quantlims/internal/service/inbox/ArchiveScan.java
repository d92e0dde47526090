package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.SentCount;
import org.quantlims.internal.service.store.StateFolder;

/** Finds out which batches in the archive are this service's. Services may share an archive, so each seals its batches. */
public final class ArchiveScan {
    private static final Pattern BATCH_FOLDER = Pattern.compile("(\\d{6,18})-.*");
    private static final String OF_DROP = ".quant-of-";
    private static final String OF_UPLOAD = ".quant-upload-of-";

    private final ServiceConfig config;

    /** A batch's folder, with its seal. That is null if release 1.0.0 made the folder. */
    record Found(long number, Path folder, @Nullable String seal) {
        boolean isUpload() {
            return seal != null && seal.startsWith(OF_UPLOAD);
        }

        boolean isOf(String stateId) {
            return seal != null && (seal.startsWith(OF_DROP + stateId) || seal.equals(sealOfUpload(stateId)));
        }

        /** Returns the folder's name within the archive. */
        String archive() {
            return Disk.parent(folder).getFileName() + "/" + folder.getFileName();
        }
    }

    public ArchiveScan(ServiceConfig config) {
        this.config = config;
    }

    /** Returns the name of an empty folder within a batch's, which says from which state and inbox it is. */
    static String seal(String stateId, InboxConfig inbox) {
        return OF_DROP + stateId + "-" + Disk.sha256(inbox.key()).substring(0, 8);
    }

    /** The same for an upload, which need not have an inbox. */
    public static String sealOfUpload(String stateId) {
        return OF_UPLOAD + stateId;
    }

    /** Returns the id of the state. A state that was lost gets its id back from the archive, and any other a new one. */
    public String stateId() throws IOException {
        StateFolder state = new StateFolder(config.state());
        if (state.exists()) {
            return state.id();
        }
        List<SentCount.Marker> markers = SentCount.markers(config.archive());
        Stream<String> former =
                markers.stream().filter(marker -> marker.isAtPlaceOf(config)).map(SentCount.Marker::stateId);
        if (markers.isEmpty() && isInOwnFolder()) {
            // Release 1.1.0 left only its seals.
            former = batches("", 1).stream()
                    .sorted(Comparator.comparing(Found::archive).reversed())
                    .map(Found::seal)
                    .filter(seal -> seal != null && seal.matches(Pattern.quote(OF_DROP) + ".+-.+"))
                    .map(seal -> seal.substring(OF_DROP.length(), seal.lastIndexOf('-')))
                    .filter(id -> !id.isEmpty());
        }
        return former.findFirst().orElseGet(() -> UUID.randomUUID().toString().substring(0, 8));
    }

    /** Returns whether the folders of a day and the later ones may have a batch of this state's with a number from one on. */
    boolean mayHave(String stateId, long first, String fromDay) throws IOException {
        return batches(fromDay, first).stream().anyMatch(found -> found.seal() == null || found.isOf(stateId));
    }

    /** Returns, in order, this state's batches with a number from one on. It goes through the whole archive. */
    List<Found> from(String stateId, long first) throws IOException {
        List<Found> all = batches("", first);
        // Release 1.0.0 sealed nothing. Its batches are this service's unless there are signs of another.
        boolean alone = all.stream().anyMatch(found -> found.seal() == null)
                && !hasANumberTwice()
                && (first > 1
                        || (isInOwnFolder()
                                && SentCount.markers(config.archive()).isEmpty()));
        Map<Long, Found> own = new TreeMap<>();
        all.stream()
                .filter(found -> found.seal() == null ? alone : found.isOf(stateId))
                .forEach(found -> own.merge(found.number(), found, (one, other) -> other.isUpload() ? one : other));
        return List.copyOf(own.values());
    }

    /** Returns the folders of all batches, but for those that another service has sealed. */
    public List<Path> foldersNotOfOthers() throws IOException {
        String id = stateId();
        return batches("", 1).stream()
                .filter(found -> found.seal() == null || found.isOf(id))
                .map(Found::folder)
                .sorted()
                .toList();
    }

    private boolean isInOwnFolder() {
        return config.archive().normalize().startsWith(config.folder().normalize());
    }

    private boolean hasANumberTwice() throws IOException {
        List<Long> numbers = folders("").stream()
                .map(ArchiveScan::numberOf)
                .filter(number -> number > 0)
                .toList();
        return Set.copyOf(numbers).size() < numbers.size();
    }

    private List<Found> batches(String fromDay, long first) throws IOException {
        List<Found> found = new ArrayList<>();
        for (Path folder : folders(fromDay)) {
            if (numberOf(folder) >= first && Files.isDirectory(folder)) {
                String seal = list(folder).stream()
                        .map(ArchiveScan::nameOf)
                        .filter(name -> name.startsWith(OF_DROP) || name.startsWith(OF_UPLOAD))
                        .findFirst()
                        .orElse(null);
                found.add(new Found(numberOf(folder), folder, seal));
            }
        }
        return found;
    }

    private List<Path> folders(String fromDay) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Path day : list(config.archive())) {
            if (!nameOf(day).startsWith(".") && nameOf(day).compareTo(fromDay) >= 0) {
                folders.addAll(list(day));
            }
        }
        return folders;
    }

    private static long numberOf(Path folder) {
        Matcher name = BATCH_FOLDER.matcher(nameOf(folder));
        return name.matches() ? Long.parseLong(name.group(1)) : 0;
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.toList();
        }
    }
}
