package org.quantlims.io.internal.deliver.folder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;

/** A folder in which a file appears whole or not at all, and is never replaced. */
final class DropFolder {
    static final String NAME = "{name}";
    private static final Pattern FORMULA = Pattern.compile("[=@].*|[-+].*[(|!].*");

    private final Path folder;
    private final String marker;

    /** A folder that goes away is a share that was unmounted. The service remembers that across restarts too. */
    private boolean made;

    /** Takes the name of the marker file, with {@link #NAME} for the data file's; it is empty for no marker. */
    DropFolder(Path folder, String marker) {
        this.folder = folder;
        this.marker = marker;
    }

    /** Returns why a name may not stand in a CSV file, or null. Defusing a formula would change the sample's id. */
    static @Nullable String objection(String text) {
        return FORMULA.matcher(text).matches()
                ? "a spreadsheet would run " + QuantException.quote(text) + " as a formula"
                : null;
    }

    String address() {
        return folder.toString();
    }

    Answer drop(String id, byte[] bytes) throws IOException {
        String name = "quant-" + id + ".csv";
        Path file = folder.resolve(name);
        try {
            if (!made) {
                Files.createDirectories(folder);
                made = true;
            }
            if (!Files.exists(file)) {
                write(file, bytes);
            } else if (!Arrays.equals(Files.readAllBytes(file), bytes)) {
                return Answer.of(Answer.Kind.REFUSED, file + " is already there, with other content");
            }
            if (!marker.isEmpty()) {
                Files.write(folder.resolve(marker.replace(NAME, name)), new byte[0]);
            }
            syncFolder();
            return Answer.of(Answer.Kind.ACCEPTED, "wrote " + name);
        } catch (IOException e) {
            if (Files.exists(file)) {
                // The receiver may have read it.
                throw new IOException("cannot finish " + file + " (" + e + ")", e);
            }
            return Answer.of(Answer.Kind.UNREACHABLE, "cannot write to " + folder + " (" + e + ")");
        }
    }

    private void write(Path file, byte[] bytes) throws IOException {
        // SENAITE reads every file, whatever its extension, unless the name starts with a dot.
        Path temporary = folder.resolve("." + file.getFileName() + ".tmp");
        try {
            Files.deleteIfExists(temporary);
            try (FileChannel out =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                ByteBuffer rest = ByteBuffer.wrap(bytes);
                while (rest.hasRemaining()) {
                    out.write(rest);
                }
                out.force(true);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private void syncFolder() {
        try (FileChannel directory = FileChannel.open(folder)) {
            directory.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot flush a folder.
        }
    }

    /** Writes and removes a hidden file, which no receiver reads. */
    String probe() {
        if (!Files.isDirectory(folder)) {
            throw QuantException.outside(
                    address(),
                    "there is no such folder, and no LIMS would look in one that the service makes",
                    "Check its spelling, mount its share, or make it",
                    null);
        }
        try {
            Files.delete(Files.createTempFile(folder, ".quant-", ".tmp"));
            return "a file can be written there";
        } catch (IOException e) {
            throw QuantException.outside(
                    address(), "no file can be written there", "Let the service's user change this folder", e);
        }
    }
}
