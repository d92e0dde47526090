package org.quantlims.io.internal.deliver.worklist;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.deliver.kit.TimeZones;
import org.quantlims.io.internal.deliver.worklist.Worklist.Fault;
import org.quantlims.io.internal.read.kit.HeaderSearch;
import org.quantlims.io.internal.read.kit.Rows;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Finds the tables of a worklist. It throws nothing: what it cannot read becomes a fault of the samples that it may concern. */
final class WorklistReader {
    private static final Pattern TABLE_NAME = Pattern.compile("(?is).*\\.(?:csv|tsv|txt|xls[xmb]?|ods)");
    private static final Pattern DELIMITER = Pattern.compile("[,;|\\t]");

    private final @Nullable Charset encoding;
    private final ZoneId zone;
    private final boolean trustsLastLine;

    WorklistReader(Settings settings) {
        trustsLastLine = settings.choice("lastLine", "hold", "trust").equals("trust");
        try {
            encoding = settings.has("encoding") ? Charset.forName(settings.text("encoding")) : null;
        } catch (IllegalArgumentException e) {
            throw settings.error(
                    "encoding",
                    QuantException.quote(settings.text("encoding")) + " is not an encoding",
                    "Write one such as windows-1251");
        }
        zone = TimeZones.of(settings);
    }

    Worklist read(Source file) {
        Source source = encoding == null ? file : file.withCodePage(encoding);
        try {
            List<Sheet> sheets = Sheet.all(source);
            if (sheets.isEmpty() || (sheets.get(0).isText() && source.head().isBlank())) {
                // An empty marker file or a picture is not meant as a worklist.
                return TABLE_NAME.matcher(source.name()).matches()
                        ? Worklist.unreadable(source.name()
                                + ": the file is empty, or is no table. Write it again with a header, or remove it.")
                        : new Worklist(List.of(), List.of());
            }
            return sheets.get(0).isText() ? text(source, sheets) : workbook(source, sheets);
        } catch (QuantException e) {
            return Worklist.unreadable(Fault.text(e));
        }
    }

    private Worklist text(Source source, List<Sheet> readings) {
        Sheet best = readings.stream()
                .max(Comparator.comparingInt(sheet -> {
                    WorklistHeader header = header(source, sheet);
                    return header == null ? 0 : header.known();
                }))
                .orElseThrow();
        WorklistRows rows = new WorklistRows(zone, false, !trustsLastLine && isOpenEnded(source));
        add(source, best, rows);
        return rows.worklist();
    }

    private Worklist workbook(Source source, List<Sheet> sheets) {
        WorklistRows rows = new WorklistRows(zone, true, false);
        sheets.forEach(sheet -> add(source, sheet, rows));
        return rows.worklist();
    }

    private static void add(Source source, Sheet sheet, WorklistRows into) {
        List<Row> rows = new ArrayList<>();
        try {
            sheet.below(0).forEach(rows::add);
        } catch (QuantException malformed) {
            into.addLoss(malformed);
        }
        if (rows.isEmpty()) {
            return;
        }
        WorklistHeader header = header(source, sheet);
        try {
            if (header == null) {
                throw rows.get(0).error("no row is the header of a worklist", "Name the columns sample and code");
            }
            header.requireClear();
        } catch (QuantException unclear) {
            boolean endsInHeader = header == null
                    ? rows.size() == 1
                    : header.row().line() == rows.get(rows.size() - 1).line();
            if (endsInHeader
                    && sheet.isText()
                    && TABLE_NAME.matcher(source.name()).matches()
                    && isOpenEnded(source)) {
                into.addLoss(unclear);
            }
            into.addUnread(rows, unclear);
            return;
        }
        int line = header.row().line();
        // A title has a cell or two, and its date is no sample's name.
        List<Row> above = rows.stream()
                .filter(row -> row.line() < line && Rows.filled(row).count() >= Math.min(3, header.width()))
                .toList();
        if (!above.isEmpty()) {
            into.addUnread(above, above.get(0).error("there are rows above the header", "Put every order below it"));
        }
        into.addTable(header, rows.stream().filter(row -> row.line() > line).toList());
    }

    /** Returns the first header of several columns; failing that, a lone column of samples that has nothing beside it. */
    private static @Nullable WorklistHeader header(Source source, Sheet sheet) {
        WorklistHeader several = HeaderSearch.first(source, sheet, Sheet.TOP_ROWS, (row, next) -> {
            WorklistHeader header = WorklistHeader.of(row);
            return header != null && header.known() > 1 ? header : null;
        });
        if (several != null) {
            return several;
        }
        List<Row> top = sheet.top();
        // Under a delimiter that the text does not have, every table looks like a lone column.
        boolean lone = !sheet.isText() || !DELIMITER.matcher(source.head()).find();
        return top.isEmpty() || !lone ? null : WorklistHeader.of(top.get(0));
    }

    private static boolean isOpenEnded(Source source) {
        char[] buffer = new char[8192];
        char last = '\n';
        try (Reader text = source.reader()) {
            for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
                last = buffer[count - 1];
            }
        } catch (IOException undecodable) {
            return true;
        }
        return last != '\n' && last != '\r';
    }
}
