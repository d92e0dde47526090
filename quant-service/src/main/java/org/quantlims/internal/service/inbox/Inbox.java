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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;

/** Finds what has been dropped, pairs exports with sheets, and tells when they have stopped changing. */
public final class Inbox {
    public static final String REASON = ".reason.txt";
    private static final Pattern IGNORED = Pattern.compile(
            "(?is)(\\.|~\\$).*|.*\\.(tmp|part|partial|filepart|crdownload|reason\\.txt)|thumbs\\.db|desktop\\.ini|lost\\+found");

    private final Path folder;
    private final Duration settle;
    private final boolean watchSubfolders;
    /** When each drop was first seen as it is now. Only what is in the inbox is remembered. */
    private Map<Drop, Long> since = Map.of();

    public Inbox(InboxConfig config) {
        this(config.path(), config.settle(), config.watchSubfolders());
    }

    public Inbox(Path folder, Duration settle, boolean watchSubfolders) {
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

    /** Returns everything that is there, oldest first. */
    public List<Drop> look() throws IOException {
        List<DroppedFile> exports = new ArrayList<>();
        Map<String, List<DroppedFile>> sheets = new HashMap<>();
        for (DroppedFile part : parts()) {
            if (SheetName.OF_EXPORT.matcher(part.name()).matches()) {
                sheets.computeIfAbsent(stem(part), stem -> new ArrayList<>()).add(part);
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
                drops.add(new Drop(List.of(export), List.of()));
            }
        }
        sheets.forEach((stem, parts) -> drops.add(new Drop(claimants.getOrDefault(stem, List.of()), parts)));
        drops.sort(Comparator.comparingLong(Drop::modified)
                .thenComparing(drop -> drop.first().name()));
        return drops;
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

    private List<DroppedFile> parts() throws IOException {
        List<DroppedFile> parts = new ArrayList<>();
        collect(folder, "", parts);
        parts.sort(Comparator.comparing(DroppedFile::name));
        return parts;
    }

    private void collect(Path place, String prefix, List<DroppedFile> parts) throws IOException {
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(place)) {
            for (Path path : paths) {
                if (IGNORED.matcher(String.valueOf(path.getFileName())).matches()) {
                    continue;
                }
                String name = prefix + DroppedFile.name(path);
                if (watchSubfolders && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
                    collectIfThere(path, name + "/", parts);
                    continue;
                }
                DroppedFile part = DroppedFile.of(path, name);
                if (!part.empty() && Disk.exists(path)) {
                    parts.add(part);
                }
            }
        }
    }

    private void collectIfThere(Path place, String prefix, List<DroppedFile> parts) throws IOException {
        try {
            collect(place, prefix, parts);
        } catch (NoSuchFileException ignored) {
            // It was removed while the inbox was read.
        }
    }
}
