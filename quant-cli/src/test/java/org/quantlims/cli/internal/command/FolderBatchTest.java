package org.quantlims.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import tools.jackson.databind.JsonNode;

class FolderBatchTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private static JsonNode peaks(Object... args) {
        Cli cli = Cli.run(Stream.concat(Stream.of("peaks", "--format", "json"), Stream.of(args))
                .toArray());
        assertThat(cli.exit()).as(cli.err()).isZero();
        return cli.json();
    }

    private static List<String> each(JsonNode read, String field) {
        return read.get("peaks")
                .valueStream()
                .map(peak -> peak.get(field).asString())
                .toList();
    }

    @Test
    void readsEachChemStationInjectionOnceHoweverItsFilesAreNamed() throws IOException {
        for (String run : List.of("a.D", "b.D", "loose")) {
            write(
                    run + "/Report00.CSV",
                    "Sample Name," + run + ",\nData File,x," + run
                            + "\nNumber of Signals,2,\nSignal 1,A,\nSignal 2,B,\n"
                            + "Number of Columns,2,\nColumn 1,Retention Time,min\nColumn 2,Area,\n");
            write(run + "/REPORT01.CSV", "1.5,10\n");
            write(run + "/REPORT02.CSV", "2.5,20\n");
        }
        write("b.D/RESULTS.CSV", "area\n99");

        JsonNode read = peaks(folder);

        assertThat(each(read, "sample")).containsExactly("a.D", "a.D", "b.D", "b.D", "loose", "loose");
        assertThat(each(read, "channel")).containsExactly("A", "B", "A", "B", "A", "B");
        assertThat(read.get("notes").toString()).contains("b.D/RESULTS.CSV").doesNotContain("REPORT0");
        assertThat(each(peaks(folder.resolve("a.D/REPORT02.CSV")), "channel")).containsExactly("B");
    }

    @Test
    void readsAFolderInNaturalOrderAndNamesWhatItLeaves() throws IOException {
        write("run10.csv", "area\n10");
        write("Run2.csv", "area\n2");
        write("run3.D/Report.TXT", "sample,area\nthird,3");
        write("run3.D/REPORT01.CSV", "1,2,3");
        write("notes.txt", "The column was changed today.");
        write("done", "");
        write(".hidden.csv", "area\n99");
        write("~$lock.xlsx", "x");
        JsonNode read = peaks(folder);
        assertThat(each(read, "file")).containsExactly("Run2.csv", "run3.D/Report.TXT", "run10.csv");
        assertThat(read.get("notes").toString())
                .contains("notes.txt", "done", "run3.D/REPORT01.CSV")
                .doesNotContain("hidden", "lock", folder.toString());
    }

    @Test
    void passesOverItsOwnFilesButNotAnExportOfTheSameName() throws IOException {
        write("results.csv", "added,area\n0,100\n5,201\n10,299");
        Path method = write("method.yaml", "unit: ng/mL");
        Path sheet = write("list.csv", "injection,sample\nresults,P1");
        Object[] run = {"run", folder, "--method", method, "--samples", sheet, "--out", folder.resolve("out"), "--force"
        };
        assertThat(Cli.run(run).err()).isEmpty();
        JsonNode read = peaks(folder, "--method", method, "--samples", sheet);
        assertThat(each(read, "sample")).containsExactly("P1", "P1", "P1");
        assertThat(read.get("notes")).isEmpty();
    }

    @Test
    void aSheetThatWasNotGivenIsNoted() throws IOException {
        write("a.csv", "area\n1");
        write("samples.csv", "injection,role\na,blank");
        assertThat(peaks(folder).get("notes").toString()).contains("as the sample sheet", "samples.csv");
    }

    @Test
    void filesOfOneNameStayApart() throws IOException {
        JsonNode read = peaks(write("monday/data.csv", "area\n1"), write("tuesday/data.csv", "area\n2"));
        assertThat(each(read, "file")).containsExactly("monday/data.csv", "tuesday/data.csv");
        assertThat(each(read, "sample")).doesNotHaveDuplicates();
    }

    @Test
    void nothingIsCountedTwiceUnnoticed() throws IOException {
        Path file = write("a.csv", "conc,area\n1,10");
        write("copy of a.csv", "conc,area\n1,10");
        write("p1.csv", "area\nn.d.");
        write("p2.csv", "area\nn.d.");
        JsonNode read = peaks(file, folder);
        assertThat(each(read, "file")).containsExactly("a.csv", "p1.csv", "p2.csv");
        assertThat(read.get("notes").toString())
                .contains(
                        "Given twice",
                        "copy of a.csv has the same bytes as a.csv, and is not counted",
                        "p2.csv has the same bytes");
    }

    @Test
    void aFaultyExportStopsTheBatch() throws IOException {
        write("a.csv", "area\n1");
        write("b.csv", "sample,aera\ns,1");
        Cli cli = Cli.run("peaks", folder);
        assertThat(cli.exit()).isEqualTo(2);
        assertThat(cli.err()).contains("b.csv, line 1: the header lacks an area");
    }

    @Test
    void aFolderWithNothingToReadSaysSo() throws IOException {
        write("report.pdf", "%PDF-1.4");
        assertThat(Cli.run("peaks", folder).err()).contains("holds no peak table", "report.pdf");
        assertThat(Cli.run("peaks", folder.resolve("report.pdf")).err()).contains("PDF");
    }

    @Test
    void foldersAreReadDownToTheLimit() throws IOException {
        write("d/".repeat(64) + "a.csv", "area\n1");
        assertThat(each(peaks(folder), "sample")).containsExactly("a");
        write("d/".repeat(65) + "b.csv", "area\n2");
        assertThat(Cli.run("peaks", folder).err()).contains("64 levels of nesting");
    }
}
