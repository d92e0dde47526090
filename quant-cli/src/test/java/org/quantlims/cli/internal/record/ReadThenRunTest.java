package org.quantlims.cli.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;

/** However a program hands over a batch, it gets the method's labels. The figures are made up: the area is 10 × conc. */
class ReadThenRunTest {
    private static final Quant QUANT = Quant.create();
    private static final String CHANNELS = """
            injection,sample,analyte,level,channel,area
            s1,s1,F,1,a,60
            s1,s1,F,1,b,40
            s2,s2,F,2,a,120
            s2,s2,F,2,b,80
            s3,s3,F,3,a,240
            s3,s3,F,3,b,160
            blank1,blank1,F,,a,0
            blank1,blank1,F,,b,0
            blanka,blanka,F,,a,200
            blanka,blanka,F,,b,100
            """;
    private static final Method SUMS = Method.of(Map.of(
            "aliases", Map.of("F", "x"),
            "levels", Map.of("1", 10, "2", 20, "3", 40),
            "roles", Map.of("blank", "blank*"),
            "channel", "sum"));
    private static final String UNNAMED = """
            injection,sample,conc,rt,area
            s1,s1,10,2.0,100
            s2,s2,20,2.0,200
            s3,s3,40,2.0,400
            u,u,,2.0,300
            u,u,,7.0,55
            """;
    private static final Method WINDOWS = Method.defaults().with("analytes.x.retentionTime.at", 2.0);

    @TempDir
    Path folder;

    private Job job(String table) throws IOException {
        return Job.of(List.of(Files.writeString(folder.resolve("peaks.csv"), table)));
    }

    private Job job(String table, String sheet) throws IOException {
        return job(table).withSheet(Files.writeString(folder.resolve("samples.csv"), sheet));
    }

    private static List<String> values(RunResult run) {
        return run.results().stream()
                .map(result -> result.sample() + " " + result.analyte() + " "
                        + (result.value() == null ? "none" : Math.round(result.value())))
                .toList();
    }

    private static void assertEveryWayGives(Job job, String... expected) {
        RunResult whole = QUANT.run(job);
        assertThat(values(whole)).containsExactly(expected);
        Batch read = QUANT.read(job);
        for (Batch batch : List.of(read, read.withPeaks(read.peaks()))) {
            RunResult run = QUANT.run(batch, job.method());
            assertThat(values(run)).containsExactly(expected);
            assertThat(run.flags()).isEqualTo(whole.flags());
            assertThat(run.provenance().rows()).isEqualTo(whole.provenance().rows());
        }
    }

    @Test
    void theSheetsRoleWinsAndChannelsAreSummedOnce() throws IOException {
        Job job = job(CHANNELS, "injection,role\nblanka,unknown\n");
        assertEveryWayGives(job.withMethod(SUMS), "blanka x 30");
        assertThat(values(QUANT.run(QUANT.read(job), SUMS))).containsExactly("blanka x 30");
    }

    @Test
    void aPeakThatTheSheetMovesLeavesNoSampleLackingAnAnalyte() throws IOException {
        Job job = job(UNNAMED, "injection,analyte,sample\nu,x,P\n");
        assertEveryWayGives(job.withMethod(WINDOWS), "P x 30");
    }

    @Test
    void aBatchThatTheMethodHasNotLabelledGetsItsLabels() throws IOException {
        Job job = job(UNNAMED);
        for (Batch batch : List.of(QUANT.read(job), QUANT.read(job.inputs().get(0)))) {
            assertThat(values(QUANT.run(batch, WINDOWS))).containsExactly("u x 30");
        }
    }

    @Test
    void peaksThatAProgramPutsInGetTheirLabels() throws IOException {
        Job job = job(UNNAMED).withMethod(WINDOWS);
        Batch changed =
                QUANT.read(job).withPeaks(QUANT.read(job.inputs().get(0)).peaks());
        assertThat(values(QUANT.run(changed, WINDOWS))).containsExactly("u x 30");
    }

    @Test
    void aLabelledBatchIsNotLabelledAgain() throws IOException {
        Map<String, Object> keys = Map.of("aliases", Map.of("F", "x"));
        Job job = job("sample,analyte,conc,area\ns1,F,10,100\ns2,F,20,200\ns3,F,40,400\nu,F,,300\n");
        assertThat(QUANT.read(job.withMethod(Method.of(keys))).isLabelledBy(keys))
                .isTrue();
        // Only a second labelling could rename this one.
        Batch marked = QUANT.read(job).labelledBy(keys);
        assertThat(values(QUANT.run(marked, Method.of(keys)))).containsExactly("u F 30");
    }
}
