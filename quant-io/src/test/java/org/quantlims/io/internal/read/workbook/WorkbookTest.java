package org.quantlims.io.internal.read.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.edited;
import static org.quantlims.io.internal.read.workbook.Workbooks.xls;
import static org.quantlims.io.internal.read.workbook.Workbooks.xlsx;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.VisibilityState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.table.TableReader;

class WorkbookTest {
    private static final String TABLE = "sample;added;area\ns;0;100\ns;5;777";

    private static List<Peak> read(Source source) {
        return new TableReader().read(source).peaks();
    }

    private static void refused(Source source, String message) {
        assertThat(new TableReader().detect(source)).isEqualTo(Match.POSSIBLE);
        assertThatThrownBy(() -> read(source))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(message);
    }

    /** Returns the table with other XML in place of its last cell. */
    private static Source withLastCell(String xml) {
        return edited(xlsx("data", TABLE), part -> part.replaceFirst("<c r=\"C3\".*?</c>", xml));
    }

    @Test
    void findsTheTableOnALaterSheet() {
        String[] sheets = {"cover", "Sample;plasma\nOperator;2", "template", "added;area", "data", TABLE};
        assertThat(read(xlsx(sheets))).extracting(Peak::area).containsExactly(100.0, 777.0);
        assertThat(read(xls(sheets))).extracting(Peak::area).containsExactly(100.0, 777.0);
    }

    @Test
    void twoTablesAreAnErrorUntilOneIsHidden() {
        refused(xlsx("old", TABLE, "new", "added;area\n0;3"), "\"old\" and \"new\" both hold a table");
        assertThat(read(xlsx(
                        sheet -> sheet.setVisibilityState(VisibilityState.HIDDEN),
                        "old",
                        TABLE,
                        "new",
                        "added;area\n0;3")))
                .extracting(Peak::area)
                .containsExactly(3.0);
    }

    @Test
    void aFormulaCountsOnlyWithItsSavedResult() {
        assertThat(read(withLastCell("<c r=\"C3\"><f>C2*2</f><v>200</v></c>"))
                        .get(1)
                        .area())
                .isEqualTo(200);
        assertThat(read(withLastCell("<c r=\"C3\" t=\"str\"><f>T(1)</f><v></v></c>"))
                        .get(1)
                        .area())
                .isNull();
        refused(withLastCell("<c r=\"C3\"><f>C2*2</f><v></v></c>"), "result was not saved");
        refused(withLastCell("<c r=\"C3\"><f>C2*2</f></c>"), "result was not saved");
        refused(
                edited(
                        withLastCell("<c r=\"C3\"><f>C2*2</f><v>0</v></c>"),
                        part -> part.replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>")),
                "result was not saved");
        refused(
                xls(sheet -> sheet.getRow(2).createCell(2).setCellFormula("C2*2"), "data", TABLE),
                "result was not saved");
        Source calculated = xls(
                sheet -> {
                    sheet.getRow(2).createCell(2).setCellFormula("C2*2");
                    HSSFFormulaEvaluator.evaluateAllFormulaCells(sheet.getWorkbook());
                },
                "data",
                TABLE);
        assertThat(read(calculated).get(1).area()).isEqualTo(200);
    }

    @Test
    void errorsDatesAndPercentagesAreNoNumbers() {
        refused(
                withLastCell("<c r=\"C3\" t=\"e\"><f>NA()</f><v>#N/A</v></c>"),
                "sheet \"data\", row 3, column 3: \"#N/A\" is a spreadsheet's error");
        refused(withLastCell("<c r=\"C3\" t=\"b\"><v>1</v></c>"), "\"TRUE\" is not a number");
        refused(
                xlsx(
                        sheet -> {
                            sheet.value(2, 1, LocalDate.of(2024, 5, 1));
                            sheet.style(2, 1).format("dd.mmm").set();
                        },
                        "data",
                        TABLE),
                "\"2024-05-01\" is a date");
        refused(xlsx(sheet -> sheet.style(2, 1).format("0%").set(), "data", TABLE), "\"500%\" is not a number");
        refused(
                xls(
                        sheet -> {
                            HSSFCellStyle style = sheet.getWorkbook().createCellStyle();
                            style.setDataFormat((short) 16);
                            sheet.getRow(2).getCell(2).setCellStyle(style);
                        },
                        "data",
                        TABLE),
                "is a date");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "General",
                "0.00E+00",
                "#,##0.00;[Red]-#,##0.00",
                "0.0 \"ng/mL days\"",
                "0.0\\ \\m\\g",
                "0.00_s",
                "[$-419]0.0"
            })
    void aFormatWithLettersIsNotAlwaysADate(String format) {
        assertThat(read(xlsx(sheet -> sheet.style(2, 2).format(format).set(), "data", TABLE))
                        .get(1)
                        .area())
                .isEqualTo(777);
    }

    @Test
    void anIdentifierKeepsTheZerosThatItShows() {
        assertThat(read(xlsx(sheet -> sheet.style(1, 0).format("00000").set(), "data", "sample;area\n123;5"))
                        .get(0)
                        .sample())
                .isEqualTo("00123");
    }

