package org.quantlims.cli.internal.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.SheetName;

/**
 * One argument of {@code quant validate}.
 *
 * @param name what the run is called: its file's name, or its path where that does not tell it from another
 * @param record its record, if it is one or holds one
 * @param sheet the sample sheet beside it or, for a folder, in it
 */
record NamedRun(
        String name,
        Path path,
        @Nullable Path record,
        @Nullable Path sheet) {
    private static final String RECORD = "result.json";
    private static final Pattern RECORD_START = Pattern.compile("\\W*\\{\\s*\"formatVersion\"");
    private static final List<String> SHEET_ENDINGS = List.of("csv", "tsv", "txt", "xlsx", "xls");

    static List<NamedRun> of(List<Path> arguments) throws IOException {
        // A shell's *.csv takes the sheets too.
        List<Path> paths =
                arguments.stream().filter(path -> !SheetName.matches(path)).toList();
        Map<String, Long> uses =
                paths.stream().collect(Collectors.groupingBy(NamedRun::shortName, Collectors.counting()));
        List<NamedRun> runs = new ArrayList<>();
        Set<Path> sheets = new HashSet<>();
        for (Path path : paths) {
            Path record = record(path);
            Path sheet = record == null ? sheet(path) : null;
            runs.add(new NamedRun(
                    uses.getOrDefault(shortName(path), 1L) == 1 ? shortName(path) : path.toString(),
                    path,
                    record,
                    sheet));
            sheets.add(sheet);
        }
        for (Path path : arguments) {
            if (SheetName.matches(path) && !sheets.contains(whole(path))) {
                throw Errors.at(path, "sheet.noRun");
            }
        }
        return runs;
    }

    private static Path whole(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static String shortName(Path path) {
        Path named = path.endsWith(RECORD) ? Disk.parent(whole(path)) : whole(path);
        return Objects.toString(named.getFileName(), path.toString());
    }

    /** It is opened as a file, since the figures do not depend on the report and the workbook beside it. */
    private static @Nullable Path record(Path path) throws IOException {
        Path file = Files.isDirectory(path) ? path.resolve(RECORD) : path;
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            return null;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return file.endsWith(RECORD)
                            || RECORD_START
                                    .matcher(new String(in.readNBytes(64), StandardCharsets.UTF_8))
                                    .lookingAt()
                    ? file
                    : null;
        }
    }

    private static @Nullable Path sheet(Path path) {
        Path run = whole(path);
        String name = String.valueOf(run.getFileName());
        Stream<Path> beside = Stream.of(name, name.replaceFirst("\\.[^.]*$", ""))
                .distinct()
                .map(stem -> run.resolveSibling(stem + ".samples"));
        List<Path> found = Stream.concat(beside, Stream.of(run.resolve("samples"), run.resolve(name + ".samples")))
                .flatMap(stem ->
                        SHEET_ENDINGS.stream().map(ending -> stem.resolveSibling(stem.getFileName() + "." + ending)))
                .filter(Files::isRegularFile)
                .toList();
        if (found.size() > 1) {
            throw Errors.at(path, "sheet.two", found.get(0), found.get(1));
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
