package org.quantlims.io.internal.read.agilent;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.export.MarkColumn;

/**
 * The columns under one title of a MassHunter table.
 *
 * @param name the title without its closing "Method" or "Results"
 * @param qualifier the results of the first qualifier ion, whose groups name no compound and follow their own
 */
record ColumnGroup(
        String name,
        Kind kind,
        ExportHeader header,
        @Nullable ExportHeader qualifier) {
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

    /** Returns the groups from left to right, with qualifier ions under their compounds. A title stands over its first column. */
    static List<ColumnGroup> split(Row titles, Row fields) {
        List<ColumnGroup> groups = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= fields.size(); to++) {
            if (to == fields.size() || !titles.text(to).isEmpty()) {
                requireOneArea(fields, from, to);
                Matcher title = TITLE.matcher(titles.text(from));
                ExportHeader header = ExportHeader.of(fields, from, to);
                if (!title.matches()) {
                    groups.add(new ColumnGroup(titles.text(from), Kind.SAMPLE, header, null));
                } else if (!QUALIFIER.matcher(title.group(1).strip()).matches()) {
                    Kind kind = title.group(2).equalsIgnoreCase("Method") ? Kind.METHOD : Kind.RESULTS;
                    groups.add(new ColumnGroup(title.group(1).strip(), kind, header, null));
                } else if (title.group(2).equalsIgnoreCase("Results")
                        && !title.group(1).startsWith("ISTD")
                        && !groups.isEmpty()) {
                    ColumnGroup owner = groups.get(groups.size() - 1);
                    if (owner.qualifier == null) {
                        groups.set(groups.size() - 1, new ColumnGroup(owner.name, owner.kind, owner.header, header));
                    }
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
        Columns described = ofCompound(columns.andIn(header)).with(Field.NOMINAL, "Exp. Conc.");
        if (kind == Kind.METHOD) {
            return described;
        }
        Columns measured = ofInjection(described)
                .with(Field.RT, "RT")
                .with(Field.AREA, "Area", "Resp.")
                .with(Field.HEIGHT, "Height")
                .with(Field.IS_AREA, "ISTD Resp.", "ISTD Area")
                .with(Field.AMOUNT, "Final Conc.")
                .with(Field.VIAL_AMOUNT, "Calc. Conc.")
                .with(Field.ACCURACY, "Accuracy")
                .withMarks(MarkColumn.TICKED, "MI");
        return qualifier == null
                ? measured
                : measured.andIn(qualifier)
                        .with(Field.CONFIRM_AREA, "Area", "Resp.")
                        .with(Field.CONFIRM_PERCENT, "Ratio");
    }

    /** Adds the fields that describe an injection. */
    static Columns ofInjection(Columns columns) {
        return columns.with(Field.TYPE, "Type")
                .with(Field.DILUTION, "Dil.", "Dilution")
                .with(Field.LEVEL, "Level")
                .with(Field.ACQUIRED, "Acq. Date-Time")
                .with(Field.INJECTION_VOLUME, "Vol.")
                .withMarks(MarkColumn.ANY, "Quantitation Message");
    }

    /** Adds the fields that a compound has in every injection. */
    static Columns ofCompound(Columns columns) {
        return columns.with(Field.UNIT, "Units")
                .with(Field.MULTIPLIER, "Multiplier")
                .with(Field.MODEL, "CF")
                .with(Field.ORIGIN, "CF Origin")
                .with(Field.WEIGHT, "CF Weight");
    }
}
