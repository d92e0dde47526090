package org.quantlims.cli.internal.labkey;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** LabKey's {@code runProperties.tsv}: a name and its columns on each line, in no fixed order. */
final class RunProperties {
    private final Path folder;
    private final Map<String, List<String>> lines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private RunProperties(Path folder) {
        this.folder = folder;
    }

    static RunProperties read(Path file) {
        RunProperties properties =
                new RunProperties(requireNonNull(file.toAbsolutePath().getParent()));
        for (Row row : Source.load(String.valueOf(file.getFileName()), file).rows('\t')) {
            List<String> cells =
                    IntStream.range(0, row.size()).mapToObj(row::text).toList();
            if (cells.size() > 1) {
                properties.lines.put(cells.get(0), cells.subList(1, cells.size()));
            }
        }
        return properties;
    }

    Set<String> names() {
        return lines.keySet();
    }

    /** Returns a property's value, whatever the case of its name; empty if it has none. */
    String value(String name) {
        return column(name, 0);
    }

    Path workingDir() {
        return path(value("workingDir"), folder);
    }

    Path errorsFile() {
        return path(value("errorsFile"), workingDir().resolve("validationErrors.tsv"));
    }

    Path changedPropertiesFile() {
        return path(value("transformedRunPropertiesFile"), workingDir().resolve("transformedRunProperties.tsv"));
    }

    /** Returns the table that LabKey parsed; null if it had no rows. */
    @Nullable
    Path table() {
        Path table = path(value("runDataFile"), folder);
        return Files.isRegularFile(table) ? table : null;
    }

    /** Returns where the results go. The sample files that a server generates for trying a script name no place. */
    Path output() {
        return path(column("runDataFile", 2), workingDir().resolve("results.tsv"));
    }

    /** Returns the uploads that are there. They are joined by semicolons, which a file's name may hold too. */
    List<Path> uploads() {
        List<Path> uploads = new ArrayList<>();
        String pending = "";
        for (String piece : value("runDataUploadedFile").split(";", -1)) {
            pending = pending.isEmpty() ? piece : pending + ";" + piece;
            if (Files.isRegularFile(path(pending, folder))) {
                uploads.add(path(pending, folder));
                pending = "";
            }
        }
        if (!pending.isEmpty() && (!uploads.isEmpty() || table() == null)) {
            throw QuantException.input(pending, "this upload is not there", "Upload it again");
        }
        return uploads;
    }

    Path path(String text, Path otherwise) {
        try {
            return text.isEmpty() ? otherwise : folder.resolve(text);
        } catch (InvalidPathException e) {
            throw QuantException.input(
                    text,
                    "this is not a path on this system",
                    "Correct it; a path that is not ASCII needs a UTF-8 locale");
        }
    }

    private String column(String name, int index) {
        List<String> cells = lines.getOrDefault(name, List.of());
        return index < cells.size() ? cells.get(index).strip() : "";
    }
}