    @Test
    void aMergedNameServesEachOfItsRowsButAMergedAreaDoesNot() {
        String table = "sample;added;area\ns;0;100\n;;104";
        Source xlsx = xlsx(
                sheet -> {
                    sheet.range(1, 0, 2, 0).merge();
                    sheet.range(1, 1, 2, 1).merge();
                },
                "data",
                table);
        assertThat(read(xlsx)).extracting(peak -> peak.sample() + peak.conc()).containsExactly("s0.0", "s0.0");
        assertThat(read(xls(sheet -> sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0)), "data", table)))
                .extracting(Peak::sample)
                .containsExactly("s", "s");
        refused(xlsx(sheet -> sheet.range(1, 2, 2, 2).merge(), "data", TABLE), "is merged");
        refused(xlsx(sheet -> sheet.range(2, 1, 2, 2).merge(), "data", TABLE), "is merged");
    }

    @Test
    void aDateStoredAsIsoTextIsADate() {
        Source book = edited(
                xlsx("data", "sample;area;acquired\ns;1;7\nt;2;8"),
                part -> part.replaceFirst("<c r=\"C2\".*?</c>", "<c r=\"C2\" t=\"d\"><v>2026-03-04T10:15:00</v></c>")
                        .replaceFirst("<c r=\"C3\".*?</c>", "<c t=\"d\" r=\"C3\"><v>2026-03-05T00:00:00.000Z</v></c>"));
        assertThat(Sheet.all(book).get(0).below(1))
                .extracting(row -> row.text(2))
                .containsExactly("2026-03-04T10:15:00", "2026-03-05");
        assertThat(read(book).get(0).time(Column.ACQUIRED))
                .isEqualTo(LocalDate.of(2026, 3, 4).atTime(10, 15));
    }

    @Test
    void aSheetKnowsItsHiddenRowsAndMergedHeadings() {
        Source zipped = xlsx(
                sheet -> {
                    sheet.hideRow(2);
                    sheet.range(0, 0, 0, 1).merge();
                },
                "data",
                TABLE);
        Source binary = xls(
                sheet -> {
                    sheet.getRow(2).setZeroHeight(true);
                    sheet.addMergedRegion(new CellRangeAddress(0, 0, 0, 1));
                },
                "data",
                TABLE);
        for (Source book : List.of(zipped, binary)) {
            Sheet sheet = Sheet.all(book).get(0);
            assertThat(List.of(1, 2, 3, 4)).filteredOn(sheet::isHidden).containsExactly(3);
            assertThat(List.of(0, 1, 2))
                    .extracting(column -> sheet.textAcross(sheet.top().get(0), column))
                    .containsExactly("sample", "sample", "area");
        }
    }

    @Test
    void aPasswordIsNamed() throws IOException {
        Biff8EncryptionKey.setCurrentUserPassword("secret");
        Source locked;
        try {
            locked = xls("data", TABLE);
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
        refused(locked, "password");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (POIFSFileSystem container = new POIFSFileSystem()) {
            container.createDocument(new ByteArrayInputStream(new byte[100]), "EncryptedPackage");
            container.writeFilesystem(out);
        }
        refused(Source.of("t.xlsx", out.toByteArray()), "password");
    }

    @Test
    void anEntityIsNeverResolved(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("outside.txt"), "4242");
        String doctype = "<!DOCTYPE worksheet [<!ENTITY x SYSTEM \"" + file.toUri() + "\">]><worksheet";
        refused(
                edited(withLastCell("<c r=\"C3\"><v>&x;</v></c>"), part -> part.replace("<worksheet", doctype)),
                "never resolved");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<c r=\"C3\" t=\"s\"><v>4</v></c>",
                "<c r=\"C3\" t=\"s\"><v>999999999</v></c>",
                "<c r=\"~~~~~~3\"><v>1</v></c>"
            })
    void aReferenceToNothingIsDamage(String cell) {
        refused(withLastCell(cell), "damaged");
    }

    @Test
    void eachLimitIsNamed() {
        refused(withLastCell("<c r=\"ZZZZZZ3\"><v>1</v></c>"), "100,000 columns");
        refused(withLastCell("<a>".repeat(64) + "</a>".repeat(64)), "64 levels");
        for (int length : new int[] {100_001, 2_000_000}) {
            refused(withLastCell("<c r=\"C3\" t=\"str\"><v>" + "x".repeat(length) + "</v></c>"), "100,000 characters");
        }
    }

    @Test
    void aZipBombIsMeasuredRatherThanBelieved() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("xl/media/big"));
            byte[] megabyte = new byte[1 << 20];
            for (int i = 0; i < 513; i++) {
                zip.write(megabyte);
            }
        }
        ByteBuffer bomb = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        refused(Source.of("t.xlsx", bomb.array()), "512 MB");
        int directory = bomb.getInt(bomb.limit() - 6);
        bomb.putInt(directory + 24, 1000);
        refused(Source.of("t.xlsx", bomb.array()), "512 MB");
    }

    @Test
    void aWorkbookCutShortNeverYieldsAValue() {
        for (Source whole :
                List.of(xlsx("data", TABLE), xls("data", TABLE), xls("data", TABLE + "\ns;9;1.5".repeat(300)))) {
            byte[] bytes = Workbooks.bytes(whole);
            for (int length = 64; length < bytes.length; length += 64) {
                refused(Source.of(whole.name(), Arrays.copyOf(bytes, length)), "damaged or cut short");
            }
        }
    }

    @Test
    void theUserCanNameTheSheet() {
        Source both = xlsx("old", TABLE, "new", "added;area\n0;3");
        assertThat(read(both.withSheet("NEW"))).extracting(Peak::area).containsExactly(3.0);
        refused(both.withSheet("newer"), "no visible sheet \"newer\"; it has \"old\", \"new\"");
    }
}
