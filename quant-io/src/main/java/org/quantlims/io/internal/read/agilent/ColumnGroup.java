package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.Text;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.Header;

/**
 * The columns under one title of a MassHunter table.
 *
 * @param name the title without its closing "Method" or "Results"
 */
record ColumnGroup(String name, Kind kind, Header header) {
    enum Kind {
        METHOD,
        RESULTS,
        /** The title is a sample's name, or the word Sample. */
        SAMPLE
    }

    private static final Pattern TITLE = Pattern.compile("(?i)(.+) (Method|Results)");
    private static final Pattern QUALIFIER = Pattern.compile("(?i)(?:ISTD )?Qualifier(?: \\d+| ?\\(.*\\))?");

    static boolean isMethodOrResults(String title) {
        return TITLE.matcher(title).matches();
    }

    /** Returns the groups from left to right, without those of qualifier ions. A title stands over its first column. */
    static List<ColumnGroup> split(Row titles, Row fields) {
        List<ColumnGroup> groups = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= fields.size(); to++) {
            if (to == fields.size() || !titles.text(to).isEmpty()) {
                requireOneArea(fields, from, to);
                Matcher title = TITLE.matcher(titles.text(from));
                Header header = Header.of(fields, from, to);
                if (!title.matches()) {
                    groups.add(new ColumnGroup(titles.text(from), Kind.SAMPLE, header));
                } else if (!QUALIFIER.matcher(title.group(1).strip()).matches()) {
                    Kind kind = title.group(2).equalsIgnoreCase("Method") ? Kind.METHOD : Kind.RESULTS;
                    groups.add(new ColumnGroup(title.group(1).strip(), kind, header));
                }
                from = to;
            }
        }
        return groups;
    }

    private static void requireOneArea(Row fields, int from, int to) {
        boolean seen = false;
        for (int column = from; column < to; column++) {
            boolean area = fields.text(column).equalsIgnoreCase("Area");
            if (area && seen) {
                throw fields.error(column, Text.of("masshunter.columnTwice"));
            }
            seen |= area;
        }
    }

    /** Adds the fields that this group has. Method groups hold an expected RT, which is no measurement. */
    Columns addTo(Columns columns) {
        Columns described =
                columns.andIn(header).with(Field.NOMINAL, "Exp. Conc.").with(Field.UNIT, "Units");
        return kind == Kind.METHOD
                ? described
                : described
                        .with(Field.TYPE, "Type")
                        .with(Field.DILUTION, "Dil.", "Dilution")
                        .with(Field.RT, "RT")
                        .with(Field.AREA, "Area", "Resp.")
                        .with(Field.HEIGHT, "Height")
                        .with(Field.IS_AREA, "ISTD Resp.", "ISTD Area");
    }
}
