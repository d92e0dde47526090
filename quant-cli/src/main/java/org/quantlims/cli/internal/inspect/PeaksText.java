package org.quantlims.cli.internal.inspect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.batch.Peak;
import org.quantlims.cli.internal.Console;
import org.quantlims.core.internal.plugin.Printable;
import org.quantlims.io.internal.write.csv.CsvCells;

/** A batch's peaks as an aligned table, without the columns that nothing fills. */
final class PeaksText {
    private static final Pattern UNSAFE = Pattern.compile(Printable.UNSAFE);
    // One long name must not push all other rows apart.
    private static final int WIDEST = 48;

    private record Column(PeakField field, int width, boolean numeric) {}

    private PeaksText() {}

    static void print(Batch batch, Console console) throws IOException {
        List<InputFile> files = batch.inputs().stream()
                .filter(file -> !Set.of("method", "sample-sheet").contains(file.reader()))
                .toList();
        List<Column> columns = new ArrayList<>();
        for (PeakField field : PeakField.ALL) {
            int width = batch.peaks().stream()
                    .mapToInt(peak -> cell(field, peak).length())
                    .max()
                    .orElse(0);
            if (width > 0 && (files.size() > 1 || !field.name().equals("file"))) {
                boolean numeric =
                        batch.peaks().stream().anyMatch(peak -> field.value().apply(peak) instanceof Number);
                columns.add(new Column(field, Math.max(field.name().length(), Math.min(width, WIDEST)), numeric));
            }
        }
        console.print(line(columns, PeakField::name));
        for (Peak peak : batch.peaks()) {
            console.print(line(columns, field -> cell(field, peak)));
        }
        long missing = batch.peaks().stream().filter(PeaksText::isMissing).count();
        console.print("\nPeaks: " + (batch.peaks().size() - missing)
                + (missing > 0 ? ", and " + missing + " not detected" : "") + ".\n");
        for (InputFile file : files) {
            console.print(printable("Read " + file.name() + " as " + file.reader() + ".") + "\n");
        }
        for (String note : batch.notes()) {
            console.print("Note: " + printable(note) + "\n");
        }
    }

    private static boolean isMissing(Peak peak) {
        return peak.area() == null && peak.height() == null;
    }

    private static String cell(PeakField field, Peak peak) {
        Object value = field.value().apply(peak);
        if (value instanceof Double number) {
            return CsvCells.number(number);
        }
        if (value instanceof Boolean yes) {
            return yes ? "yes" : "";
        }
        if (value == null) {
            return field.name().equals("area") && isMissing(peak) ? "n.d." : "";
        }
        return value.toString();
    }

    private static String line(List<Column> columns, Function<PeakField, String> cells) {
        StringBuilder line = new StringBuilder();
        for (Column column : columns) {
            String cell = cells.apply(column.field);
            String padding = " ".repeat(Math.max(0, column.width - cell.length()));
            line.append(column.numeric ? padding + cell : cell + padding).append("  ");
        }
        return printable(line.toString()).stripTrailing() + "\n";
    }

    static String printable(String text) {
        return UNSAFE.matcher(text).replaceAll("?");
    }
}
