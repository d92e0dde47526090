package org.quantlims.io.internal.write.xlsx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.quantlims.io.internal.write.table.TableDefinition;

class SheetWriterTest {
    /** Returns the cells under the header of each sheet. */
    private static Map<String, List<Cell>> written(List<?> values, int sheetRows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SheetWriter writer = new SheetWriter(out);
        writer.write(
                "Results", new TableDefinition<Object>().value("cell", value -> value), List.copyOf(values), sheetRows);
        writer.finish();
        Map<String, List<Cell>> sheets = new LinkedHashMap<>();
        try (ReadableWorkbook read = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            for (var sheet : read.getSheets().toList()) {
                List<Cell> cells =
                        sheet.read().stream().map(row -> row.getCell(0)).toList();
                assertThat(cells.get(0).asString()).isEqualTo("cell");
                sheets.put(sheet.getName(), cells.subList(1, cells.size()));
            }
        }
        return sheets;
    }

    @Test
    void textStaysTextAndNumbersAreNumbers() throws IOException {
        List<Cell> cells = written(List.of("=1+2", "007", "<b>x</b> 😀", 1.25e-7, true), 100)
                .get("Results");
        assertThat(cells.subList(0, 3)).extracting(Cell::getType).containsOnly(CellType.STRING);
        assertThat(cells)
                .extracting(Cell::getValue)
                .containsExactly("=1+2", "007", "<b>x</b> 😀", new BigDecimal("1.25E-7"), true);
    }

    @Test
    void whatACellCannotHoldIsMarked() throws IOException {
        List<Cell> cells =
                written(List.of("a\0b\ud83d", "x".repeat(100_000)), 100).get("Results");
        assertThat(cells.get(0).asString()).isEqualTo("a\ufffdb\ufffd");
        assertThat(cells.get(1).asString()).hasSize(32_767).endsWith("x…");
    }

    @Test
    void rowsPastTheLastGoOnInAnotherSheet() throws IOException {
        List<Double> values =
                IntStream.range(0, 5_000).mapToObj(i -> (double) i).toList();
        Map<String, List<Cell>> sheets = written(values, 2_501);
        assertThat(sheets.keySet()).containsExactly("Results", "Results 2");
        assertThat(sheets.values().stream()
                        .flatMap(List::stream)
                        .map(cell -> cell.asNumber().doubleValue())
                        .toList())
                .isEqualTo(values);
    }

    @Test
    void noItemsLeaveTheHeader() throws IOException {
        assertThat(written(List.of(), 100)).isEqualTo(Map.of("Results", List.of()));
    }
}
