package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.StateFolder;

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
        // The journal and the archive stay, beside a state of format 1 that knows nothing else.
        StateFolder state = new StateFolder(folder.resolve("state"));
        Files.writeString(state.formatFile(), "{\"formatVersion\":1,\"id\":\"" + state.id() + "\"}");
        Files.writeString(state.root().resolve("last-batch.json"), "1");
        Disk.delete(state.database());
        Disk.delete(folder.resolve("out"));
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

    /** A trigger makes a write to the database fail at a chosen step, as a full disk does. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "INSERT ON batch",
                "INSERT ON item_content",
                "INSERT ON history",
                "INSERT ON journal_tail",
                "DELETE ON fact WHEN old.topic = 'removal'",
                "INSERT ON item WHEN new.progress ->> 'tries' = 1",
                "INSERT ON item WHEN new.stage = 'ACCEPTED'"
            })
    void aFailingDatabaseLosesNothingAndDoublesNothing(String step) throws Exception {
        Site site = new Site(folder, Site.ROWS);
        site.drain();
        sql("CREATE TRIGGER failing BEFORE " + step + " BEGIN SELECT RAISE(ABORT, 'the disk is full'); END");
        expectFailure(site);
        sql("DROP TRIGGER failing");
        expectOnce(site);
    }

    /** A file where a folder is needed, or a folder where a file is, makes a write fail as a full disk does. */
    @ParameterizedTest
    @ValueSource(strings = {"state/journal.jsonl/x", "out"})
    void aFailingDiskLosesNothingAndDoublesNothing(String obstacle) throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drain();
        Path journal = folder.resolve("state/journal.jsonl");
        Path file = folder.resolve(obstacle);
        byte[] lines = Files.readAllBytes(journal);
        if (file.startsWith(journal)) {
            Files.delete(journal);
        }
        Files.createDirectories(file.getParent());
        Files.createFile(file);
        expectFailure(site);

        Files.delete(file);
        if (file.startsWith(journal)) {
            Files.delete(journal);
            Files.write(journal, lines);
        }
        expectOnce(site);
    }

    @Test
    void aTornJournalLineIsCompleted() throws IOException {
        Site site = new Site(folder, Site.ROWS);
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Path journal = folder.resolve("state/journal.jsonl");
        String whole = Files.readString(journal);
        Files.writeString(journal, whole.substring(0, whole.length() - 25));

        site.drain();
        assertThat(Files.readString(journal)).isEqualTo(whole);
    }

    private void sql(String statement) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("state/quant.db"));
                Statement command = database.createStatement()) {
            command.execute(statement);
        }
    }

    private static void expectFailure(Site site) throws IOException {
        assertThat(site.drop("a.csv", Site.export("S1", 50_000)).once().exit()).isEqualTo(3);
        assertThat(site.files("rejected")).isEmpty();
    }

    private static void expectOnce(Site site) throws IOException {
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
        // A file under the name of the day's folder keeps the batch from its place in the archive.
        List<Path> obstacles = List.of(
                folder.resolve("done/" + LocalDate.now(ZoneId.systemDefault())),
                folder.resolve("done/" + LocalDate.now(ZoneId.systemDefault()).plusDays(1)));
        for (Path obstacle : obstacles) {
            Files.createFile(obstacle);
        }
        site.drop("a.csv", Site.export("S1", 50_000)).once();
        assertThat(site.journal("received")).hasSize(1);
        assertThat(site.files("in")).contains("a.csv");
        for (Path obstacle : obstacles) {
            Files.delete(obstacle);
        }
        site.drop("a.csv", Site.export("S2", 60_000)).drain();
        assertThat(String.join("", site.texts("out"))).contains("S1,CORT,50.00", "S2,CORT,60.00");
    }
}
