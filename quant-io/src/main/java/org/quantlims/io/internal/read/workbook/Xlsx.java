package org.quantlims.io.internal.read.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Excel's zipped format, streamed through fastexcel once {@link XlsxArchive} has found it sound. */
final class Xlsx {
    private final Source source;
    private final ReadableWorkbook book;
    private final Map<Integer, NumberFormat> formats = new HashMap<>();

    private Xlsx(Source source, ReadableWorkbook book) {
        this.source = source;
        this.book = book;
    }

    static List<Sheet> sheets(Source source) throws IOException {
        XlsxSurvey survey = XlsxArchive.check(source);
        // The workbook is read from memory, so there is nothing to close.
        Xlsx xlsx = new Xlsx(
                source,
                new ReadableWorkbook(
                        survey.hasIsoDates() ? IsoDates.asText(source) : source.stream(),
                        new ReadingOptions(survey.hasStyles(), false)));
        return xlsx.book
                .getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .map(sheet -> xlsx.sheet(sheet, survey.part(sheet.getId())))
                .toList();
    }

    private Sheet sheet(org.dhatim.fastexcel.reader.Sheet sheet, XlsxSurvey.Part part) {
        Merges merges = new Merges(part.merges());
        return new Sheet(sheet.getName(), Sheet.CELLS, () -> new Rows(sheet, part, merges), merges, part.hiddenLines());
    }

    private final class Rows extends Lookahead<Row> {
        private final org.dhatim.fastexcel.reader.Sheet sheet;
        private final XlsxSurvey.Part part;
        private final SheetRows maker;
        private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> stored;
        private int line;

        Rows(org.dhatim.fastexcel.reader.Sheet sheet, XlsxSurvey.Part part, Merges merges) {
            this.sheet = sheet;
            this.part = part;
            this.maker = new SheetRows(source, sheet.getName(), merges);
        }

        @Override
        @Nullable
        Row fetch() {
            try {
                if (stored == null) {
                    stored = sheet.openStream().iterator();
                }
                if (!stored.hasNext()) {
                    return null;
                }
                org.dhatim.fastexcel.reader.Row row = stored.next();
                line = Math.max(row.getRowNum(), line + 1);
                return maker.next(line, row.getCellCount(), column -> value(row.getCell(column)));
            } catch (IOException | RuntimeException e) {
                throw Workbook.failure(source, e);
            }
        }

        private Object value(@Nullable Cell cell) {
            if (cell == null) {
                return "";
            }
            Object value = cell.getValue();
            if (cell.getType() == CellType.FORMULA && part.isUncalculated(value)) {
                return SpreadsheetCells.UNCALCULATED;
            }
            if (value instanceof BigDecimal) {
                return format(cell).show(Double.parseDouble(cell.getRawValue()), book.isDate1904());
            }
            if (value instanceof Boolean yes) {
                return yes ? "TRUE" : "FALSE";
            }
            return value == null ? "" : value.toString().replace("_x000D_", "");
        }
    }

    private NumberFormat format(Cell cell) {
        return formats.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                id -> NumberFormat.of(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
    }
}
