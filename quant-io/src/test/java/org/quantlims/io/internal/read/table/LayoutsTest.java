package org.quantlims.io.internal.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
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
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.workbook.Workbooks;

/** Tables and sheets as people lay them out. In them, ¶ is a line end. All figures are made up. */
class LayoutsTest {
    private static Source source(String name, String text) {
        return Source.of(name, text.replace('¶', '\n').getBytes(StandardCharsets.UTF_8));
    }

    private static Batch read(String table) {
        return new TableReader().read(source("t.csv", table));
    }

    private static Batch withSheet(String table, String sheet) {
        return new TableSheetReader().apply(source("s.csv", sheet), read(table));
    }

    private static String shown(Batch batch) {
        return batch.peaks().stream()
                .map(peak -> peak.sample() + "/" + peak.analyte() + " "
                        + peak.role().key().charAt(0) + (peak.conc() == null ? "" : " " + peak.conc()) + " "
                        + peak.area())
                .collect(Collectors.joining("; "))
                .replaceAll("\\.0\\b", "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  sample,conc,F area,E area¶s,1,10,¶u,,5,6 | s/F s 1 10; s/E s 1 null; u/F u 5; u/E u 6
  sample,Area (cortisol),Area (17-OHP)¶u,5,6 | u/cortisol u 5; u/17-OHP u 6
  sample,17-OHP_peak_area,Площадь пика кортизол,Total area¶u,5,6,11 | u/17-OHP u 5; u/кортизол u 6
  sample,a conc,a area,b conc (mg/L),b area (mV)¶s,1,10,2,20 | s/a s 1 10; s/b s 2 20
  a added,a area,b area¶5,10,20 | t/a a 5 10; t/b u 20
  Sample,Name,Area¶u,a,1¶u,b,2 | u/a u 1; u/b u 2
  Sample,Name,Area¶u,rep 1,1¶u,rep 2,2 | u/analyte u 1; u/analyte u 2
  Sample,Name,Area¶u,a,1¶v,a,2 | u/a u 1; v/a u 2
  Sample ID,Name,Area¶u,Ann,1¶v,Ann,2¶w,Bob,3 | u/analyte u 1; v/analyte u 2; w/analyte u 3
  Sample,Name,Added,Area¶u,low,0,1¶u,high,5,2 | u/analyte a 0 1; u/analyte a 5 2
  Name,RT,Area¶u,3.1,1¶v,3.15,2 | u/analyte u 1; v/analyte u 2
  Name,RT,Area¶a,3.1,1¶b,5.2,2 | t/a u 1; t/b u 2
  Data file,Name,Area¶f.d,a,1¶f.d,b,2 | f.d/a u 1; f.d/b u 2
  Name,Injection,Area¶u,1,1¶v,1,2 | u/analyte u 1; v/analyte u 2
  Peak,RT,Area¶1,3.1,1¶2,5.2,2 | t/null u 1; t/null u 2
  Data file,Area¶u,1¶v,2 | u/analyte u 1; v/analyte u 2
  injection,area 1,area 2¶u,1,2 | u/analyte u 1; u/analyte u 2
  injection,added,area¶u,0,1¶v,5,2 | t/analyte a 0 1; t/analyte a 5 2
  injection,conc,area¶1,5,9¶1,,1¶2,,2 | t/analyte s 5 9; t/analyte u 1; t/analyte u 2
  SampleName,Sample Type,Name,Amount,Area¶s,Standard,a,5,9¶u,Unknown,a,2.2,4 | s/a s 5 9; u/a u 4
  SampleName,Name,Amount,Area¶s,a,5,9¶u,a,2.2,4 | s/a u 9; u/a u 4
  sample,role,Amount,area¶s,standard,5,9¶u,unknown,,4 | s/analyte s 5 9; u/analyte u 4
  sample,role,Amount,area¶s,standard,5,9¶u,unknown,2,4 | s/analyte s 9; u/analyte u 4
  sample,conc,spike volume,area¶s,5,10,9¶u,,10,4 | s/analyte s 5 9; u/analyte u 4
  spike conc,spike volume,area¶0,10,4¶5,10,9 | t/analyte a 0 4; t/analyte a 5 9
  sample volume,spike volume,spike conc,area¶1,0.1,50,9 | t/analyte a 9
  sample,0,+5 ng/mL,+5 ng/mL¶u,1,2,3¶v,4,,n.d. | u/analyte a 0 1; u/analyte a 5 2; u/analyte a 5 3; v/analyte a 0 4; v/analyte a 5 null
  Проба;Аналит;без добавки;+2,5 нг/мл¶u;a;1;2¶;b;3;4 | u/a a 0 1; u/a a 2.5 2; u/b a 0 3; u/b a 2.5 4
  sample,unspiked,5,10¶u,1,2,3¶Mean,1,2,3 | u/analyte a 0 1; u/analyte a 5 2; u/analyte a 10 3
  Проба;Площадь пика;;¶;+0;+5;+10¶u;1;2;3 | u/analyte a 0 1; u/analyte a 5 2; u/analyte a 10 3
  sample,conc,area¶,-,-¶s,1,10 | s/analyte s 1 10
  added,area¶+0,1¶+5,2 | t/analyte a 0 1; t/analyte a 5 2
  sample,added,area¶u,0,1¶,5,2¶v,0,3¶,5,4 | u/analyte a 0 1; u/analyte a 5 2; v/analyte a 0 3; v/analyte a 5 4
  sample,analyte,added,area¶u,a,0,1¶,,5,2¶,b,0,3¶,,5,4 | u/a a 0 1; u/a a 5 2; u/b a 0 3; u/b a 5 4
  analyte,added,rt,area¶a,0,3,1¶,0,3.1,2¶a,5,3,3 | t/a a 0 1; t/null a 0 2; t/a a 5 3
  sample,conc,area¶,(нг/мл),мВ·с¶s,1,10 | s/analyte s 1 10
  ,a,,b,¶sample,conc,area,conc,area¶s,1,10,2,20 | s/a s 1 10; s/b s 2 20
  sample,conc,a,b¶,,area,area¶s,1,10,20 | s/a s 1 10; s/b s 1 20
  sample,area¶w,5¶u,1¶SD,2¶Max,3¶Total area,4 | w/analyte u 5; u/analyte u 1
  sample,area¶w,5¶u,1¶Max,2¶v,3 | w/analyte u 5; u/analyte u 1; Max/analyte u 2; v/analyte u 3
  sample,area¶w,5¶u,1¶Max,2¶Max,3 | w/analyte u 5; u/analyte u 1; Max/analyte u 2; Max/analyte u 3
  """)
    void readsALayout(String table, String peaks) {
        assertThat(shown(read(table))).isEqualTo(peaks);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  Sample,Name,Conc,Area¶c,one,1,1¶c,two,2,2 | may hold compounds, samples or injections
  Name,R.T. (s),Area¶a,360,1¶b,720,2 | may hold compounds
  Concentration,Area¶1.2341,617.05¶2.7183,1359.15¶3.1416,1570.8¶7.3891,3694.55¶9.8696,4934.8 | holds results
  SampleName,Name,Amount,Concentration,Area¶u,a,2,4,9 | may hold results
  sample,a area,A area¶u,1,2 | both mean area
  sample,a area,b area¶u,1,2¶v,1 | the row ends before
  sample,level,area¶u,high,1¶,high,2 | the sample is not named
  sample,a,b¶u,1,2 | the reader wide-table
  sample volume,spike volume,spike conc,area¶1,some,50,9 | is not a number
  Person,+0,+5¶u,1,2¶v,3,4 | input.columns
  sample,Visit,+0,+5¶u,1,1,2¶u,2,3,4 | same sample and analyte
  sample,0,50,100¶u,1,2,3 | bare numbers
  sample,+0,+5,254¶u,1,2,3 | not written like
  sample,+0 ng/mL,+5 ng/mL,+1 mg/L¶u,1,2,3 | another unit
  sample,+0,+5¶u,1,2¶v,+0,+10 | second header
  sample,0 h,+2 h,+4 h¶u,1,2,3 | lacks
  sample,added,area¶u,0,1¶,5,2¶,0,3¶,5,4 | begin again
  sample,added,dilution,area¶u,0,2,1¶,5,,2 | Fill it down
  sample,area¶,%¶u,1 | not a unit
  """)
    void asksWhereItCouldMisread(String table, String message) {
        assertThatThrownBy(() -> read(table)).isInstanceOf(QuantException.class).hasMessageContaining(message);
    }

    @Test
    void aSampleIsNamedOnceBesideCompoundsWithTheirOwnAdditions() {
        String header = "sample,a added,a area,b added,b area¶";
        assertThat(shown(read(header + "u,0,1,0,2¶,5,3,10,нет пика¶v,0,5,0,6¶,5,7,10,8")))
                .isEqualTo(shown(read(header + "u,0,1,0,2¶u,5,3,10,¶v,0,5,0,6¶v,5,7,10,8")));
        assertThatThrownBy(() -> read(header + "u,0,1,0,2¶,5,3,10,4¶,0,5,0,6")).hasMessageContaining("begin again");
    }

    @Test
    void weighedStandardsAreNoResults() {
        assertThat(read("Concentration,Area¶1.2341,615¶2.7183,1362¶3.1416,1568¶7.3891,3701¶9.8696,4931")
                        .peaks())
                .allMatch(peak -> peak.role() == Role.STANDARD);
    }

    @Test
    void compoundsHaveTheirOwnInternalStandardsAndTimes() {
        List<Peak> peaks = read("sample,a area,a IS area,a RT,b area,d4 IS area,IS area¶u,1,2,3,4,5,6")
                .peaks();
        assertThat(peaks)
                .extracting(peak ->
                        peak.analyte() + " " + peak.isArea() + " " + peak.rt() + " " + peak.isInternalStandard())
                .containsExactly("a 2.0 3.0 false", "b 6.0 null false", "d4 (IS) 6.0 null true");
    }

    @Test
    void bareNamesAreCompoundsOnRequest() {
        Source table = source(
                "t.csv",
                "Run 7¶;analysis_id;Vial;remark;Compound 1:  1,2-diol;S;x d7 (ISTD)¶u;1;4;fine;1,5;0;7¶u;2;5;;2,5;;8");
        Batch batch = new WideTableReader().read(table);
        assertThat(new WideTableReader().detect(table)).isEqualTo(Match.NONE);
        assertThat(shown(batch))
                .isEqualTo(
                        "u/1,2-diol u 1.5; u/S u null; u/x d7 (ISTD) u 7; u/1,2-diol u 2.5; u/S u null; u/x d7 (ISTD) u 8");
        assertThat(batch.peaks())
                .filteredOn(Peak::isInternalStandard)
                .extracting(Peak::injection)
                .containsExactly("u", "u #2");
        assertThat(batch.notes()).singleElement().asString().contains("analysis_id", "Vial", "remark");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  Calc. Conc.¶1,No Peak¶2,<LOQ¶3,-0.5 | VENDOR_CONC | [null, null, -0.5] | |
  Calc. Conc.,Final Conc.¶1,2,20 | VENDOR_CONC | [20.0] | Calc. Conc. |
  Inj. Vol.¶1,10 µL¶2,5µL¶3,1 mL | INJECTION_VOLUME | [10.0, 5.0, null] | | "1 mL" is not read
  Sample weight¶1,0¶2,#DIV/0! | SAMPLE_AMOUNT | [null, null] | | #DIV/0!
  Sample weight,sample_amount¶1,2,3 | SAMPLE_AMOUNT | [3.0] | Sample weight |
  Acq. date,Acq. time¶1,25.03.2026,14:05 | ACQUIRED | [2026-03-25T14:05] | |
  Acquired¶1,3/4/2026 14:05 | ACQUIRED | [null] | is not read as the time |
  Collection date¶1,2026-03-25 | COLLECTED | [null] | is not read as the time |
  Order¶1,1¶2,2 | ORDER | [null, null] | Order |
  Order¶1,70412 | ORDER | [70412] | |
  Preparation¶1,SPE¶2,SPE | PREP | [null, null] | Preparation |
  Experiment¶1,day 1¶2,day 1 | EXPERIMENT | [null, null] | Experiment |
  """)
    void anOptionalColumnRefusesNothing(String rest, Column column, String values, String note, String warning) {
        Batch batch = read("area," + rest);
        assertThat(batch.peaks().stream()
                        .map(peak -> String.valueOf(peak.get(column)))
                        .toList())
                .hasToString(values);
        assertThat(batch.notes()).hasSize(note == null ? 0 : 1).allMatch(text -> text.contains(note));
        assertThat(batch.warnings())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(found -> found.message().toString().contains(warning));
    }

    @ParameterizedTest
    @CsvSource({
        "dilutoin,10,true",
        "DF,10,true",
        "D.F.,2,true",
        "Dilution %,50,true",
        "Кразб,5,true",
        "roel,qc,true",
        "exlude,bubble,true",
        "IS,900,true",
        "multipler,2,true",
        "DF,1,false",
        "DF,,false",
        "Analyst,Ann,false",
        "Solution,2,false",
        "Sample date,today,false",
        "SN,12,false",
        "Match,91,false",
        "hieght,3,false",
        "note,x,false"
    })
    void aNearMissOfAHeadingIsAWarning(String heading, String cell, boolean warns) {
        assertThat(read("area," + heading + "¶1," + (cell == null ? "" : cell)).warnings())
                .hasSize(warns ? 1 : 0)
                .allMatch(warning -> warning.code().equals("COLUMN_NOT_READ"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.61221E+11|true",
                "3E+11|true",
                "2,6E+11|true",
                "1-Mar|true",
                "Dec-24|true",
                "01.мар|true",
                "3/1/2024|true",
                "'#REF!'|true",
                "261221000417|false",
                "1E5|false",
                "MAR-01|false",
                "12-3|false",
                "2026-03-01|false"
            })
    void aMangledNameIsAWarningOnItsSample(String name, boolean warns) {
        for (Batch batch : List.of(
                read("sample;area¶" + name + ";1¶other;2¶" + name + ";3"),
                withSheet("injection,area¶i,1", "injection;sample¶i;" + name))) {
            assertThat(batch.warnings())
                    .hasSize(warns ? 1 : 0)
                    .allMatch(warning -> warning.code().equals("SAMPLE_NAME_MANGLED") && name.equals(warning.sample()));
        }
    }

    @Test
    void injectionsThatASheetMakesAdditionsAreOneSeries() {
        Batch batch = withSheet("injection,area¶a,1¶b,2¶c,3", "injection,added,dilution¶a,0,¶b,5,¶t,,2");
        assertThat(shown(batch)).isEqualTo("t/analyte a 0 1; t/analyte a 5 2; c/analyte u 3");
        assertThat(batch.peaks()).allMatch(peak -> !peak.sampleNamed() && peak.dilution() == 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "level,a (mg/L),B（mg/L）,by¶l1,1,2,Ann¶L2,3,4,",
                "Compound,unit,L1,L2¶a,mg/L,1,3¶b,mg/L,2,4",
                "level,analyte,conc (mg/L)¶L1,a,1¶L1,b,2"
            })
    void aSheetOfLevelsGivesConcentrations(String sheet) {
        Batch batch = withSheet("sample,role,level,a area,b area¶s,,L1,5,6¶u,unknown,L1,7,8", sheet);
        assertThat(shown(batch)).isEqualTo("s/a s 1 5; s/b s 2 6; u/a u 7; u/b u 8");
        assertThat(batch.peaks().get(0).unit()).isEqualTo("mg/L");
        assertThatThrownBy(() -> withSheet("sample,level,a area¶s,L9,5", sheet))
                .hasMessageContaining("whose levels are \"L9\"");
    }

    @Test
    void takesUnitsFromUnderTheHeaderAndFromAdditions() {
        for (String table :
                List.of("conc,area¶ng/mL,counts¶1,10", "sample,0,+5 ng/mL¶u,1,2", "sample,+0,+5¶,ng/mL,ng/mL¶u,1,2")) {
            assertThat(read(table).peaks()).extracting(Peak::unit).containsOnly("ng/mL");
        }
    }

    @Test
    void warnsOfAHiddenRowOnItsOwnSample() {
        Batch batch = new TableReader().read(Workbooks.xlsx(sheet -> sheet.hideRow(2), "s", "sample;area\nu;1\nv;2"));
        assertThat(shown(batch)).isEqualTo("u/analyte u 1; v/analyte u 2");
        assertThat(batch.warnings()).extracting(Batch.Warning::sample).containsExactly("v");
    }
}
