package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.TablePreview;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.io.Documents;

/** What the user says of a table, in the method and in the sheet. Here ¶ is a line end. */
class NamedColumnsTest {
    private static final Quant QUANT = Quant.create();

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('¶', '\n'));
    }

    private Job job(String table, Map<String, String> columns) throws IOException {
        return Job.of(List.of(file("t.txt", table)))
                .withMethod(Method.defaults().with("input.columns", columns));
    }

    @Test
    void namedHeadersWinAndAreJoined() throws IOException {
        Job job = job(
                "Person,Visit,Sample ID,Put.in (ng/mL),area,Sig,DF¶V1,before,7,50,1,2,10",
                Map.of(
                        "person",
                        "sample",
                        "VISIT",
                        "sample",
                        "Put.in",
                        "added",
                        "Sig",
                        "area",
                        "DF",
                        "ignore",
                        "Fold",
                        "dilution",
                        "Typo",
                        "rt"));
        Batch batch = QUANT.read(job.withSheet(file("s.csv", "Person,Visit,Fold¶V1,before,4")));
        assertThat(batch.peaks().get(0))
                .extracting(Peak::sample, Peak::conc, Peak::unit, Peak::area, Peak::dilution)
                .containsExactly("V1 before", 50.0, "ng/mL", 2.0, 4.0);
        assertThat(batch.warnings()).isEmpty();
        assertThat(batch.notes())
                .filteredOn(note -> note.contains("no header"))
                .singleElement()
                .asString()
                .contains("Typo")
                .doesNotContain("Fold", "DF");
    }

    @Test
    void refusesWhatWouldBeMisread() throws IOException {
        Job gap = job("P,V,area¶a,x,1¶,y,2", Map.of("P", "sample", "V", "sample"));
        assertThatThrownBy(() -> QUANT.read(gap)).hasMessageContaining("line 3").hasMessageContaining("input.columns");
        Job typedOnce = job("P,V,area¶a,x,1¶a,,2", Map.of("P", "sample", "V", "sample"));
        assertThatThrownBy(() -> QUANT.read(typedOnce)).hasMessageContaining("\"V\" is empty");
        Job seconds = job("T (s),area¶60,1", Map.of("T", "rt"));
        assertThatThrownBy(() -> QUANT.read(seconds)).hasMessageContaining("minutes");
        assertThatThrownBy(() -> job("", Map.of("T", "aera"))).hasMessageContaining("is not a column");
    }

    @Test
    void previewsATableThatIsNotUnderstood() throws IOException {
        Job job = job("A title¶Who;Sig;Seen¶V1;12,5;ok", Map.of());
        assertThatThrownBy(() -> QUANT.read(job)).hasMessageContaining("input.columns");
        assertThat(QUANT.preview(job).get(0).rows()).containsExactly(List.of("V1", "12,5", "ok"));
        assertThat(QUANT.preview(job.withMethod(
                                Method.defaults().with("input.columns", Map.of("sig", "area", "Seen", "ignore"))))
                        .get(0)
                        .headers())
                .containsExactly(
                        new TablePreview.Header("Who", null, null, false),
                        new TablePreview.Header("Sig", Column.AREA, "sig", false),
                        new TablePreview.Header("Seen", null, "Seen", true));
    }

    @Test
    void ignoredAdditionLeavesTheRestASeries() throws IOException {
        assertThat(QUANT.read(job("sample,+0,+5,+10¶A,1,2,3", Map.of("+10", "ignore")))
                        .peaks())
                .extracting(Peak::conc)
                .containsExactly(0.0, 5.0);
    }

    @Test
    void emptyColumnsAndTimesNameNothing() throws IOException {
        assertThat(QUANT.read(job("Name,Inj. Date/Time,Sample ID,area¶A,3/14/26 10:00,,1", Map.of()))
                        .peaks()
                        .get(0))
                .extracting(Peak::sample, Peak::injection)
                .containsExactly("A", null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            added,area¶0,1¶0,2¶5,3                                | 3
            added,area 1,area 2¶0,1,2¶5,3,4                       | 4
            sample,added,area 1,area 2¶A,0,1,2¶A,0,3,4¶B,0,5,6    | 6
            sample,+0,+5,+5¶A,1,2,3¶B,4,5,6                       | 6
            conc,x area,y area¶1,1,2¶1,3,4                        | 2
            sample,x area,y area¶A,1,2¶A,3,4                      | 2
            injection,added,area¶1,0,1¶2,0,2¶1,5,3¶2,5,4          | 4
            sample,injection,area¶A,1,1¶B,1,2¶A,2,3               | 3
            sample,analyte,area¶A,x,1¶A,y,2¶B,x,3¶B,x,4           | 3
            """)
    void eachPeakCanBeExcludedAlone(String table, int injections) throws IOException {
        Job job = job(table, Map.of());
        Batch batch = QUANT.read(job);
        List<String> names = Documents.sheetNames(batch);
        String template = Documents.sampleSheet(batch, false);
        assertThat(template.lines()).hasSize(injections + 1);
        assertThat(QUANT.read(job.withSheet(file("s.csv", template))).peaks()).isEqualTo(batch.peaks());
        for (int i = 0; i < names.size(); i++) {
            Peak peak = batch.peaks().get(i);
            Path sheet = file("s.csv", "injection,analyte,exclude¶" + names.get(i) + "," + peak.analyte() + ",off");
            assertThat(QUANT.read(job.withSheet(sheet)).peaks())
                    .filteredOn(one -> one.exclude() != null)
                    .extracting(Peak::area)
                    .containsExactly(peak.area());
        }
    }

    @Test
    void realNameWinsOverARows() throws IOException {
        Job job = job("sample,area¶A,1¶A,2¶A @2,3", Map.of());
        assertThat(QUANT.read(job.withSheet(file("s.csv", "injection,dilution¶A @2,5")))
                        .peaks())
                .extracting(Peak::dilution)
                .containsExactly(null, null, 5.0);
    }
}
