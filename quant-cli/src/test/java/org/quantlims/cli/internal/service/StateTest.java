package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;

/** The state on disk: its format, and what happens when a write fails. */
class StateTest {
    @TempDir
    Path folder;

    /** The fixture was written by the first release, and is never to be edited. */
    @Test
    void aStateAndConfigurationOfFormatOneOpenWhole() throws Exception {
        Path root = folder.resolve("site");
        Site site = new Site(root);
        Disk.delete(root);
        Disk.copy(Path.of(getClass().getResource("format-1").toURI()), root);
        Files.createDirectories(root.resolve("in"));
        assertThat(site.items("pending")).hasSize(1);
        long held = site.only("held");
        String refused = site.items("refused").get(0).get("id").asString();
        String journal = Files.readString(root.resolve("state/journal.jsonl"));

        try (Receiver lis = new Receiver()) {
            Files.writeString(site.config, Files.readString(site.config).replace("port: 2575", "port: " + lis.port()));
            site.drain();
            assertThat(site.outbox("resend", refused).exit()).isZero();
            assertThat(site.outbox("release", held).exit()).isZero();
            site.drop("again.csv", Files.readString(root.resolve("first.csv")))
                    .drop("new.csv", Site.export("ACCEPTED", 90_000))
                    .drain();

            assertThat(lis.briefs())
                    .containsExactly("PENDING 70.00 F", "REFUSED 60.00 F", "HELD > F", "ACCEPTED 90.00 C");
            assertThat(lis.got.get(1).id()).isEqualTo(refused);
        }
        assertThat(site.journal("duplicate")).hasSize(1);
        assertThat(root.resolve("state/journal.jsonl")).content().startsWith(journal);
        site.drop("first.csv", Site.export("OTHER", 50_000))
                .drop("first.samples.csv", "injection,dilution\nACCEPTED,2\n")
                .drain();
        assertThat(root.resolve("rejected/first.csv.reason.txt")).content().contains("came alone after batch 1");
    }

    /** Release 1.0.0 kept neither the names that had a sheet, nor their samples, nor whether a folder had been written to. */
    @Test
    void whatTheFirstReleaseDidNotKeepIsLearntFromTheJournal() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drop("run 1.csv", Site.export("vial", 50_000))
                .drop("run 1.samples.csv", "injection,sample\nvial,S1\n")
                .drain();
        for (String newer : List.of("state/upgraded.json", "state/names", "state/folders", "out")) {
            Disk.delete(folder.resolve(newer));
        }
        site.drop("run 1.csv", Site.export("vial", 60_000)).drop("run 1.samples.csv", "injection,sample\nvial,S1\n");

        assertThat(site.drop("b.csv", Site.export("S2", 70_000)).once().err()).contains("is gone");
        assertThat(site.held()).containsExactly("S1 60.00 stale-sheet");
    }

    @Test
    void folderDeliveriesOfFormatOneOpenWhole() throws Exception {
        Site site = new Site(folder);
        Files.copy(
                Path.of(getClass().getResource("format-1/folders.yaml").toURI()),
                site.config,
                StandardCopyOption.REPLACE_EXISTING);
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        assertThat(site.texts("rows"))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("A;B;C;D;E;F;G;H;I;J;K;L;M;N\r\nS1;CORT;cortisol;50.00;50.00;;;final;");
        assertThat(site.texts("senaite")).containsExactly("SampleID,CORT,end\nS1,50.00,end\nend\n");
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        Files.writeString(
                Files.createDirectory(folder.resolve("state")).resolve("format.json"), "{\"formatVersion\":3}");
        for (Cli run : List.of(site.once(), site.outbox("list"))) {
            assertThat(run.err()).contains("this state has format 3", "reads format 2");
            assertThat(run.exit()).isEqualTo(2);
        }
        assertThat(site.files("state")).containsExactly("format.json");
    }

    /** A file where a folder is needed makes a write fail at a chosen step, as a full disk does. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "state/commit/1/x",
                "state/commit/.plan.json.tmp/x",
                "state/seen",
                "state/pending",
                "state/closed",
                "out"
            })
    void aFailingDiskLosesNothingAndDoublesNothing(String obstacle) throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drain();
        Path file = folder.resolve(obstacle);
        Files.createDirectories(file.getParent());
        Files.createFile(file);
        assertThat(site.drop("a.csv", Site.export("S1", 50_000)).once().exit()).isEqualTo(3);
        assertThat(site.files("rejected")).isEmpty();

        Disk.delete(file.endsWith("x") ? file.getParent() : file);
        site.drain();
        assertThat(site.files("out")).hasSize(1);
        assertThat(site.files("in")).isEmpty();
        assertThat(site.journal("received")).hasSize(1);
        assertThat(site.journal("duplicate")).isEmpty();
        assertThat(site.files("done"))
                .filteredOn(name -> name.endsWith("result.json"))
                .singleElement()
                .asString()
                .doesNotStartWith(".");
    }

    @Test
    void anExportReplacedAfterItsCommitStaysForItsOwnBatch() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drain();
        Path obstacle = Files.createFile(folder.resolve("state/pending"));
        site.drop("a.csv", Site.export("S1", 50_000)).once();
        assertThat(folder.resolve("state/commit/plan.json")).exists();
        Files.delete(obstacle);
        site.drop("a.csv", Site.export("S2", 60_000)).drain();
        assertThat(String.join("", site.texts("out"))).contains("S1,CORT,50.00", "S2,CORT,60.00");
    }
}
