package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Workbooks;

/** A text export gives the same peaks after an editor or a spreadsheet has saved it again. */
class ResavedTest {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(e[-+]?\\d+)?");

    static List<String> texts() throws IOException {
        return Exports.sound().stream().filter(name -> !name.endsWith(".cdf")).toList();
    }

    /** A name with a bare comma is mended only where it stands; a spreadsheet would have split it for good. */
    static List<String> grids() throws IOException {
        return texts().stream()
                .filter(name -> Exports.readerOf(name) instanceof GridReader && !name.contains("commas"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("texts")
    void inAnotherEncodingWithOtherLineEnds(String name) throws IOException {
        String text = text(name);
        assertSame(name, ("\uFEFF" + text.replace("\n", "\r")).getBytes(StandardCharsets.UTF_8));
        // UTF-16 with no mark shows by its zero bytes, which box characters lack.
        String mark = name.startsWith("openlab-txt") ? "\uFEFF" : "";
        assertSame(name, (mark + text.replaceFirst("\n+$", "")).getBytes(StandardCharsets.UTF_16LE));
        assertSame(name, text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void paddedWithSemicolonsAndDecimalCommas(String name) throws IOException {
        StringBuilder saved = new StringBuilder("sep=;\n");
        for (Row row : rows(name)) {
            for (int column = 0; column < 30; column++) {
                String cell = row.text(column).replace("True", "ИСТИНА").replace("False", "ЛОЖЬ");
                saved.append(DECIMAL.matcher(cell).matches() ? cell.replace('.', ',') : cell)
                        .append(';');
            }
            saved.append('\n');
        }
        assertSame(name, saved.toString().getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void asQuotedCsv(String name) {
        StringJoiner saved = new StringJoiner("\n");
        for (Row row : rows(name)) {
            saved.add(IntStream.range(0, row.size())
                    .mapToObj(row::text)
                    .collect(Collectors.joining("\",\"", "\"", "\"")));
        }
        assertSame(name, saved.toString().getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void asAWorkbook(String name) throws IOException {
        assertSame(name, workbook(name, "Results"));
    }

    @ParameterizedTest
    @MethodSource("grids")
    void withAByteOrderMarkThatAScriptTookForText(String name) throws IOException {
        for (String mark : List.of("\uFEFF\uFEFF", "ï»¿", "п»ї", "X.U.FEFF.", "<U+FEFF>", "ï..")) {
            assertSame(name, text(name).replaceFirst("^\"?", "$0" + mark).getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void aHeaderThatAScriptWroteAsAComment() throws IOException {
        String name = "sciex-txt/multiquant.txt";
        assertSame(name, ("# " + text(name)).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void twoSheetsOfOneFormatAreNotGuessedBetween() throws IOException {
        String name = "sciex-txt/multiquant.txt";
        Source source = Source.of("two.xlsx", workbook(name, "Raw", "Edited"));
        assertThatThrownBy(() -> Exports.readerOf(name).read(source))
                .hasMessageContaining("\"Raw\" and \"Edited\" both hold an export");
    }

    @Test
    void aHiddenRowIsWarnedOf() throws IOException {
        String name = "sciex-txt/multiquant.txt";
        BatchReader reader = Exports.readerOf(name);
        Source shown = Source.of("t.xlsx", workbook(name, "Results"));
        int line = reader.read(shown).peaks().stream()
                .filter(peak -> peak.exclude() == null)
                .findFirst()
                .orElseThrow()
                .line();
        String row = "<row r=\"" + line + "\"";
        Source hidden = Workbooks.edited(shown, part -> part.replace(row, row + " hidden=\"1\""));
        assertThat(reader.read(shown).warnings().toString()).doesNotContain("is hidden");
        assertThat(reader.read(hidden).warnings().toString()).contains("row " + line + " is hidden");
    }

    @Test
    void anEmpowerReportUnderATitle() throws IOException {
        String name = "empower-ars/two-pages.ars";
        assertSame(name, ("Assay of lot 7\n\n" + text(name)).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aChemStationReportWithQuotedLines() throws IOException {
        String name = "chemstation-report-txt/istd-over-two-pages.txt";
        String saved = text(name).replaceAll("(?m)^.*,.*$", "\"$0\"");
        assertSame(name, saved.getBytes(StandardCharsets.UTF_8));
    }

    private static byte[] workbook(String name, String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "nothing here");
            for (String title : sheets) {
                Worksheet sheet = workbook.newWorksheet(title);
                for (Row row : rows(name)) {
                    for (int column = 0; column < row.size(); column++) {
                        String cell = row.text(column);
                        if (DECIMAL.matcher(cell).matches() || cell.matches("\\d+")) {
                            sheet.value(row.line() - 1, column, Double.valueOf(cell));
                        } else if (!cell.isEmpty()) {
                            sheet.value(row.line() - 1, column, cell);
                        }
                    }
                }
            }
        }
        return bytes.toByteArray();
    }

    static Iterable<Row> rows(String name) {
        return Exports.load(Exports.fixture(name)).rows(name.endsWith(".csv") || name.endsWith(".TX0") ? ',' : '\t');
    }

    static String text(String name) throws IOException {
        StringWriter text = new StringWriter();
        try (Reader reader = Exports.load(Exports.fixture(name)).reader()) {
            reader.transferTo(text);
        }
        return text.toString().replace("\r\n", "\n");
    }

    private static void assertSame(String name, byte[] bytes) {
        BatchReader reader = Exports.readerOf(name);
        Source source = Exports.instead(name, bytes);
        assertThat(Exports.claimants(source)).containsExactly(reader.id());
        assertThat(Exports.lines(reader.read(source)))
                .isEqualTo(Exports.lines(reader.read(Exports.load(Exports.fixture(name)))));
    }
}
