package org.quantlims.io.internal.read.export;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.quantlims.io.internal.read.Text;

/** Where a table holds each field of one peak. Immutable. */
public final class Columns {
    private final ExportHeader header;
    private final Map<Field, Integer> columns;
    private final List<MarkColumn> marks;

    private Columns(ExportHeader header, Map<Field, Integer> columns, List<MarkColumn> marks) {
        this.header = header;
        this.marks = marks;
        this.columns = columns;
    }

    /** Starts with no field; {@link #with} looks in this header. */
    public static Columns in(ExportHeader header) {
        return new Columns(header, new EnumMap<>(Field.class), List.of());
    }

    /** Returns a copy with the same fields, whose {@link #with} looks in another header. */
    public Columns andIn(ExportHeader other) {
        return new Columns(other, columns, marks);
    }

    /** Returns a copy that has the field under the first of these names, unless it has the field already. */
    public Columns with(Field field, String... names) {
        return with(field, header.find(names));
    }

    /** Returns a copy that has the field in this column, unless it has the field already or the column is -1. */
    public Columns with(Field field, int column) {
        return column < 0 || has(field) ? this : at(Map.of(field, column));
    }

    /** Returns a copy in which each of these columns that is there can mark a peak. */
    public Columns withMarks(Pattern marked, String... names) {
        Columns more = this;
        for (String name : names) {
            more = more.withMark(marked, header.find(name));
        }
        return more;
    }

    public Columns withMark(Pattern marked, int column) {
        if (column < 0) {
            return this;
        }
        List<MarkColumn> more = new ArrayList<>(marks);
        more.add(new MarkColumn(column, header.row().text(column), marked));
        return new Columns(header, columns, more);
    }

    List<MarkColumn> marks() {
        return marks;
    }

    /** Returns a copy that has these fields in these columns. */
    public Columns at(Map<Field, Integer> places) {
        Map<Field, Integer> more = new EnumMap<>(Field.class);
        more.putAll(columns);
        more.putAll(places);
        return new Columns(header, more, marks);
    }

    /** Returns a field's column, or -1. */
    public int of(Field field) {
        return columns.getOrDefault(field, -1);
    }

    public boolean has(Field field) {
        return columns.containsKey(field);
    }

    public boolean hasResponse() {
        return has(Field.AREA) || has(Field.HEIGHT);
    }

    /** Returns these columns, or refuses a table that holds no measurement. */
    public Columns requireResponse() {
        if (!hasResponse()) {
            throw header.row().error(Text.of("export.noResponse"));
        }
        return this;
    }
}
