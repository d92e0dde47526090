package org.quantlims.internal.service.inbox;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.SharedFiles;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;

/**
 * What leaves the inbox together. That is one export and at most one sheet, unless their names are ambiguous; or a sheet
 * that is waiting.
 *
 * @param sheets the first is the one that is applied
 * @param misnamedSheet whether a sheet's name is not quite that of the export's sheet
 * @param unfinished whether a copy into its folder, or of its sheet, still has a temporary name; or its sheet is hidden
 */
public record Drop(List<DroppedFile> exports, List<DroppedFile> sheets, boolean misnamedSheet, boolean unfinished) {
    public List<DroppedFile> parts() {
        return Stream.concat(exports.stream(), sheets.stream()).toList();
    }

    public DroppedFile first() {
        return parts().get(0);
    }

    public long modified() {
        return parts().stream().mapToLong(DroppedFile::modified).max().orElseThrow();
    }

    boolean unchangedIn(Path inbox) {
        return parts().stream().allMatch(part -> part.unchangedIn(inbox));
    }

    /** Returns whether it is unfinished, or lacks an export or a sheet that it must have. */
    public boolean waits(InboxConfig config) {
        return unfinished || exports.isEmpty() || (config.requireSheet() && sheets.isEmpty());
    }

    /** Returns the sheet, or null. One inside a dropped folder would be passed over, with its dilutions, so it is refused. */
    @Nullable
    public Path sheet(Path folder) throws IOException {
        if (!sheets.isEmpty()) {
            return sheets.get(0).in(folder);
        }
        for (Path path : Disk.tree(first().in(folder))) {
            if (SheetName.matches(path) || (!path.equals(first().in(folder)) && MisnamedSheets.isCopyOfSheet(path))) {
                throw QuantException.input(
                        folder.relativize(path).toString(),
                        "this sample sheet is not beside an export of its name",
                        "Name it NAME.samples.csv, and drop it beside the file or folder NAME");
            }
        }
        return null;
    }

    /** Throws a {@link QuantException} if this cannot be a batch, whatever the files say. */
    public void check(Path inbox) throws IOException {
        if (exports.size() > 1 || (sheets.size() > 1 && !misnamedSheet)) {
            throw QuantException.input(
                    parts().stream().map(DroppedFile::shown).collect(Collectors.joining(", ")),
                    "the names do not tell which sheet goes with which export",
                    "Drop one export with one sheet, or put exports that belong together in a folder");
        }
        for (DroppedFile part : parts()) {
            Path root = part.in(inbox);
            try {
                for (Path path : Disk.tree(root)) {
                    check(path, inbox.relativize(path).toString());
                    InputLimit.NESTING.check(root.relativize(path).getNameCount(), part.shown());
                }
            } catch (AccessDeniedException e) {
                throw denied(part.shown());
            }
        }
        Path export = first().in(inbox);
        if (Files.isRegularFile(export)) {
            InputLimit.FILE_BYTES.check(Files.size(export), first().shown());
        }
    }

    private static void check(Path path, String name) throws IOException {
        BasicFileAttributes facts = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        if (!facts.isRegularFile() && !facts.isDirectory()) {
            throw QuantException.input(
                    name, "this is a link or a special file", "Copy the export itself into the inbox");
        }
        if (!Files.isReadable(path)) {
            throw SharedFiles.isInUse(path)
                    ? QuantException.input(
                            name,
                            "another program has this file open",
                            "Wait until it has been written, or close it there")
                    : denied(name);
        }
    }

    private static QuantException denied(String name) {
        return QuantException.input(
                name, "permission to read it is denied", "Let the service's user read it, and drop it again");
    }
}
