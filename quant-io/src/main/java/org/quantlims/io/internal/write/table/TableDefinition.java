package org.quantlims.io.internal.write.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.table.TextTable.Tone;

/** The columns of a table that has one row for each item. Adding a column returns a longer copy. */
public final class TableDefinition<T> {
    private final List<TableColumn<T>> columns;

    public TableDefinition() {
        this(List.of());
    }

    private TableDefinition(List<TableColumn<T>> columns) {
        this.columns = columns;
    }

    /** Adds a column for the CSV file and the workbook. People see it too if it is then given a heading. */
    public TableDefinition<T> value(String key, Function<T, @Nullable Object> value) {
        return with(columns, new TableColumn<>(key, value, null));
    }

    /** Adds such a column from a part that an item may lack. */
    <P> TableDefinition<T> value(String key, Function<T, @Nullable P> part, Function<P, @Nullable Object> value) {
        return value(key, item -> {
            P present = part.apply(item);
            return present == null ? null : value.apply(present);
        });
    }

    /** Adds a column that only people see, and which must then be given a heading. */
    public TableDefinition<T> forPeople(String key) {
        return with(columns, new TableColumn<>(key, null, null));
    }

    /** Says how people see the last column. */
    public TableDefinition<T> shownAsText(String heading, Function<T, String> cell) {
        return shown(new TableColumn.Display<>(heading, false, cell));
    }

    /** Says how people see the last column, aligned to the right. */
    public TableDefinition<T> shownAsNumber(String heading, Function<T, String> cell) {
        return shown(new TableColumn.Display<>(heading, true, cell));
    }

    /** Adds text that people see as it is. */
    public TableDefinition<T> text(String key, String heading, Function<T, @Nullable String> text) {
        return value(key, text::apply).shownAsText(heading, item -> Objects.toString(text.apply(item), ""));
    }

    /** Adds a number that people see in a format. */
    public <N extends @Nullable Number> TableDefinition<T> number(
            String key, String heading, Function<T, N> number, Function<N, String> format) {
        return value(key, number::apply).shownAsNumber(heading, number.andThen(format));
    }

    /** Adds the columns of a part of each item. Their cells are empty where an item lacks it. */
    public <P> TableDefinition<T> include(TableDefinition<P> other, Function<T, @Nullable P> part) {
        TableDefinition<T> table = this;
        for (TableColumn<P> column : other.columns) {
            table = column.value() == null
                    ? table.forPeople(column.key())
                    : table.value(column.key(), part, column::valueOf);
            TableColumn.Display<P> display = column.display();
            if (display != null) {
                table = table.shown(new TableColumn.Display<>(display.heading(), display.numeric(), item -> {
                    P present = part.apply(item);
                    return present == null ? "" : display.cell().apply(present);
                }));
            }
        }
        return table;
    }

    private TableDefinition<T> shown(TableColumn.Display<T> display) {
        TableColumn<T> last = columns.get(columns.size() - 1);
        return with(columns.subList(0, columns.size() - 1), new TableColumn<>(last.key(), last.value(), display));
    }

    private static <T> TableDefinition<T> with(List<TableColumn<T>> first, TableColumn<T> last) {
        List<TableColumn<T>> columns = new ArrayList<>(first);
        columns.add(last);
        return new TableDefinition<>(columns);
    }

    /** Returns some columns in a new order. Their keys are separated by commas, as in a CSV header. */
    public TableDefinition<T> pick(String keys) {
        Map<String, TableColumn<T>> byKey = new HashMap<>();
        for (TableColumn<T> column : columns) {
            byKey.put(column.key(), column);
        }
        List<TableColumn<T>> picked = new ArrayList<>();
        for (String key : keys.split(",", -1)) {
            picked.add(Objects.requireNonNull(byKey.get(key), key));
        }
        return new TableDefinition<>(picked);
    }

    /** Returns the columns that have a typed value. */
    public List<TableColumn<T>> valueColumns() {
        return columns.stream().filter(column -> column.value() != null).toList();
    }

    public TextTable show(List<T> items) {
        return show(items, item -> Tone.PLAIN);
    }

    /** Returns the columns that people see. A row is made when it is asked for, so a long table takes no memory. */
    public TextTable show(List<T> items, Function<T, Tone> tone) {
        List<TextTable.Column> headings = new ArrayList<>();
        List<Function<T, String>> cells = new ArrayList<>();
        for (TableColumn<T> column : columns) {
            TableColumn.Display<T> display = column.display();
            if (display != null) {
                headings.add(new TextTable.Column(headings.size(), display.heading(), display.numeric()));
                cells.add(display.cell());
            }
        }
        return new TextTable(headings, new AbstractList<>() {
            @Override
            public TextTable.Row get(int index) {
                T item = items.get(index);
                List<String> row = new ArrayList<>(cells.size());
                for (Function<T, String> cell : cells) {
                    row.add(cell.apply(item));
                }
                return new TextTable.Row(tone.apply(item), row);
            }

            @Override
            public int size() {
                return items.size();
            }
        });
    }
}
