package org.quantlims.io.internal.read.workbook;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.Text;

/** Excel's binary format, through Apache POI. */
final class Xls {
    private static final int HEADER_BYTES = 512;
    private static final int SECTOR_SHIFT_AT = 30;
    private static final int TABLE_SECTORS_AT = 44;
    private static final int SPARE_TABLE_SECTORS = 16;

    private final Source source;
    private final HSSFWorkbook book;
    private final boolean calculated;
    private final Map<Short, NumberFormat> formats = new HashMap<>();

    private Xls(Source source, HSSFWorkbook book) {
        this.source = source;
        this.book = book;
        this.calculated = anyFormulaHasResult(book);
    }

    static List<Sheet> sheets(Source source) throws IOException {
        requireWholeSectors(source);
        try (POIFSFileSystem files = new POIFSFileSystem(source.stream())) {
            if (files.getRoot().hasEntryCaseInsensitive("EncryptedPackage")) {
                throw Workbook.locked(source);
            }
            try (HSSFWorkbook book = new HSSFWorkbook(files, false)) {
                return new Xls(source, book).visibleSheets();
            }
        } catch (EncryptedDocumentException e) {
            throw Workbook.locked(source);
        } catch (OldExcelFormatException e) {
            throw source.error(Text.of("workbook.tooOld"));
        }
    }

    /** POI fills a sector that was cut with zeros, and allocates as much as the header declares. */
    private static void requireWholeSectors(Source source) {
        ByteBuffer bytes = source.bytes().order(ByteOrder.LITTLE_ENDIAN);
        int shift = bytes.limit() < HEADER_BYTES ? 0 : bytes.getShort(SECTOR_SHIFT_AT);
        if ((shift != 9 && shift != 12) || bytes.limit() % (1 << shift) != 0) {
            throw Workbook.damaged(source);
        }
        int needed = (bytes.limit() >> shift) / ((1 << shift) / Integer.BYTES);
        if (Integer.toUnsignedLong(bytes.getInt(TABLE_SECTORS_AT)) > needed + SPARE_TABLE_SECTORS) {
            throw Workbook.damaged(source);
        }
    }

    /** A program that writes formulas without calculating them stores zero or empty text as every result. */
    private static boolean anyFormulaHasResult(HSSFWorkbook book) {
        for (org.apache.poi.ss.usermodel.Sheet sheet : book) {
            for (org.apache.poi.ss.usermodel.Row row : sheet) {
                for (Cell cell : row) {
                    if (cell.getCellType() == CellType.FORMULA && hasResult(cell)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private static boolean hasResult(Cell formula) {
        return switch (formula.getCachedFormulaResultType()) {
            case NUMERIC -> formula.getNumericCellValue() != 0;
            case STRING -> !formula.getStringCellValue().isEmpty();
            default -> true;
        };
    }

    private List<Sheet> visibleSheets() {
        List<Sheet> sheets = new ArrayList<>();
        for (int i = 0; i < book.getNumberOfSheets(); i++) {
            if (book.getSheetVisibility(i) == SheetVisibility.VISIBLE) {
                sheets.add(read(book.getSheetAt(i)));
            }
        }
        return sheets;
    }

    private Sheet read(org.apache.poi.ss.usermodel.Sheet sheet) {
        List<Merges.Range> ranges = new ArrayList<>();
        for (CellRangeAddress range : sheet.getMergedRegions()) {
            ranges.add(new Merges.Range(
                    range.getFirstRow() + 1, range.getLastRow() + 1, range.getFirstColumn(), range.getLastColumn()));
        }
        Merges merges = new Merges(ranges);
        SheetRows maker = new SheetRows(source, sheet.getSheetName(), merges);
        List<Row> rows = new ArrayList<>();
        List<Integer> hidden = new ArrayList<>();
        for (org.apache.poi.ss.usermodel.Row row : sheet) {
            rows.add(maker.next(row.getRowNum() + 1, row.getLastCellNum(), column -> value(row.getCell(column))));
            if (row.getZeroHeight()) {
                hidden.add(row.getRowNum() + 1);
            }
        }
        return new Sheet(sheet.getSheetName(), Sheet.CELLS, rows, merges, Set.copyOf(hidden));
    }

    private Object value(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        boolean formula = cell.getCellType() == CellType.FORMULA;
        if (formula && !calculated) {
            return SpreadsheetCells.UNCALCULATED;
        }
        return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC ->
                format(cell.getCellStyle())
                        .show(
                                cell.getNumericCellValue(),
                                book.getInternalWorkbook().isUsing1904DateWindowing());
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    private NumberFormat format(CellStyle style) {
        return formats.computeIfAbsent(style.getDataFormat(), id -> {
            String code = Objects.requireNonNullElse(style.getDataFormatString(), "");
            return NumberFormat.of(id, code.startsWith("reserved-") ? "" : code);
        });
    }
}
