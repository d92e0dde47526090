package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** One walk over the rows under a header. It tells data from totals and remarks, and refuses rows that do not fit. */
final class Body {
    private static final Pattern DIGITS = Pattern.compile("\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+(?:[. ]\\d{3}){0,9}");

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
    private @Nullable Row remark;
    private int lastLine;
    private boolean inSummary;
    private int rows;

    Body(Source source, Sheet sheet, Header header) {
        this.source = source;
        this.sheet = sheet;
        this.header = header;
        this.read = header.places(column -> true);
        this.numeric = header.places(Column::isNumeric);
        this.responses = header.places(Column::isResponse);
        this.unread = IntStream.range(0, header.row().size())
                .filter(place -> header.meaning(place) == null)
                .toArray();
        this.labels = IntStream.rangeClosed(0, responses.length == 0 ? -1 : responses[0])
                .filter(place -> header.meaning(place) != Column.EXCLUDE)
                .toArray();
        this.role = header.place(Column.ROLE);
        this.sample = header.place(Column.SAMPLE);
        this.analyte = header.place(Column.ANALYTE);
        this.lastLine = header.row().line();
    }

    List<String> walk(Consumer<Row> action) {
        for (Row row : sheet.below(header.row().line())) {
            if (isData(row)) {
                InputLimit.ROWS.check(++rows, source.name());
                requireFit(row);
                action.accept(row);
            }
            lastLine = row.line();
        }
        if (rows == 0) {
            throw header.row()
                    .error(
                            "the header has no rows under it",
                            "Fill the table in, or export it again if it was cut short");
        }
        return notes();
    }

    private boolean isData(Row row) {
        if (repeatsHeader(row)) {
            return false;
        }
        int summary = summaryLabel(row);
        inSummary = summary >= 0;
        int lone = inSummary ? summary : remarkPlace(row);
        if (lone >= 0) {
            passedOver.add(row.line() + " (" + QuantException.quote(row.text(lone)) + ")");
            return false;
        }
        if (remark != null) {
            throw remark.error(
                    "a line of text stands between the rows, and may start another table",
                    "Remove it, and tell samples apart in a sample column");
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
            throw row.error(
                    "the header stands here again, so a second table may begin",
                    "Tell samples apart in a sample column, or save each table as a file of its own");
        }
        return true;
    }

    /** Returns the place of a word such as "Mean" left of the response, or -1. With a role, it may name a sample. */
    private int summaryLabel(Row row) {
        for (int place : labels) {
            String text = row.text(place);
            boolean isName =
                    (place == sample || place == analyte) && !row.text(role).isEmpty();
            if (isName || text.isEmpty() || Words.startsLikeNumber(text) || !Words.isSummary(text, true)) {
                continue;
            }
            Column meaning = header.meaning(place);
            if (inSummary || Words.isSummary(text, false) || (meaning != null && meaning.isNumeric())) {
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
        int[] filled = IntStream.range(0, row.size())
                .filter(place -> !row.text(place).isEmpty())
                .toArray();
        if (filled.length > 1 || Words.startsLikeNumber(row.text(filled[0])) || responses.length == 0) {
            return comment && filled.length == 1 ? 0 : -1;
        }
        if (!comment && remark == null) {
            remark = row;
        }
        return filled[0];
    }

    private void requireFit(Row row) {
        for (int place : read) {
            SpreadsheetCells.requireSound(row, place);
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
            boolean measured = requireNonNull(header.meaning(place)).isResponse();
            if (sheet.merges().coveredFromLeft(row.line(), place)
                    || (measured && sheet.merges().repeatsAbove(row.line(), place))) {
                throw row.error(
                        place, "is merged with another cell, so it has no value of its own", "Unmerge the cells");
            }
        }
    }

    private void requireAligned(Row row) {
        int width = header.row().size();
        if (responses.length > 0 && row.size() <= responses[0]) {
            throw row.error(
                    "the row ends before its "
                            + requireNonNull(header.meaning(responses[0])).key(),
                    "Export the file again if it was cut short; for no peak, write n.d.");
        }
        boolean commas = sheet.delimiter() == ',';
        for (int place = width; place < row.size(); place++) {
            if (!row.text(place).isEmpty()) {
                throw row.error(
                        place,
                        "stands beyond the header's " + width + " columns",
                        commas
                                ? decimalCommaRemedy()
                                : "Give the column a heading, or put text that holds the delimiter in quotes");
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
                        "may go on after a decimal comma, with " + QuantException.quote(row.text(place + 1)),
                        decimalCommaRemedy());
            }
        }
    }

    private static String decimalCommaRemedy() {
        return "Where commas part the cells, write decimal dots, or put each number or name that holds a comma in quotes";
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!ignored.isEmpty()) {
            notes.add(source.name() + ": columns not read: "
                    + TableFinder.some(ignored.stream().map(this::describe).toList()) + ".");
        }
        if (!passedOver.isEmpty()) {
            notes.add(source.name() + ": totals or remarks not read, on " + (sheet.isText() ? "line " : "row ")
                    + TableFinder.some(passedOver) + ".");
        }
        for (Row title : sheet.top()) {
            Heading heading = title.line() < header.row().line()
                    ? Heading.of(title.text(0).replaceFirst("[:=].*", ""))
                    : null;
            if (heading != null && (heading.column() == Column.DILUTION || heading.column() == Column.UNIT)) {
                notes.add(source.name() + ": " + QuantException.quote(title.text(0))
                        + " above the header is not read; give "
                        + heading.column().key() + " a column.");
            }
        }
        return notes;
    }

    private String describe(int place) {
        String heading = header.row().text(place);
        if (heading.isEmpty()) {
            return "column " + (place + 1) + ", which has no heading";
        }
        Column meant = Heading.misspelt(heading);
        return QuantException.quote(heading)
                + (meant == null || header.has(meant) ? "" : " (did you mean " + meant.key() + "?)");
    }
}
