package org.quantlims.internal.service.disk;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.quantlims.api.source.SharedFiles;

/** File operations that outlast a power cut. Symbolic links are never followed. */
public final class Disk {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final int RENAME_TRIES = 10;
    private static final Duration RENAME_PAUSE = Duration.ofMillis(50);

    private Disk() {}

    public static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.WRITE)) {
            writeAll(out, ByteBuffer.wrap(bytes));
        }
    }

    /** Writes the rest of a stream to a file that must not exist yet, and flushes. */
    public static void writeNew(Path file, InputStream in) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            in.transferTo(Channels.newOutputStream(out));
            out.force(false);
        }
    }

    /** Writes at the channel's position, and flushes. */
    public static void writeAll(FileChannel out, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            out.write(bytes);
        }
        out.force(false);
    }

    /** Adds bytes to the end of a file, and flushes. */
    public static void append(Path file, byte[] bytes) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            writeAll(out, ByteBuffer.wrap(bytes));
        }
    }

    /** Returns the names in a folder, sorted; none if there is no such folder. */
    public static List<String> names(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.map(path -> String.valueOf(path.getFileName()))
                    .sorted()
                    .toList();
        }
    }

    /** Writes a file that appears whole or not at all. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        Path temporary = file.resolveSibling("." + file.getFileName() + ".tmp");
        write(temporary, bytes);
        rename(temporary, file);
    }

    public static void rename(Path from, Path to) throws IOException {
        createFolder(parent(to));
        move(from, to);
        syncFolder(parent(to));
    }

    /** Windows renames no folder while a file in it is open, and a virus scanner opens each new file for a moment. */
    private static void move(Path from, Path to) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (AccessDeniedException e) {
                if (!WINDOWS || tries == RENAME_TRIES) {
                    throw e;
                }
                LockSupport.parkNanos(RENAME_PAUSE.toNanos());
            }
        }
    }

    public static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolder(parent(folder));
            Files.createDirectories(folder);
            syncFolder(parent(folder));
        }
    }

    public static void syncFolder(Path folder) {
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot flush a folder.
        }
    }

    /** Copies a file or a folder. */
    public static void copy(Path from, Path to) throws IOException {
        for (Path source : tree(from)) {
            Path target = to.resolve(from.relativize(source));
            if (Files.isDirectory(source, LinkOption.NOFOLLOW_LINKS)) {
                createFolder(target);
            } else if (Files.isRegularFile(source, LinkOption.NOFOLLOW_LINKS)) {
                try (InputStream in = Files.newInputStream(source, LinkOption.NOFOLLOW_LINKS)) {
                    writeNew(target, in);
                }
                syncFolder(parent(target));
            } else {
                Files.copy(source, target, LinkOption.NOFOLLOW_LINKS);
            }
            if (SharedFiles.isMarkedHidden(source)) {
                // The copy of a folder must be read as the folder itself would be.
                Files.setAttribute(target, "dos:hidden", true, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    /** Deletes a file or a folder, if it is there. */
    public static void delete(Path path) throws IOException {
        if (exists(path)) {
            List<Path> tree = tree(path);
            for (int i = tree.size() - 1; i >= 0; i--) {
                deleteOne(tree.get(i));
            }
        }
    }

    /** Windows deletes nothing that is marked read-only, as some instruments mark their exports. */
    private static void deleteOne(Path path) throws IOException {
        try {
            Files.delete(path);
        } catch (AccessDeniedException e) {
            if (!WINDOWS) {
                throw e;
            }
            Files.setAttribute(path, "dos:readonly", false, LinkOption.NOFOLLOW_LINKS);
            Files.delete(path);
        }
    }

    /** Returns a path and all below it, sorted, each folder before its content. */
    public static List<Path> tree(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.sorted().toList();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
    }

    public static Path parent(Path path) {
        return requireNonNull(path.getParent());
    }

    /** Returns the SHA-256 of a file; for a folder, that of its files' names and hashes. */
    public static String sha256(Path root) throws IOException {
        if (Files.isRegularFile(root, LinkOption.NOFOLLOW_LINKS)) {
            try (DigestInputStream in = new DigestInputStream(Files.newInputStream(root), digest())) {
                in.transferTo(OutputStream.nullOutputStream());
                return HexFormat.of().formatHex(in.getMessageDigest().digest());
            }
        }
        StringBuilder files = new StringBuilder();
        for (Path path : tree(root)) {
            if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
                files.append(sha256(path))
                        .append(' ')
                        .append(root.toUri().relativize(path.toUri()))
                        .append('\n');
            }
        }
        return sha256(files.toString());
    }

    public static String sha256(String text) {
        return sha256(text.getBytes(StandardCharsets.UTF_8));
    }

    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(digest().digest(bytes));
    }

    private static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /** Sets permissions such as {@code rwx------}, where the file system has them. */
    public static void restrict(Path path, String permissions) throws IOException {
        if (Files.getFileStore(path).supportsFileAttributeView(PosixFileAttributeView.class)) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
        }
    }

    /** Returns a path within a folder, from names as a URI spells them. That keeps the bytes of a name that the locale cannot decode. */
    public static Path resolve(Path folder, String name) {
        String base = folder.toUri().toString();
        return Path.of(URI.create(base + (base.endsWith("/") ? "" : "/") + name));
    }
}
