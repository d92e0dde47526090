package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.quantlims.internal.service.disk.Disk;

/**
 * A file or folder in the inbox, as it was at one moment.
 *
 * @param name its name as a URI spells it, which keeps the bytes of a name that the locale cannot decode. In a watched
 *     subfolder it starts with that folder's.
 * @param stamp changes whenever the size or time of anything in it does
 * @param modified the latest time of anything in it, in milliseconds
 * @param empty whether it is a folder with nothing in it
 */
public record DroppedFile(String name, String stamp, long modified, boolean empty) {
    static DroppedFile of(Path path, String name) {
        StringBuilder stamp = new StringBuilder();
        long modified = 0;
        boolean empty = true;
        try {
            for (Path each : Disk.tree(path)) {
                BasicFileAttributes facts =
                        Files.readAttributes(each, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                stamp.append(path.relativize(each))
                        .append('/')
                        .append(facts.size())
                        .append('/')
                        .append(facts.lastModifiedTime());
                modified = Math.max(modified, facts.lastModifiedTime().toMillis());
                empty &= facts.isDirectory();
            }
        } catch (IOException e) {
            // Something vanished, and the next look will differ; or it cannot be read, which is found when it is taken.
            return new DroppedFile(name, Disk.sha256(stamp + e.toString()), modified, false);
        }
        return new DroppedFile(name, Disk.sha256(stamp.toString()), modified, empty);
    }

    public static String name(Path path) {
        String uri = path.toUri().getRawPath();
        int end = uri.endsWith("/") ? uri.length() - 1 : uri.length();
        return uri.substring(uri.lastIndexOf('/', end - 1) + 1, end);
    }

    public Path in(Path folder) {
        return Disk.resolve(folder, name);
    }

    boolean unchangedIn(Path folder) {
        return equals(of(in(folder), name));
    }

    /** Returns when it was put into a folder. Its own time may have been copied from its source. */
    public Instant arrived(Path folder) throws IOException {
        boolean unix = folder.getFileSystem().supportedFileAttributeViews().contains("unix");
        return ((FileTime)
                        Files.getAttribute(in(folder), unix ? "unix:ctime" : "creationTime", LinkOption.NOFOLLOW_LINKS))
                .toInstant();
    }

    /** Returns the name for a person. */
    public String shown() {
        return URI.create("/" + name).getPath().substring(1);
    }
}
