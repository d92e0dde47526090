package org.quantlims.io.internal.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.xlsx;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;
import org.quantlims.io.Documents;

class WorkbookSheetsTest {
    private static final TableReader READER = new TableReader();

    @Test
    void namesOnSeveralSheetsGetTheSheetsName() {
        Batch batch = READER.read(xlsx("before", "sample;area\nA;1\nB;2", "after", "sample;area\nA;3")
                .withSheet("all"));
        assertThat(batch.peaks()).extracting(Peak::sample).containsExactly("A before", "B", "A after");
        assertThat(Documents.sheetNames(batch)).containsExactly("A before", "B", "A after");
    }

    @Test
    void eachSheetMayHaveItsOwnLayout() {
        assertThat(READER.read(xlsx("x", "sample;area\nA;1", "y", "sample;a area;b area\nB;2;3")
                                .withSheet("all"))
                        .peaks())
                .extracting(Peak::area)
                .containsExactly(1.0, 2.0, 3.0);
    }

    @Test
    void sheetReallyNamedAllWins() {
        assertThat(READER.read(xlsx("x", "area\n1", "All", "area\n2").withSheet("all"))
                        .peaks())
                .extracting(Peak::area)
                .containsExactly(2.0);
    }

    @Test
    void refusesToPoolSamplesByTheirNewNames() {
        Source book =
                xlsx("x", "sample;area\nA;1", "y", "sample;area\nA;2\nA x;3").withSheet("all");
        assertThatThrownBy(() -> READER.read(book)).hasMessageContaining("two different samples");
    }

    @Test
    void appliesASampleSheetButNotASheetOfResults() {
        Source book = xlsx(
                "Peaks",
                "sample;area\nA;1\nB;2",
                "Dil",
                "sample;dilution\nB;10",
                "Results",
                "sample;concentration\nA;7");
        Batch batch = READER.read(book);
        assertThat(batch.peaks()).extracting(Peak::dilution).containsExactly(null, 10.0);
        assertThat(batch.peaks()).extracting(Peak::conc).containsOnlyNulls();
        assertThat(batch.notes())
                .anyMatch(note -> note.contains("\"Dil\" is applied"))
                .anyMatch(note -> note.contains("not read: \"Results\""));
        assertThat(READER.read(book.withSheet("Peaks")).notes()).anyMatch(note -> note.contains("not read: \"Dil\""));
    }

    @Test
    void oddSheetsAreReadOrRefused() {
        Random random = new Random(1);
        String[] headers = {"sample;area", "sample;dilution", "injection;sample", "added;area", "injection;area", "x;y"
        };
        String[] cells = {"A", "A x", "1", "2.5", "", "Mean", "-1"};
        int read = 0;
        for (int i = 0; i < 60; i++) {
            String[] sheets = {"x", "", "y", "", "z", ""};
            for (int at = 1; at < sheets.length; at += 2) {
                sheets[at] = headers[random.nextInt(headers.length)] + "\n" + cells[random.nextInt(cells.length)] + ";"
                        + cells[2 + random.nextInt(3)];
            }
            Source book = xlsx(sheets).withSheet("all");
            assertThat(READER.preview(book)).hasSize(3);
            try {
                assertThat(READER.read(book).peaks()).isNotEmpty();
                read++;
            } catch (QuantException refused) {
                assertThat(refused.kind()).isEqualTo(QuantException.Kind.INPUT);
            }
        }
        assertThat(read).isPositive();
    }
}
