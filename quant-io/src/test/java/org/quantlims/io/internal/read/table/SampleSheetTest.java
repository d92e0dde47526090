package org.quantlims.io.internal.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.read.workbook.Workbooks.text;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.source.DecimalMark;
import org.quantlims.api.source.Source;

/** In these sheets, ¶ is a line end. */
class SampleSheetTest {
    private static final Batch EXPORT = Batch.builder()
            .add(peak("a.txt", "i1", "pool", "x").build())
            .add(peak("a.txt", "i1", "pool", "y").build())
            .add(peak("a.txt", "i2", "pool", "x").exclude("bubble").build())
            .add(peak("b.txt", "i2", "ctl", "x")
                    .role(Role.QC)
                    .conc(7.0)
                    .unit("ng/mL")
                    .build())
            .build();

    private static Peak.Builder peak(String file, String injection, String sample, String analyte) {
        return Peak.builder(file, 1)
                .injection(injection)
                .sample(sample)
                .analyte(analyte)
                .role(Role.UNKNOWN)
                .area(1.0);
    }

    private static Batch apply(String sheet) {
        return SampleSheet.read(text(sheet.replace('¶', '\n'))).applyTo(EXPORT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            injection,added¶i1,0¶a.txt:i2,5        | addition 0.0, addition 0.0, addition 5.0, qc 7.0
            injection,conc¶i2,5                    | unknown null, unknown null, standard 5.0, qc 5.0
            injection,analyte,conc¶pool,y,2        | unknown null, standard 2.0, unknown null, qc 7.0
            Ввод;Роль;Концентрация¶b.txt;стандарт;2,5 | unknown null, unknown null, unknown null, standard 2.5
            injection,role,added¶pool,blank,¶i1,blank, | blank null, blank null, blank null, qc 7.0
            """)
    void givesRolesAndAmounts(String sheet, String peaks) {
        assertThat(apply(sheet).peaks().stream()
                        .map(peak -> peak.role().key() + " " + peak.conc())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(peaks);
    }

    @Test
    void overridesOnlyWhatItFills() {
        List<Peak> peaks = apply(
                        "injection,sample,dilution,unit,exclude¶i1,P7,2,µg/L,carry-over¶a.txt:i2,,,,no¶ctl,,,нг/мл,")
                .peaks();
        assertThat(peaks.get(0))
                .isEqualTo(peak("a.txt", "i1", "P7", "x")
                        .dilution(2.0)
                        .unit("µg/L")
                        .exclude("carry-over")
                        .build());
        assertThat(peaks.get(2)).isEqualTo(peak("a.txt", "i2", "pool", "x").build());
        assertThat(peaks.get(3).conc()).isEqualTo(7);
    }

    @Test
    void saysWhatItDoesNotUse() {
        assertThat(apply("injection,role,conc,dilutoin¶i1,unknown,5,2").notes())
                .hasSize(2)
                .anyMatch(note -> note.contains("did you mean dilution"))
                .anyMatch(note -> note.contains("conc of an unknown"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            vial,added¶pool,1                      | lacks an injection column
            injection,added¶i1,0¶i3,1              | line 3, column 1: "i3" names no injection
            injection,analyte,added¶i1,z,0         | "i1" has no analyte "z"
            injection,added¶i1,0¶,1                | line 3: the injection is not named
            injection,added¶i1,0¶i1,1              | line 3: this row and that on line 2 give a different conc
            injection,dilution¶pool,2¶i1,4         | give a different dilution
            injection,conc (µg/L)¶ctl,1            | Nothing is converted
            injection,dilution¶i1,0                | t.csv, line 2: dilution is 0
            injection,added¶i1,2,5                 | beyond the header
            """)
    void refusesAFaultySheet(String sheet, String message) {
        assertThatThrownBy(() -> apply(sheet))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aTemplateChangesNothingWhateverTheNames() {
        List<String> names = List.of(
                "a",
                "b",
                "a.txt",
                "=1+1",
                "'=1+1",
                "x;@y",
                "-5",
                "q\"uo,te",
                "two\nlines",
                " pad ",
                "проба",
                "Total",
                "injection",
                "# 1",
                "#N/A",
                "1,5",
                "no");
        SplittableRandom random = new SplittableRandom(11);
        Supplier<String> name = () -> names.get(random.nextInt(names.size()));
        for (int round = 0; round < 500; round++) {
            Batch.Builder builder = Batch.builder();
            for (int i = random.nextInt(1, 6); i > 0; i--) {
                builder.add(peak(
                                random.nextBoolean() ? "a.txt" : "b.txt",
                                random.nextBoolean() ? name.get() : "",
                                name.get(),
                                name.get())
                        .role(Role.values()[random.nextInt(5)])
                        .conc(random.nextBoolean() ? random.nextInt(1000, 9999) / 1000.0 : null)
                        .exclude(random.nextInt(4) == 0 ? name.get() : null)
                        .build());
            }
            Batch batch = builder.build();
            boolean comma = random.nextBoolean();
            String csv = SheetTemplate.of(batch, batch, comma);
            Source sheet = comma ? text(csv).withDecimalMark(DecimalMark.COMMA) : text(csv);
            assertThat(SampleSheet.read(sheet).applyTo(batch).peaks()).as(csv).isEqualTo(batch.peaks());
            assertThat(csv).doesNotContainPattern("(?m)(^|[,;])\"?[=@]");
        }
    }

    @Test
    void aTemplateCanSayWhatDiffersForOneAnalyte() {
        Batch wanted = apply(
                "injection,analyte,sample,role,conc,exclude,level¶i1,,S,standard,,,L1¶i1,x,,,2.5,outlier,¶i1,y,,,4,,¶a.txt:i2,,,,,no,");
        assertThat(apply(SheetTemplate.of(EXPORT, wanted, false)).peaks()).isEqualTo(wanted.peaks());
    }
}
