package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.kit.CellWords;
import org.quantlims.io.internal.read.kit.RoleWords;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.ReadAhead;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** One walk over the rows under a header. It tells data from totals and remarks, and refuses rows that do not fit. */
final class Body {
    private static final Pattern DIGITS = Pattern.compile("\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+(?:[. ]\\d{3}){0,9}");
    private static final Pattern TOTAL_AREA = Pattern.compile(
            "(?iu)(?:total|sum|sum of|mean|average|общая|суммарная|средняя|сумма) (?:peak )?(?:areas?|heights?|площадь|площадей)(?: пиков)?:?");
    private static final Set<String> SHORT_RUSSIAN = Set.of("мин", "мин.", "макс", "макс.", "минимум", "максимум");
    private static final int LONGEST_STATISTIC = 8;

    private final Source source;
    private final Sheet sheet;
    private final Header header;
    private final int[] read;
    private final int[] numeric;
    private final int[] responses;
    private final int[] labels;
    private final int[] unread;
    private final int role;
    private final int sample;
    private final int analyte;
    private final Set<Integer> ignored = new TreeSet<>();
    private final List<String> passedOver = new ArrayList<>();
    private final Map<List<String>, Row> closing = new LinkedHashMap<>();
    private final Set<String> shortNames = new HashSet<>();
    private @Nullable Row remark;
    private int lastLine;
    private boolean inSummary;
    private int rows;

    Body(Source source, Sheet sheet, Header header) {
        this.source = source;
        this.sheet = sheet;
        this.header = header;
        this.read = header.places(header::isEssential);
        this.numeric = header.places(column -> column.isNumeric() && header.isEssential(column));
        this.responses = header.places(Heading::isResponse);
        this.unread =
                IntStream.range(0, header.row().size()).filter(header::isUnread).toArray();
        this.labels = IntStream.rangeClosed(0, responses.length == 0 ? -1 : responses[0])
                .filter(place -> header.meaning(place) != Column.EXCLUDE)
                .toArray();
        this.role = header.place(Column.ROLE);
        this.sample = header.place(Column.SAMPLE);
        this.analyte = header.place(Column.ANALYTE);
        this.lastLine = header.row().line();
    }

    List<Message> walk(Consumer<Row> action) {
        Iterable<Row> below = sheet.below(header.row().line());
        Iterable<Row> all = sheet.isText() ? () -> new ReadAhead(below.iterator()) : below;
        for (Row row : all) {
            if (isData(row)) {
                InputLimit.ROWS.check(++rows, source.name());
                if (!mayCloseTable(row)) {
                    for (Row held : closing.values()) {
                        accept(held, action);
                    }
                    closing.clear();
                    accept(row, action);
                }
            }
            lastLine = row.line();
        }
        closing.values().forEach(row -> passOver(row, sample));
        if (rows == 0) {
            throw header.row().error(Text.of("table.noRows"));
        }
        return notes();
    }

    /** Returns the places of the filled columns that the walk passed over. */
    Set<Integer> ignored() {
        return ignored;
    }

    private void accept(Row row, Consumer<Row> action) {
        requireFit(row);
        action.accept(row);
    }

    /**
     * Holds back a row named "SD" or "Max", which is a statistic only if two rows stand above and none below. With a role or an amount, or
     * where it comes twice, it is somebody's name.
     */
    private boolean mayCloseTable(Row row) {
        String name = row.text(sample);
        return rows > 2
                && responses.length > 0
                && row.text(role).isEmpty()
                && name.length() <= LONGEST_STATISTIC
                && (CellWords.isSummary(name, true) || SHORT_RUSSIAN.contains(name.toLowerCase(Locale.ROOT)))
                && Stream.of(Column.CONC, Column.ADDED, Column.SPIKE_VOLUME, Column.INJECTION)
                        .allMatch(column -> row.text(header.place(column)).isEmpty())
                && !shortNames.contains(name)
                && holdBack(row, name);
    }

    private boolean holdBack(Row row, String name) {
        boolean first = closing.putIfAbsent(List.of(name, row.text(analyte)), row) == null;
        if (!first) {
            shortNames.add(name);
        }
        return first;
    }

    private void passOver(Row row, int label) {
        passedOver.add(row.line() + " (" + QuantException.quote(row.text(label)) + ")");
    }

    private static boolean isSummary(String text, boolean evenShort) {
        return CellWords.isSummary(text, evenShort) || TOTAL_AREA.matcher(text).matches();
    }

    private boolean isData(Row row) {
        if (repeatsHeader(row)) {
            return false;
        }
        int summary = summaryLabel(row);
        inSummary = summary >= 0;
        int lone = inSummary ? summary : remarkPlace(row);
        if (lone >= 0) {
            passOver(row, lone);
            return false;
        }
        if (remark != null) {
            throw remark.error(Text.of("table.textBetween"));
        }
        return true;
    }

    private boolean repeatsHeader(Row row) {
        for (int place : read) {
            if (!row.text(place).equals(header.row().text(place))) {
                return false;
            }
        }
        if (responses.length > 0 && !header.has(Column.SAMPLE)) {
            throw row.error(Text.of("table.headerAgain"));
        }
        return true;
    }

