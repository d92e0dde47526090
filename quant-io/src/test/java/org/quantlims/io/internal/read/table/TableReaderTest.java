package org.quantlims.io.internal.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.Match;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Source;

/** In these tables, ¶ is a line end. */
class TableReaderTest {
    private static Batch read(String table) {
        Source source = text(table.replace('¶', '\n'));
        assertThat(new TableReader().detect(source)).isEqualTo(Match.POSSIBLE);
        return new TableReader().read(source);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                           | t.csv: the file is empty
            added,area                                   | line 1: the header has no rows
            0,100¶5,200                                  | no header names an area or height column
            added,areas %¶0,100                          | lacks an area or height column; it has "added", "areas %"
            added,Area (%)¶0,100                         | lacks an area
            added,Area / IS area¶0,1                     | lacks an area
            added,area,Peak area¶0,1,2                   | "Peak area" and "area" in column 2 both mean area
            added,area,area 2¶0,1,2                      | both mean area
            added,area 254,area 280¶0,1,2                | does not follow area 1
            added,area 1,area 2,is_area¶0,1,2,3          | its own is_area
            added,area 1 (mV),area 2 (V)¶0,1,2           | another unit
            conc (ng/mL),area,unit¶1,2,µg/L              | line 2, column 3: "µg/L" is another unit
            conc,added,area¶1,2,3                        | both conc and added
            added,area¶0,100¶5,2O0                       | line 3, column 2: "2O0" is not a number
            added,area¶0,NaN                             | "NaN" is not a number
            added,area¶0,<LOQ                            | is not a number
            added,area¶0,#N/A                            | spreadsheet's error
            analyte,area¶#REF!,1             | spreadsheet's error
            added,area¶-5,100                            | column 1: "-5" is negative
            added,area¶5,-100                            | column 2: "-100" is negative
            sample,area,dilution¶s,5,0                   | dilution is 0
            added,area¶0,100,5                           | beyond the header's 2 columns
            added,area,¶0,100,5                          | decimal comma
            added,area,note¶0,100,5,                     | decimal comma
            added,area¶0,100¶5                           | line 3: the row ends before its area
            added;area¶0;1,234¶5;2,345                   | input.decimalMark
            added;area¶0;1.234¶5;2.345                   | input.decimalMark
            role,area¶plasma,1                           | "plasma" is not a role
            sample,added,area¶a,0,1¶a,2,3¶,5,2                 | line 4: the sample is not named
            analyte,conc,area¶a,0,1¶,5,2                 | line 3: the analyte is not named
            added,area¶0,1¶¶urine,¶0,2                   | line 4: a line of text stands between
            added,area¶0,1¶added,area¶0,2                | line 3: the header stands here again
            added,area¶0,"1¶5,2                          | never closed
            """)
    void refusesWhatCouldBeMisread(String table, String message) {
        assertThatThrownBy(() -> read(table)).isInstanceOf(QuantException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            added,area¶0,1.234¶5,2.345                            | addition 0.0 1.234, addition 5.0 2.345 |
            added（mg/L）,area¶5,12                               | addition 5.0 12.0 |
            area¶1234,5                                           | unknown null 1234.5 |
            added,area¶0,100,,¶,,,¶5,,,                           | addition 0.0 100.0, addition 5.0 null |
            conc,area¶1,10¶,20                                    | standard 1.0 10.0, unknown null 20.0 |
            conc,added,area¶1,,10¶,2,20                           | standard 1.0 10.0, addition 2.0 20.0 |
            role,added,area¶standard,1,10                         | standard 1.0 10.0 |
            Area,1.5¶ADDED , PEAK_AREA¶1,10                       | addition 1.0 10.0 |
            ,conc,area¶1,1,10                                     | standard 1.0 10.0 | column 1, which has no heading
            Response,conc,Area¶0.5,1,10                           | standard 1.0 10.0 | not read: "Response"
            area,Calculated concentration¶10,3  | unknown null 10.0 |
            area,Conc. (calc.)¶10,3             | unknown null 10.0 |
            area,RT (s)¶10,30                                     | unknown null 10.0 | "RT (s)"
            area,Dilutoin¶10,3                                    | unknown null 10.0 | "Dilutoin" (did you mean dilution?)
            Dilution: 10¶conc,area¶1,10                           | standard 1.0 10.0 | above the header is not read
            conc,area¶1,10¶Total,10¶SD,0                          | standard 1.0 10.0 | line 3 ("Total"), 4 ("SD")
            sample,run,area¶s,1,10¶s,Mean,10                      | unknown null 10.0 | line 3 ("Mean")
            sample,area¶SD,10¶sample,area¶Max,20                  | unknown null 10.0, unknown null 20.0 |
            conc,area¶# checked¶1,10                              | standard 1.0 10.0 | "# checked"
            conc,area 1,area 2¶1,10,¶2,,                          | standard 1.0 10.0, standard 2.0 null | not injected
            """)
    void readsAndSaysWhatItPassedOver(String table, String peaks, String note) {
        Batch batch = read(table);
        assertThat(batch.peaks().stream()
                        .map(peak -> peak.role().key() + " " + peak.conc() + " " + peak.area())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(peaks);
        if (note == null) {
            assertThat(batch.notes()).isEmpty();
        } else {
            assertThat(batch.notes()).anyMatch(sentence -> sentence.contains(note));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "conc (ng/mL)",
                "Concentration [ng/mL]",
                "Conc., ng/mL",
                "conc ng/mL",
                "conc / ng/mL",
                "Концентрация (ng/mL)",
                "C, ng/mL"
            })
    void aHeadingGivesItsUnit(String heading) {
        Peak peak = read(heading + ";area¶1;2").peaks().get(0);
        assertThat(Arrays.asList(peak.conc(), peak.unit(), peak.sample(), peak.sampleNamed(), peak.analyte()))
                .containsExactly(1.0, "ng/mL", "t", false, "analyte");
    }

    @Test
    void excludeMaySayNo() {
        assertThat(read("area;exclude¶1;no¶1;FALSE¶1;0¶1;нет¶1;yes¶-1;bubble").peaks())
                .extracting(Peak::exclude)
                .containsExactly(null, null, null, null, "marked in the exclude column", "bubble");
    }

    @Test
    void leavesOtherFilesAlone() {
        for (String other : List.of(
                "%PDF-1.4\nconc,area", "<html>\narea", "The column was changed today.\nSample", "\0\1\2\3\0\0")) {
            assertThat(new TableReader().detect(Source.of("file.txt", other.getBytes(StandardCharsets.UTF_8))))
                    .isEqualTo(Match.NONE);
        }
    }

    @Test
    void aHeaderPastALimitIsNamedAsThat() {
        assertThatThrownBy(() -> read("added,area" + ",x".repeat(100_000) + "¶0,1"))
                .hasMessageContaining("100,000 columns");
        assertThat(read("added,area" + ",x".repeat(99_998) + "¶0,1").peaks()).hasSize(1);
    }

    @Test
    void aFigureOfSuitabilityStaysWithItsCompoundAndAWordIsNone() {
        assertThat(read("sample,a area,a tailing,b area,b tailing¶S,10,1.2,20,1.7")
                        .peaks())
                .extracting(peak -> peak.number(Column.TAILING))
                .containsExactly(1.2, 1.7);
        Batch batch = read("sample,area,USP Resolution¶S,10,n.a.¶T,20,2.5");
        assertThat(batch.peaks())
                .extracting(peak -> peak.number(Column.RESOLUTION))
                .containsExactly(null, 2.5);
        assertThat(batch.warnings()).isEmpty();
    }
}
