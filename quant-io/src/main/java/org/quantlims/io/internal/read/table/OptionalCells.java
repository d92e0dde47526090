package org.quantlims.io.internal.read.table;

import java.time.LocalDateTime;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Units;
import org.quantlims.api.source.Numbers;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.Times;

/** Reads the numbers and times that a table can do without. A cell that cannot be read is reported, and left empty. */
final class OptionalCells {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h?([\\p{L}]{1,5}(?:/\\p{L}{1,5})?)");
    private static final Pattern CLOCK = Pattern.compile("(?:(?:1899-12-3[01]|1904-01-01)T)?(\\d{1,2}:\\d\\d.*)");

    /** No result is computed from these, and a check that needs one says when it is missing. */
    private static final Set<Column> INFORMATIVE =
            Set.of(Column.VENDOR_CONC, Column.VENDOR_ACCURACY, Column.TAILING, Column.PLATES, Column.RESOLUTION);

    private final Source source;
    private final Header header;
    private final Iterable<Row> rows;
    private final Numbers numbers;
    private final Map<Column, Map<String, LocalDateTime>> times = new EnumMap<>(Column.class);
    private final Map<Column, Message> notes = new EnumMap<>(Column.class);
    private final Map<Column, Message> doubts = new EnumMap<>(Column.class);
    private Map<Column, String> units;

    OptionalCells(Source source, Header header, Iterable<Row> rows, Numbers numbers) {
        this.source = source;
        this.header = header;
        this.rows = rows;
        this.numbers = numbers;
        this.units = header.otherUnits();
    }

    Map<Column, String> units() {
        return units;
    }

    /** Returns a sentence for each column with a cell that was not read, and that changes no figure. */
    Collection<Message> notes() {
        return notes.values();
    }

    /** Returns the same for the columns that may change a figure. */
    Collection<Message> doubts() {
        return doubts.values();
    }

    @Nullable
    Double number(Row row, Column column, int place) {
        String text = row.text(place);
        boolean matters = !INFORMATIVE.contains(column);
        if (!matters && !CellWords.startsLikeNumber(text)) {
            // Data systems write "No Peak", "<LOQ" and the like for want of an amount.
            return null;
        }
        try {
            Double value = read(row, column, place);
            if (value == null || (value == 0 && column.kind() == Column.Kind.POSITIVE)) {
                // Zero is how data systems write a factor that was not set.
                return null;
            }
            if (value < 1e-9 || value > 1e9) {
                // Throws if no peak can hold it.

                row.peak().set(column, value);
            }
            return value;
        } catch (QuantException unreadable) {

            (matters ? doubts : notes)
                    .computeIfAbsent(
                            column,
                            any -> Text.of(
                                    matters ? "table.factorNotRead" : "table.numberNotRead",
                                    source.name(),
                                    row.line(),
                                    QuantException.quote(text),
                                    column.key()));
            return null;
        }
    }

    private @Nullable Double read(Row row, Column column, int place) {
        String text = row.text(place);
        Matcher parts =
                text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1)) ? null : WITH_UNIT.matcher(text);
        return parts != null && parts.matches() && isUnitOf(column, parts.group(2))
                ? numbers.read(
                        Row.builder(source, row.line()).text(parts.group(1)).build(), 0)
                : numbers.read(row, place);
    }

    /** A cell may repeat the unit, as in "10 µL". The first that names one sets it for the column. */
    private boolean isUnitOf(Column column, String unit) {
        String known = units.get(column);
        if (known == null) {
            Map<Column, String> more = new HashMap<>(units);
            more.put(column, unit);
            units = Map.copyOf(more);
        }
        return known == null || Units.same(known, unit);
    }

    @Nullable
    LocalDateTime time(Row row, Column column) {
        String text = written(row, column);
        LocalDateTime time = times.computeIfAbsent(column, this::times).get(text);
        if (time == null && !text.isEmpty()) {
            notes.computeIfAbsent(
                    column,
                    any -> Text.of(
                            "table.timeNotRead", source.name(), row.line(), QuantException.quote(text), column.key()));
        }
        return time;
    }

    private Map<String, LocalDateTime> times(Column column) {
        Set<String> texts = new HashSet<>();
        rows.forEach(row -> texts.add(written(row, column)));
        // The hour of collection is never guessed, and an hour alone has no place in a sequence.
        texts.removeIf(text -> CLOCK.matcher(text).matches() || (column == Column.COLLECTED && !text.contains(":")));
        Times reader = Times.of(texts);
        Map<String, LocalDateTime> read = new HashMap<>();
        texts.forEach(text -> read.compute(text, (same, none) -> reader.read(text)));
        return read;
    }

    /** Returns a time as one text, though its date and its hour may have a column each. */
    String written(Row row, Column column) {
        String first = row.text(header.place(column));
        String second = row.text(header.secondPlace(column));
        if (first.isEmpty() || second.isEmpty()) {
            return first + second;
        }
        Matcher hour = CLOCK.matcher(first);
        if (hour.matches()) {
            return second.contains(":") ? second : second + " " + hour.group(1);
        }
        hour = CLOCK.matcher(second);
        if (first.contains(":")) {
            return first;
        }
        return hour.matches() ? first + " " + hour.group(1) : second;
    }
}
