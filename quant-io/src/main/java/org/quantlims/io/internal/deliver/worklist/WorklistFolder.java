package org.quantlims.io.internal.deliver.worklist;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.deliver.worklist.Worklist.Fault;

/** The worklists in a folder. A file is parsed once, and again only when it has changed. Thread-safe. */
final class WorklistFolder {
    private static final Pattern PASSED_OVER = Pattern.compile(
            "(?is)[.~].*|#.*#|.*~|.*\\.(?:tmp|temp|part|partial|filepart|crdownload|swp|bak|lock|lck)|thumbs\\.db|desktop\\.ini");
    private static final int LARGEST_MEGABYTES = 32;
    private static final int LISTINGS = 3;

    /** Some file systems keep times to two seconds. Within those, a file can change and keep its size and time. */
    private static final long COARSEST_TIME = TimeUnit.SECONDS.toNanos(3);

    /** A worklist, and when its file was last changed. */
    record Dated(FileTime time, Worklist worklist) {}

    private record Stamp(FileTime time, long size, @Nullable Object key) {
        static Stamp of(BasicFileAttributes file) {
            return new Stamp(file.lastModifiedTime(), file.size(), file.fileKey());
        }
    }

    /** A file as it was read. It is settled once any further change must show in its stamp. */
    private record Reading(Stamp stamp, long firstSeen, boolean settled, String sha256, Worklist worklist) {}

    private final Path folder;
    private final Function<Source, Worklist> reader;
    private final Map<Path, Reading> readings = new HashMap<>();

    WorklistFolder(Path folder, Function<Source, Worklist> reader) {
        this.folder = folder;
        this.reader = reader;
    }

    Path path() {
        return folder;
    }

    /** Returns the worklists in the order of their names. */
    synchronized List<Dated> worklists() throws IOException {
        for (int listing = 1; ; listing++) {
            List<Path> files = list();
            try {
                List<Dated> all = new ArrayList<>();
                for (Path file : files) {
                    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                    if (attributes.isRegularFile()) {
                        all.add(new Dated(attributes.lastModifiedTime(), worklist(file, Stamp.of(attributes))));
                    }
                }
                readings.keySet().retainAll(Set.copyOf(files));
                return all;
            } catch (NoSuchFileException gone) {
                // It may have been renamed, and so be missing from this listing under its new name.
                if (listing == LISTINGS) {
                    throw new IOException(gone.getFile() + " is listed, but is not there", gone);
                }
            }
        }
    }

    private List<Path> list() throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(folder)) {
            for (Path file : all) {
                if (!PASSED_OVER.matcher(String.valueOf(file.getFileName())).matches()
                        && !SharedFiles.isMarkedHidden(file)) {
                    files.add(file);
                }
            }
        } catch (NoSuchFileException e) {
            throw new IOException("the folder of worklists " + folder + " is missing", e);
        } catch (IOException | DirectoryIteratorException e) {
            throw new IOException("the folder of worklists " + folder + " cannot be read (" + e + ")", e);
        }
        files.sort(null);
        return files;
    }

    /** Half a worklist must not count as one that cannot be read, nor as a whole one. */
    private static void checkNoWriter(String name, Path file) throws IOException {
        try {
            SharedFiles.openWithoutWriters(file).close();
        } catch (IOException e) {
            // Any other failure comes again when the file is loaded.
            if (SharedFiles.meansInUse(e)) {
                throw new IOException(name + " is open for writing in another program", e);
            }
        }
    }

    private Worklist worklist(Path file, Stamp stamp) throws IOException {
        Reading known = readings.get(file);
        if (known != null && known.settled && known.stamp.equals(stamp)) {
            return known.worklist;
        }
        String name = String.valueOf(file.getFileName());
        if (stamp.size > (long) LARGEST_MEGABYTES << 20) {
            return Worklist.unreadable(name + ": the file is larger than " + LARGEST_MEGABYTES + " MB. Split it.");
        }
        long before = System.nanoTime();
        Source source;
        try {
            checkNoWriter(name, file);
            source = Source.load(name, file);
        } catch (QuantException e) {
            return Worklist.unreadable(Fault.text(e));
        }
        if (!stamp.equals(Stamp.of(Files.readAttributes(file, BasicFileAttributes.class)))) {
            throw new IOException(name + " is still being written");
        }
        long firstSeen = known != null && known.stamp.equals(stamp) ? known.firstSeen : System.nanoTime();
        String sha256 = source.sha256();
        Worklist worklist = known != null && known.sha256.equals(sha256) ? known.worklist : reader.apply(source);
        readings.put(file, new Reading(stamp, firstSeen, before - firstSeen > COARSEST_TIME, sha256, worklist));
        return worklist;
    }
}
