package org.quantlims.io.internal.read.skyline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Cells;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Field;

/** The columns that describe one injection: all of a long report's, or a pivoted report's that start with its name. */
final class Replicate {
    private static final Pattern AREA =
            Pattern.compile("(.+?)[ .](?:(?:Total|Normalized|Total[ .]Ion[ .]Current)[ .])?Area");
    private static final Pattern NO_REPLICATE = Pattern.compile(
            "(?i)Total|Normalized|Peak|IS|ISTD|Internal Standard|(.* )?(Mean|Stdev|Cv|Min|Max|Sum)( Total)?");
    private static final Pattern LABEL = Pattern.compile("(.* )?(light|heavy)");

    final Columns columns;
    final int fileColumn;
    final int nameColumn;
    final int excluded;
    final int levelColumn;
    final int quantification;
    final int truncated;
    final int truncatedCount;
    final boolean byTransition;
    private final String name;

    private Replicate(String name, ExportHeader header) {
        this.name = name;
        this.byTransition = header.has("Area");
        this.columns = Columns.in(header)
                .with(Field.AREA, "Area", "Total Area")
                .with(Field.HEIGHT, byTransition || !header.has("Total Area", "Max Height") ? "Height" : "Max Height")
                .with(
                        Field.RT,
                        "Retention Time",
                        "Best Retention Time",
                        "Molecule Retention Time",
                        "Peptide Retention Time")
                .with(Field.NOMINAL, "Explicit Analyte Concentration", "Analyte Concentration")
                .with(Field.DILUTION, "Sample Dilution Factor")
                .with(Field.TYPE, "Sample Type")
                .with(Field.IS_CONC, "Internal Standard Concentration")
                .with(Field.AMOUNT, "Calculated Concentration")
                .with(Field.ACCURACY, "Accuracy")
                .with(Field.ACQUIRED, "Acquired Time")
                .with(Field.BATCH, "Batch Name")
                .requireResponse();
        this.fileColumn = header.find("File Name");
        this.nameColumn = header.find("Replicate Name", "Replicate");
        this.excluded = header.find("Exclude From Calibration");
        this.levelColumn = header.find("Analyte Concentration");
        this.truncated = header.find("Truncated");
        this.truncatedCount = header.find("Count Truncated");
        this.quantification = header.find("Quantification");
    }

    static boolean isNamedInRows(ExportHeader header) {
        return header.has("Replicate Name", "Replicate", "File Name");
    }

    /** Returns the names that start the titles of area columns. */
    static Set<String> pivoted(Row titles) {
        Set<String> names = new LinkedHashSet<>();
        for (int column = 0; column < titles.size(); column++) {
            Matcher area = AREA.matcher(titles.text(column));
            if (titles.text(column).endsWith("Area")
                    && area.matches()
                    && !NO_REPLICATE.matcher(area.group(1).replace('.', ' ')).matches()) {
                names.add(area.group(1));
            }
        }
        return names;
    }

    static List<Replicate> of(ExportHeader header) {
        Row titles = header.row();
        Set<String> names = pivoted(titles);
        if (names.stream()
                .anyMatch(name -> LABEL.matcher(name.replace('.', ' ')).matches())) {
            throw titles.error(Text.of("skyline.pivoted"));
        }
        if (isNamedInRows(header)) {
            return List.of(new Replicate("", header));
        }
        Map<String, Map<Integer, String>> fields = new LinkedHashMap<>();
        names.forEach(name -> fields.put(name, new LinkedHashMap<>()));
        for (int column = 0; column < titles.size(); column++) {
            String title = titles.text(column);
            // The longest name wins, so that "Cal 1 2 Area" is not taken for a column of "Cal 1".
            int space = lastBreak(title, title.length());
            while (space > 0 && !names.contains(title.substring(0, space))) {
                space = lastBreak(title, space - 1);
            }
            if (space > 0) {
                requireNonNull(fields.get(title.substring(0, space))).put(column, title.substring(space + 1));
            }
        }
        List<Replicate> replicates = new ArrayList<>();
        fields.forEach((name, own) -> replicates.add(new Replicate(name, ExportHeader.of(titles, own))));
        return replicates;
    }

    /** R writes the report again with dots for spaces. */
    private static int lastBreak(String title, int from) {
        return Math.max(title.lastIndexOf(' ', from), title.lastIndexOf('.', from));
    }

    String name(Row row) {
        return name.isEmpty() ? Cells.name(row, nameColumn) : name;
    }
}
