package org.quantlims.cli.internal.labkey;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quantlims.api.source.Source;

/** The table that LabKey parsed from an upload or received through its API. */
final class ParsedTable {
    private ParsedTable() {}

    /**
     * Copies it as an ordinary TSV file. LabKey quotes no cell, so a quotation mark is text; and it adds an empty column
     * for each result field of the design, of which {@code Concentration} would clash with the input's own.
     */
    static Path copy(Path table, Path folder, String name) throws IOException {
        String safe = name.replaceAll("[^\\w .()-]", "_").replaceFirst("^[. ]+", "");
        Path copy = folder.resolve((safe.isEmpty() ? "run" : safe.substring(0, Math.min(100, safe.length()))) + ".tsv");
        Source source = Source.load(String.valueOf(copy.getFileName()), table);
        BitSet filled = new BitSet();
        try (BufferedReader lines = new BufferedReader(source.reader())) {
            lines.lines()
                    .skip(1)
                    .map(ParsedTable::cells)
                    .forEach(cells -> IntStream.range(0, cells.length)
                            .filter(i -> !cells[i].isEmpty())
                            .forEach(filled::set));
        }
        try (BufferedReader lines = new BufferedReader(source.reader());
                Writer out = Files.newBufferedWriter(copy)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = cells(line);
                out.write(filled.stream()
                        .mapToObj(i -> i < cells.length ? quoted(cells[i]) : "")
                        .collect(Collectors.joining("\t", "", "\n")));
            }
        }
        return copy;
    }

    private static String[] cells(String line) {
        return line.split("\t", -1);
    }

    private static String quoted(String cell) {
        return cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }
}