    /** Returns the place of a word such as "Mean" left of the response, or -1. With a role, it may name a sample. */
    private int summaryLabel(Row row) {
        for (int place : labels) {
            String text = row.text(place);
            boolean isName =
                    (place == sample || place == analyte) && !row.text(role).isEmpty();
            if (isName
                    || (place == role && RoleWords.role(text) != null)
                    || text.isEmpty()
                    || CellWords.startsLikeNumber(text)
                    || !isSummary(text, true)) {
                continue;
            }
            Column meaning = header.meaning(place);
            if (inSummary || isSummary(text, false) || (meaning != null && meaning.isNumeric())) {
                return place;
            }
        }
        return -1;
    }

    /** Returns the place of a lone text that starts with "# " or stands after a blank line, as a footer does; or -1. */
    private int remarkPlace(Row row) {
        boolean comment = row.text(0).startsWith("# ");
        if (!comment && remark == null && (row.line() <= lastLine + 1 || rows == 0)) {
            return -1;
        }
        int[] filled = Rows.filled(row).toArray();
        if (filled.length > 1 || CellWords.startsLikeNumber(row.text(filled[0])) || responses.length == 0) {
            return comment && filled.length == 1 ? 0 : -1;
        }
        if (!comment && remark == null) {
            remark = row;
        }
        return filled[0];
    }

    private void requireFit(Row row) {
        for (int place : read) {
            // A sample's name that a spreadsheet has spoilt is a flag on that sample.
            if (place != sample || SpreadsheetCells.isUncalculated(row.text(place))) {
                SpreadsheetCells.requireSound(row, place);
            }
        }
        if (sheet.isText()) {
            requireAligned(row);
        } else {
            requireUnmerged(row);
        }
        for (int place : unread) {
            noteIfFilled(row, place);
        }
        for (int place = header.row().size(); place < row.size(); place++) {
            noteIfFilled(row, place);
        }
    }

    private void noteIfFilled(Row row, int place) {
        if (!row.text(place).isEmpty()) {
            ignored.add(place);
        }
    }

    private void requireUnmerged(Row row) {
        for (int place : read) {
            boolean measured = Heading.isResponse(requireNonNull(header.meaning(place)));
            if (sheet.merges().coveredFromLeft(row.line(), place)
                    || (measured && sheet.merges().repeatsAbove(row.line(), place))) {
                throw row.error(place, Text.of("table.merged"));
            }
        }
    }

    private void requireAligned(Row row) {
        int width = header.row().size();
        if (responses.length > 0 && row.size() <= responses[header.compounds().isEmpty() ? 0 : responses.length - 1]) {
            throw row.error(Text.of(
                    "table.rowShort",
                    requireNonNull(header.meaning(responses[0])).key()));
        }
        boolean commas = sheet.delimiter() == ',';
        for (int place = width; place < row.size(); place++) {
            if (!row.text(place).isEmpty()) {
                throw row.error(
                        place,
                        Text.of("table.pastHeader", width, Text.of(commas ? "table.useDots" : "table.useHeading")));
            }
        }
        if (commas) {
            requireNoDecimalComma(row, width);
        }
    }

    /** A decimal comma pushes the cells after it to the right, where they may be empty or have no heading. */
    private void requireNoDecimalComma(Row row, int width) {
        boolean pushed = row.size() > width && Arrays.binarySearch(responses, width - 1) < 0;
        for (int place : numeric) {
            boolean unnamed = header.row().text(place + 1).isEmpty()
                    && !row.text(place + 1).isEmpty();
            if ((pushed || unnamed)
                    && WHOLE.matcher(row.text(place)).matches()
                    && DIGITS.matcher(row.text(place + 1)).matches()) {
                throw row.error(
                        place,
                        Text.of(
                                "table.decimalComma",
                                QuantException.quote(row.text(place + 1)),
                                Text.of("table.useDots")));
            }
        }
    }

    private List<Message> notes() {
        List<Message> notes = new ArrayList<>();
        if (!ignored.isEmpty()) {
            notes.add(Text.of(
                    "table.columnsNotRead",
                    source.name(),
                    Messages.listed(ignored.stream().map(this::describe).toList())));
        }
        if (!passedOver.isEmpty()) {
            notes.add(Text.of(
                    sheet.isText() ? "table.linesNotRead" : "table.rowsNotRead",
                    source.name(),
                    Messages.listed(passedOver)));
        }
        for (Row title : sheet.top()) {
            Heading heading = title.line() < header.row().line()
                    ? Heading.of(title.text(0).replaceFirst("[:=].*", ""))
                    : null;
            if (heading != null && (heading.column() == Column.DILUTION || heading.column() == Column.UNIT)) {
                notes.add(Text.of(
                        "table.titleNotRead",
                        source.name(),
                        QuantException.quote(title.text(0)),
                        heading.column().key()));
            }
        }
        return notes;
    }

    private Message describe(int place) {
        String heading = header.row().text(place);
        if (heading.isEmpty()) {
            return Text.of("table.noHeading", place + 1);
        }
        Column meant = MisspeltColumns.meant(heading);
        String quoted = QuantException.quote(heading);
        return meant == null || header.has(meant) ? Message.of(quoted) : Text.of("table.misspelt", quoted, meant.key());
    }
}
