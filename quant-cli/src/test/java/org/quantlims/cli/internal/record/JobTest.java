package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;

/** The way from files to a verified result, as an embedding program takes it. */
class JobTest {
    private final Quant quant = Quant.create();

    @TempDir
    Path folder;

    private Job job(String table) throws IOException {
        return Job.of(List.of(Files.writeString(folder.resolve("peaks.csv"), table)));
    }

    @Test
    void theMethodsInputKeysApply() throws IOException {
        Job job = job("added;area\n0;1,000\n1;2,000\n2;3,000\n");
        assertThatThrownBy(() -> quant.run(job)).hasMessageContaining("input.decimalMark");
        assertThatThrownBy(() -> quant.run(job.withLanguage(Locale.forLanguageTag("ru"))))
                .hasMessageContaining("строка 2");

        Batch batch = quant.read(job.withMethod(Method.defaults().with("input.decimalMark", "comma")));
        assertThat(batch.peaks()).extracting(Peak::area).containsExactly(1.0, 2.0, 3.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"results.csv", "report.html", "results.xlsx"})
    void anEditedResultFileIsNoticed(String name) throws IOException {
        Path out = folder.resolve("out");
        Job job = Job.of(List.of(Cli.EXAMPLES.resolve("cortisol.csv"))).withLanguage(Locale.forLanguageTag("ru"));
        quant.write(quant.run(job), out, false);
        List<String> differences = new ArrayList<>();
        quant.verify(RunRecord.open(out), differences::add);
        assertThat(differences).isEmpty();

        if (name.endsWith("xlsx")) {
            quant.write(
                    quant.run(job.withMethod(Method.defaults().with("confidence", 0.9))),
                    out,
                    true,
                    List.of(quant.plugins().writer("xlsx")));
        } else {
            Files.writeString(
                    out.resolve(name), Files.readString(out.resolve(name)).replaceAll("96([.,])9 ", "96$18 "));
        }

        assertThat(quant.verify(RunRecord.open(out), differences::add).differences())
                .isEqualTo(1);
        assertThat(differences.get(0)).startsWith(name);
    }

    @Test
    void aSheetThatRenamesOneAnalyteInventsNoResult() throws IOException {
        Method method = Method.defaults().with("analytes.a.retentionTime.at", 1).with("analytes.b.retentionTime.at", 2);
        Job job = job("injection,sample,rt,area\ni1,S,1,100\ni1,S,2,200\ni1,S,9,5\n")
                .withMethod(method)
                .withSheet(Files.writeString(folder.resolve("sheet.csv"), "injection,analyte,sample\ni1,a,T\n"));

        assertThat(quant.run(job).results())
                .extracting(result -> result.sample() + " " + result.analyte())
                .containsExactly("T a", "S b");
    }
}
