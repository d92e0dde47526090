package org.quantlims.core.internal.files;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files that are written under hidden names and then take their own, all or none. Closing removes what is left. */
final class StagedFiles implements Closeable {
    private static final Pattern UNFINISHED = Pattern.compile("\\.quant-(\\d{1,18})-\\p{XDigit}+\\.new");

    private final Path folder;
    private final Replacing replacing;
    private final List<Entry> entries = new ArrayList<>();
    private boolean keepEarlier;

    /** How an earlier file is kept until all new ones are in place. */
    enum Replacing {
        /** It gets a second name, so that its own is never missing. */
        IN_PLACE,
        /** All are moved aside first. Windows refuses that for an open file, which so shows before any is replaced. */
        ASIDE_FIRST
    }

    StagedFiles(Path folder) throws IOException {
        this(folder, File.separatorChar == '\\' ? Replacing.ASIDE_FIRST : Replacing.IN_PLACE);
    }

    StagedFiles(Path folder, Replacing replacing) throws IOException {
        this.replacing = replacing;
        this.folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        removeAbandoned();
    }

    /** Opens a file, which the caller closes. Unlike the JDK's temporary files, it has ordinary permissions. */
    OutputStream create(String name) throws IOException {
        String hidden = ".quant-" + ProcessHandle.current().pid() + "-"
                + Long.toHexString(ThreadLocalRandom.current().nextLong());
        Entry entry = new Entry(folder.resolve(name), folder.resolve(hidden + ".new"), folder.resolve(hidden + ".old"));
        entries.add(entry);
        return Files.newOutputStream(entry.fresh(), StandardOpenOption.CREATE_NEW);
    }

    /** Gives the files their names, in the order of their creation. If one fails, the earlier files come back. */
    void commit(boolean replace) throws IOException {
        for (Entry entry : entries) {
            try (FileChannel channel = FileChannel.open(entry.fresh(), StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            if (replace
                    && replacing == Replacing.IN_PLACE
                    && Files.exists(entry.target(), LinkOption.NOFOLLOW_LINKS)
                    && !link(entry.earlier(), entry.target())) {
                Files.copy(entry.target(), entry.earlier(), LinkOption.NOFOLLOW_LINKS);
            }
        }
        List<Entry> placed = new ArrayList<>();
        try {
            if (replace && replacing == Replacing.ASIDE_FIRST) {
                moveAside();
            }
            for (Entry entry : entries) {
                if (replace) {
                    Files.move(entry.fresh(), entry.target(), StandardCopyOption.ATOMIC_MOVE);
                } else if (!link(entry.target(), entry.fresh())) {
                    Files.move(entry.fresh(), entry.target());
                }
                placed.add(entry);
            }
        } catch (IOException e) {
            undo(placed);
            throw e;
        }
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot flush a folder.
        }
    }

    /** The last file marks a complete set, so it goes first. */
    private void moveAside() throws IOException {
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            if (Files.exists(entry.target(), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(entry.target(), entry.earlier(), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Entry entry : entries) {
            Files.deleteIfExists(entry.fresh());
            if (!keepEarlier) {
                if (replacing == Replacing.ASIDE_FIRST && !Files.isSymbolicLink(entry.earlier())) {
                    // Windows deletes no file that is marked read-only.
                    entry.earlier().toFile().setWritable(true);
                }
                Files.deleteIfExists(entry.earlier());
            }
        }
    }

    private void undo(List<Entry> placed) throws IOException {
        keepEarlier = true;
        for (Entry entry : replacing == Replacing.ASIDE_FIRST ? entries : placed) {
            if (Files.exists(entry.earlier(), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(entry.earlier(), entry.target(), StandardCopyOption.ATOMIC_MOVE);
            } else if (placed.contains(entry)) {
                Files.deleteIfExists(entry.target());
            }
        }
        keepEarlier = false;
    }

    /**
     * Gives a file a second name, and returns false where the file system cannot. Unlike a move, this never takes a
     * name that another run took a moment ago.
     */
    private static boolean link(Path name, Path file) throws FileAlreadyExistsException {
        try {
            Files.createLink(name, file);
            return true;
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** Removes the unfinished files of a run that was killed. */
    private void removeAbandoned() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".quant-*")) {
            for (Path file : files) {
                Matcher name = UNFINISHED.matcher(String.valueOf(file.getFileName()));
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private record Entry(Path target, Path fresh, Path earlier) {}
}
