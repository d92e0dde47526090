package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Workbooks;

class FixturesTest {
    private static final String EXPORTS = "org.quantlims.io.internal.read.export.Exports";

    @ParameterizedTest
    @MethodSource(EXPORTS + "#all")
    void isClaimedByItsReaderAndReadAsExpected(String name) {
        Source source = Exports.load(Exports.fixture(name));
        BatchReader reader = Exports.readerOf(name);
        List<String> expected = Exports.expected(name);
        assertThat(Exports.claimants(source)).containsExactly(reader.id());
        if (expected.get(0).startsWith("error: ")) {
            assertThatThrownBy(() -> reader.read(source))
                    .isInstanceOf(QuantException.class)
                    .hasMessageStartingWith(source.name())
                    .hasMessageContaining(expected.get(0).substring("error: ".length()));
            return;
        }
        Map<Boolean, List<String>> isNote =
                expected.stream().collect(Collectors.partitioningBy(line -> line.startsWith("note: ")));
        Batch batch = reader.read(source);
        assertThat(Exports.lines(batch)).containsExactlyElementsOf(isNote.get(false));
        assertThat(batch.notes()).hasSameSizeAs(isNote.get(true));
        for (String note : isNote.get(true)) {
            assertThat(batch.notes()).anyMatch(text -> text.contains(note.substring("note: ".length())));
        }
    }

    @Test
    void aTruncatedPeakIsDoubtedInItsSampleOrOnTheWholeCurve() {
        String name = "skyline-csv/truncated.csv";
        assertThat(Exports.readerOf(name)
                        .read(Exports.load(Exports.fixture(name)))
                        .warnings())
                .extracting(warning -> warning.sample() + "/" + warning.analyte())
                .containsExactly("null/a", "P1/a (d5)");
    }

    @Test
    void openLabAndMsdAreFoundAmongTheSheetsOfAWorkbook() {
        Source openLab = Workbooks.xls(
                "Page 1",
                "Sequence name:;x",
                "Page 2",
                "Line#;Sample Name;Injection Date\n1;a;2026-03-04 09:00",
                "Page 3",
                "\"Lin\ne#\";Compound;Sample Name;RT [min];Area\n1;x;a;1.5;20");
        Source msd = Workbooks.xlsx(
                "IntRes",
                "Peak;RT (min);Area\n1;1.5;99",
                "QRes",
                "Sample Name: a\n\nComp #;Compound Name;RT (min);Area\n1;x;1.5;20");

        assertThat(Exports.claimants(openLab)).containsExactly("openlab-table");
        assertThat(Exports.claimants(msd)).containsExactly("msd-chemstation");
        assertThat(Exports.lines(Exports.readerOf("openlab-table/").read(openLab)))
                .containsExactly("a | a | unknown | x | rt=1.5 | area=20 | acquired=2026-03-04T09:00");
        assertThat(Exports.lines(Exports.readerOf("msd-chemstation/").read(msd)))
                .containsExactly("a | a | unknown | x | rt=1.5 | area=20");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,analyte,conc,area\nA,x,1,10\n",
                "Sample Name,Component Name,added,Area\nA,x,1,10\n",
                "Sample,Molecule,Replicate,Area\nA,x,1,10\n",
                "Molecule,Peak Area,IS Area\nx,10,20\n",
                "Sample,Test Results\nA,10\n",
                "Validation Results\nSample,Name,Area\nA,x,10\n",
                "ID#,Name,Area\n1,x,10\n",
                "No.,Injection Name,Area\n1,a,10\n2,b,11\n3,c,12\n",
                "#,Area\n1,10\nSample Name: a\n",
                "Line#,Sample Name,Area\n1,a,10\n"
            })
    void aPlainTableIsLeftToTheTableReader(String text) {
        assertThat(Exports.claimants(Source.of("a.csv", text.getBytes(StandardCharsets.UTF_8))))
                .containsExactly("table");
    }
}
