package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;

/** Finds what has been dropped, pairs exports with sheets, and tells when they have stopped changing. */
public final class InboxScanner {
    public static final String REASON = ".reason.txt";
    private static final Pattern IGNORED =
            Pattern.compile("(?is)(\\.|~\\$).*|.*\\.reason\\.txt|thumbs\\.db|desktop\\.ini|lost\\+found");
    /** The name of a copy that is under way. The first group is the name that it will get. */
    private static final Pattern UNFINISHED = Pattern.compile("(?is)(.*)\\.(tmp|part|partial|filepart|crdownload)");
    /** As in {@code .run.csv.Ab12Cd}. */
    private static final Pattern RSYNC = Pattern.compile("(?s)\\.[^_].*\\.\\w{3,4}\\.[A-Za-z0-9]{6}");

    private final Path folder;
    private final Duration settle;
    private final boolean watchSubfolders;
    /** When each drop was first seen as it is now. Only what is in the inbox is remembered. */
    private Map<Drop, Long> since = Map.of();

    /** What lies in the inbox, and the stems of the sheets that are hidden or still have a temporary name. */
    private record Listing(List<DroppedFile> parts, Set<String> sheetsOnTheirWay) {}

    public InboxScanner(InboxConfig config) {
        this(config.path(), config.settle(), config.watchSubfolders());
    }

    public InboxScanner(Path folder, Duration settle, boolean watchSubfolders) {
        this.watchSubfolders = watchSubfolders;
        this.folder = folder;
        this.settle = settle;
    }

    /** Returns the NAME of NAME.samples.csv, or of an export without its extension, in lower case. */
    static String stem(DroppedFile part) {
        return stem(part.name());
    }

    public static String stem(String name) {
        Matcher sheet = SheetName.OF_EXPORT.matcher(name);
        int dot = name.lastIndexOf('.');
        String stem = sheet.matches()
                ? sheet.group(1)
                : name.substring(0, dot <= name.lastIndexOf('/') ? name.length() : dot);
        return stem.toLowerCase(Locale.ROOT);
    }

    /** Returns everything that is there, in the order of the files' own times. */
    public List<Drop> look() throws IOException {
        Listing listing = new Listing(new ArrayList<>(), new HashSet<>());
        collect(folder, "", listing);
        listing.parts().sort(Comparator.comparing(DroppedFile::name));
        MisnamedSheets misnamed = new MisnamedSheets(folder, listing.parts());
        List<DroppedFile> exports = new ArrayList<>();
        Map<String, List<DroppedFile>> sheets = new HashMap<>();
        for (DroppedFile part : listing.parts()) {
            String meant = misnamed.exportOf(part);
            if (meant != null || SheetName.OF_EXPORT.matcher(part.name()).matches()) {
                sheets.computeIfAbsent(meant == null ? stem(part) : meant, stem -> new ArrayList<>())
                        .add(part);
            } else {
                exports.add(part);
            }
        }
        List<Drop> drops = new ArrayList<>();
        Map<String, List<DroppedFile>> claimants = new HashMap<>();
        for (DroppedFile export : exports) {
            String whole = export.name().toLowerCase(Locale.ROOT);
            String stem = sheets.containsKey(whole) ? whole : stem(export);
            if (sheets.containsKey(stem)) {
                claimants.computeIfAbsent(stem, name -> new ArrayList<>()).add(export);
            } else {
                drops.add(new Drop(List.of(export), List.of(), false, isUnfinished(export, listing)));
            }
        }
        sheets.forEach((stem, parts) -> {
            List<DroppedFile> own = claimants.getOrDefault(stem, List.of());
            // Of a sheet and its copy, the one that was saved last is the likelier to be meant.
            parts.sort(Comparator.comparingLong(DroppedFile::modified).reversed());
            drops.add(new Drop(
                    own,
                    parts,
                    parts.stream().anyMatch(part -> misnamed.exportOf(part) != null),
                    own.stream().anyMatch(export -> isUnfinished(export, listing))));
        });
        drops.sort(Comparator.comparingLong(Drop::modified)
                .thenComparing(drop -> drop.first().name()));
        return drops;
    }

    private boolean isUnfinished(DroppedFile export, Listing listing) {
        if (listing.sheetsOnTheirWay().contains(stem(export))
                || listing.sheetsOnTheirWay().contains(export.name().toLowerCase(Locale.ROOT))) {
            return true;
        }
        Path root = export.in(folder);
        try {
            return Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)
                    && Disk.tree(root).stream()
                            .map(path -> String.valueOf(path.getFileName()))
                            .anyMatch(name -> UNFINISHED.matcher(name).matches()
                                    || RSYNC.matcher(name).matches());
        } catch (IOException e) {
            // It has changed, or cannot be read. Both are found when it is taken.
            return false;
        }
    }

    /**
     * Returns the drops that have looked the same for the settling time. That is measured here, because a file's own time
     * may be copied from its source or set by another machine's clock.
     */
    public List<Drop> settled() throws IOException {
        long began = System.nanoTime();
        List<Drop> drops = look();
        long ended = System.nanoTime();
        Map<Drop, Long> before = since;
        since = drops.stream().collect(Collectors.toMap(drop -> drop, drop -> before.getOrDefault(drop, ended)));
        return drops.stream()
                .filter(drop -> before.containsKey(drop) && began - before.get(drop) >= settle.toNanos())
                .toList();
    }

    /** Returns what was there at the last call of {@link #settled}. */
    public Set<Drop> present() {
        return since.keySet();
    }

    private void collect(Path place, String prefix, Listing listing) throws IOException {
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(place)) {
            for (Path path : paths) {
                if (IGNORED.matcher(String.valueOf(path.getFileName())).matches()) {
                    continue;
                }
                String name = prefix + DroppedFile.name(path);
                Matcher unfinished = UNFINISHED.matcher(name);
                if (unfinished.matches()) {
                    if (SheetName.OF_EXPORT.matcher(unfinished.group(1)).matches()) {
                        listing.sheetsOnTheirWay().add(stem(unfinished.group(1)));
                    }
                    continue;
                }
                if (SharedFiles.isMarkedHidden(path)) {
                    // An export that went without its hidden sheet would lose its dilutions.
                    if (SheetName.OF_EXPORT.matcher(name).matches()) {
                        listing.sheetsOnTheirWay().add(stem(name));
                    }
                    continue;
                }
                if (watchSubfolders && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    collectIfThere(path, name + "/", listing);
                    continue;
                }
                DroppedFile part = DroppedFile.of(path, name);
                if (!part.empty() && Disk.exists(path)) {
                    listing.parts().add(part);
                }
            }
        }
    }

    private void collectIfThere(Path place, String prefix, Listing listing) throws IOException {
        try {
            collect(place, prefix, listing);
        } catch (NoSuchFileException ignored) {
            // It was removed while the inbox was read.
        }
    }
}
