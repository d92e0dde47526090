package org.quantlims.io.internal.read.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.dhatim.fastexcel.Worksheet;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;

/** Makes workbooks for tests out of delimited text. A cell of digits and a dot is stored as a number. */
public final class Workbooks {
    private Workbooks() {}

    public static Source text(String text) {
        return Source.of("t.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    /** Takes each sheet's name and then its text, with semicolons. */
    public static Source xlsx(String... sheets) {
        return xlsx(first -> {}, sheets);
    }

    public static Source xlsx(Consumer<Worksheet> edit, String... sheets) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                Worksheet sheet = book.newWorksheet(sheets[i]);
                for (Row row : text(sheets[i + 1]).rows(';')) {
                    for (int column = 0; column < row.size(); column++) {
                        if (isNumber(row.text(column))) {
                            sheet.value(row.line() - 1, column, Double.valueOf(row.text(column)));
                        } else if (!row.text(column).isEmpty()) {
                            sheet.value(row.line() - 1, column, row.text(column));
                        }
                    }
                }
                if (i == 0) {
                    edit.accept(sheet);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.of("t.xlsx", out.toByteArray());
    }

    public static Source xls(String... sheets) {
        return xls(first -> {}, sheets);
    }

    public static Source xls(Consumer<HSSFSheet> edit, String... sheets) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            for (int i = 0; i < sheets.length; i += 2) {
                HSSFSheet sheet = book.createSheet(sheets[i]);
                for (Row row : text(sheets[i + 1]).rows(';')) {
                    HSSFRow cells = sheet.createRow(row.line() - 1);
                    for (int column = 0; column < row.size(); column++) {
                        if (isNumber(row.text(column))) {
                            cells.createCell(column).setCellValue(Double.parseDouble(row.text(column)));
                        } else {
                            cells.createCell(column).setCellValue(row.text(column));
                        }
                    }
                }
            }
            edit.accept(book.getSheetAt(0));
            book.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.of("t.xls", out.toByteArray());
    }

    private static boolean isNumber(String text) {
        return text.matches("\\d+(\\.\\d+)?");
    }

    /** Returns an XLSX file whose parts have been edited as text, with their checksums in order. */
    public static Source edited(Source xlsx, UnaryOperator<String> edit) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (org.apache.commons.compress.archivers.zip.ZipFile in =
                        org.apache.commons.compress.archivers.zip.ZipFile.builder()
                                .setByteArray(bytes(xlsx))
                                .get();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            for (var entry : Collections.list(in.getEntries())) {
                zip.putNextEntry(new ZipEntry(entry.getName()));
                zip.write(edit.apply(new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8))
                        .getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Source.of("t.xlsx", out.toByteArray());
    }

    public static byte[] bytes(Source source) {
        byte[] bytes = new byte[source.bytes().limit()];
        source.bytes().get(bytes);
        return bytes;
    }
}
