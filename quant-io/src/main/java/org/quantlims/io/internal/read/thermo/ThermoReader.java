package org.quantlims.io.internal.read.thermo;

import java.util.List;
import java.util.function.Predicate;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.export.Columns;
import org.quantlims.io.internal.read.export.ExportHeader;
import org.quantlims.io.internal.read.export.ExportReader;
import org.quantlims.io.internal.read.export.Field;
import org.quantlims.io.internal.read.workbook.Sheet;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;
import org.quantlims.io.internal.read.workbook.Workbook;

/** A reader of one of Thermo's reports. Unlike other exports, each may spread over the sheets of a workbook. */
abstract class ThermoReader extends ExportReader {
    ThermoReader(String id, String description) {
        super(id, description);
    }

    /** Returns the sheets that show the report to be of this format. */
    abstract List<Sheet> sheets(Source source);

    /** Returns the sheets whose top rows pass a test. Text is split only if its start holds the given word. */
    static List<Sheet> sheetsWith(Source source, String word, Predicate<List<Row>> test) {
        if (!Workbook.matches(source) && !source.head().contains(word)) {
            return List.of();
        }
        return Sheet.all(source).stream()
                .filter(sheet -> test.test(sheet.top()))
                .toList();
    }

    @Override
    public final Match detect(Source source) {
        try {
            return sheets(source).isEmpty() ? Match.NONE : Match.CERTAIN;
        } catch (QuantException unreadableWorkbook) {
            // The table reader claims every workbook, and says what is wrong with this one.
            return Match.NONE;
        }
    }

    /** Returns the columns that TraceFinder and Xcalibur name alike. */
    static Columns columns(ExportHeader header) {
        return Columns.in(header)
                .with(Field.AREA, "Area")
                .with(Field.HEIGHT, "Height")
                .with(Field.DILUTION, "Dilution Factor")
                .with(Field.TYPE, "Sample Type")
                .with(Field.LEVEL, "Level")
                .requireResponse();
    }

    /** Returns a cell that every row of a report has. */
    static String required(Row row, ExportHeader header, String name) {
        int column = header.find(name);
        SpreadsheetCells.requireSound(row, column);
        if (row.text(column).isEmpty()) {
            throw row.error(Text.of("thermo.cellEmpty", name));
        }
        return row.text(column);
    }

    /** Refuses a row of text that ends before a column which its header has. */
    static void requireWhole(Sheet sheet, Row row, int lastColumn) {
        if (sheet.isText() && lastColumn >= row.size()) {
            throw row.error(Text.of("thermo.rowShort"));
        }
    }
}
