package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.StateFolder;

/** Backups, and what a state does that is behind its archive, lost or damaged. */
class RestoreTest extends SiteWithLims {
    @Test
    void aBackupOfARunningServiceHasEverything() throws Exception {
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            site.drop("a.csv", Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
            Site.await(
                    "the answer",
                    () -> !lis.got.isEmpty() && site.items("pending").isEmpty());
            backup();
            assertThat(Cli.run("restore", site.config, file()).err()).contains("the service is running");
        } finally {
            service.destroyForcibly().waitFor();
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-------");
        String journal = journal();
        Disk.delete(folder.resolve("state"));

        restore();
        assertThat(site.held()).containsExactly("S2 >200");
        assertThat(journal()).startsWith(journal);
        assertThat(site.drop("b.csv", Site.export("S1", 55_000)).drain().err())
                .doesNotContain("older than the archive");
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S1 55.00 C");
    }

    @Test
    void aBackupReplacesNoFileAndOnlyAWholeOneOfTheSameStateIsRestored() throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        backup();
        byte[] whole = Files.readAllBytes(file());
        assertThat(Cli.run("backup", site.config, file()).err()).contains("this file exists");
        assertThat(file()).hasBinaryContent(whole);

        Site other = new Site(folder.resolve("other"), Site.ROWS);
        other.drop("b.csv", Site.export("S2", 60_000)).drain();
        assertThat(Cli.run("restore", other.config, file()).err()).contains("a backup of another state");

        String before = Disk.sha256(folder.resolve("state"));
        byte[] altered = whole.clone();
        altered[whole.length / 2] ^= 1;
        for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length / 2), altered, new byte[0])) {
            Cli run = Cli.run("restore", site.config, Files.write(file(), bytes));
            assertThat(run.err()).contains("not a backup of Quant's, or it is damaged");
            assertThat(run.exit()).isEqualTo(2);
        }
        assertThat(Disk.sha256(folder.resolve("state"))).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quant.db", "format.json"})
    void aDamagedStateStopsTheServiceAndNamesTheRemedy(String name) throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        backup();
        site.outbox("rebuild", "--all");
        String journal = journal();
        Files.writeString(folder.resolve("state").resolve(name), "damaged ".repeat(1000));

        site.drop("b.csv", Site.export("S2", 60_000));
        for (Cli run : List.of(site.once(), site.status(), site.outbox("list"))) {
            assertThat(run.err()).contains("damaged", "quant restore");
            assertThat(run.exit()).isEqualTo(3);
        }
        assertThat(site.files("in")).containsExactly("b.csv");

        String aside =
                restore().out().replaceAll("(?s).*What it replaced is in ", "").strip();
        assertThat(Path.of(aside, name)).content().startsWith("damaged");
        assertThat(journal()).startsWith(journal);
        site.drain();
        assertThat(site.held()).containsExactly("S1 >200");
        assertThat(lis.briefs()).containsExactly("S2 60.00 F");
    }

    @Test
    void aMessageThatHasSinceGoneAndBeenWithdrawnIsHeld() throws IOException {
        long message = pendingInBackup();
        site.drain();
        assertThat(site.outbox("withdraw", message).exit()).isZero();
        site.drain();
        lis.got.clear();

        restore();
        assertThat(site.status().out()).contains("restored from a backup");
        assertThat(Cli.run("watch", site.config, "--dry-run").out())
                .contains("would be held")
                .doesNotContain("Would try");
        site.drain();
        assertThat(lis.got).isEmpty();
        assertThat(site.held()).containsExactly("S1 50.00 restored");

        site.outbox("release", "--all");
        assertThat(site.drain().err()).doesNotContain("older than the archive");
        assertThat(lis.got).hasSize(1);
    }

    /** No batch has come since, and the journal is as old as the state, so only the archive's count can tell. */
    @Test
    void aCopiedFolderIsKnownToBeBehindByTheCountAlone() throws IOException {
        pendingInBackup();
        Disk.copy(folder.resolve("state"), folder.resolve("copy"));
        site.drain();
        lis.got.clear();
        Disk.delete(folder.resolve("state"));
        Files.move(folder.resolve("copy"), folder.resolve("state"));

        site.drain();
        assertThat(lis.got).isEmpty();
        assertThat(site.held()).containsExactly("S1 50.00 restored");
    }

    @Test
    void aMessageThatWasDismissedSinceIsHeld() throws IOException {
        site.outbox("dismiss", pendingInBackup());
        restore();
        site.drain();
        assertThat(lis.got).isEmpty();
        assertThat(site.held()).containsExactly("S1 50.00 restored");
    }

    @Test
    void aResultThatWasHeldInTheBackupMayHaveGoneSince() throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        backup();
        site.outbox("release", "--all");
        site.drain();
        lis.got.clear();

        restore();
        site.drain();
        assertThat(site.held()).singleElement().asString().contains("restored");
        site.drop("diluted.csv", Site.export("S1", 55_000)).drain();
        assertThat(lis.briefs()).containsExactly("S1 55.00 C");
    }

    @Test
    void aBackupThatIsNotBehindHoldsNothing() throws IOException {
        pendingInBackup();
        lis.replies = message -> Receiver.Reply.AR;
        site.once();
        lis.replies = message -> Receiver.Reply.AA;
        restore();
        site.drain();
        assertThat(lis.got)
                .extracting(Receiver.Got::raw)
                .hasSize(2)
                .containsOnly(lis.got.get(0).raw());
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aRevisionThatTheBackupLacksReplacesItsParent() throws IOException {
        pendingInBackup();
        site.revise(1, "injection,dilution\nS1,2\n");
        restore();
        site.drain();
        assertThat(lis.got).isEmpty();
        assertThat(site.held())
                .singleElement()
                .asString()
                .startsWith("S1 100.0 ")
                .contains("restored");
        assertThat(site.revise(1, null).number()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLostStateIsTreatedAsRestored(boolean archiveHasCount) throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop("b.csv", Site.export("S2", 60_000))
                .drain();
        site.revise(2, "injection,dilution\nS2,2\n");
        Disk.delete(folder.resolve("state"));
        if (!archiveHasCount) {
            Disk.delete(count());
        }
        lis.got.clear();

        assertThat(site.status().out()).contains("The state was lost");
        assertThat(site.drop("c.csv", Site.export("S3", 70_000)).drain().err()).contains("lacks batches 1 to 2");
        assertThat(site.held()).hasSize(2).contains("S1 50.00 restored").anyMatch(held -> held.startsWith("S2 120.0 "));
        site.drop("d.csv", Site.export("S1", 55_000)).drain();
        assertThat(lis.briefs()).containsExactly("S3 70.00 F", "S1 55.00 C");
    }

    @Test
    void aNewServiceOnAnothersArchiveHasLostNothing() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Site other = new Site(folder.resolve("other"), Site.ROWS);
        Files.writeString(other.config, Files.readString(other.config).replace("archive: done", "archive: ../done"));

        assertThat(other.status().json().get("problems")).isEmpty();
        other.drop("b.csv", Site.export("S2", 60_000, "S3", 70_000)).drain();
        assertThat(other.held()).isEmpty();
        assertThat(other.journal("restored")).isEmpty();
        assertThat(other.files("out")).hasSize(1);
    }

    @Test
    void aDamagedArchiveFileStopsOnlyItsOwnBatchAndALostUploadKeepsItsNumber() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop("b.csv", Site.export("S2", 60_000))
                .drain();
        Path first = folder.resolve("done")
                .resolve(site.journal("received").get(0).get("archive").asString());
        Files.writeString(first.resolve("result.json"), "{");
        assertThat(site.status().json().get("problems")).isEmpty();
        Files.createDirectories(first.resolveSibling(
                "000003-upload/.quant-upload-of-" + new StateFolder(folder.resolve("state")).id()));
        Disk.delete(folder.resolve("state"));

        assertThat(site.drop("c.csv", Site.export("S3", 70_000)).drain().err()).contains("Batch 1 cannot be read");
        assertThat(site.held()).containsExactly("S2 60.00 restored");
        assertThat(Cli.run("batches", site.config, "--format", "json").json().get("batches"))
                .extracting(
                        batch -> batch.get("number") + " " + batch.get("state").asString())
                .containsExactly("4 done", "3 unreadable", "2 review", "1 unreadable");
    }

    /** A batch that the state lacks is put where only a search of the whole archive finds it. */
    @Test
    void olderDaysAreSearchedOnlyIfTheStateIsBehind() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Path first = folder.resolve("done")
                .resolve(site.journal("received").get(0).get("archive").asString());
        Disk.copy(first, folder.resolve("done/2001-01-01/000002-a_csv"));
        assertThat(site.status().json().get("problems")).isEmpty();
        site.drain();
        assertThat(site.journal("recovered")).isEmpty();

        Files.move(count(), Path.of(count() + "0"));
        site.drain();
        assertThat(site.journal("recovered")).hasSize(1);
    }

    @Test
    void anArchiveThatHasLostItsCountIsReportedOnce() throws IOException {
        assertThat(site.drop("a.csv", Site.export("S1", 50_000)).drain().err()).doesNotContain("lost its count");
        Disk.delete(count());
        assertThat(site.drain().err()).contains("lost its count");
        assertThat(site.drain().err()).doesNotContain("lost its count");
    }

    @Test
    void nothingGoesWhileTheArchiveCannotCountIt() throws Exception {
        lis.replies = message -> Receiver.Reply.AR;
        site.configure("settleSeconds: 0\nmaxRetrySeconds: 1", Site.hl7(lis.port(), ""));
        site.drop("a.csv", Site.export("S1", 50_000)).once();
        Process service = site.start("-XX:TieredStopAtLevel=1");
        try {
            Site.await("a second try", () -> lis.got.size() > 1);
            Files.move(folder.resolve("done"), folder.resolve("unmounted"));
            Site.await("the reason in status", () -> site.status().out().contains("the archive cannot keep its count"));
            lis.got.clear();
            lis.replies = message -> Receiver.Reply.AA;
            int tries = site.items("pending").get(0).get("tries").asInt();
            Site.await(
                    "two more tries",
                    () -> site.items("pending").get(0).get("tries").asInt() > tries + 1);
            assertThat(lis.got).isEmpty();

            Files.move(folder.resolve("unmounted"), folder.resolve("done"));
            Site.await("the message", () -> site.items("pending").isEmpty());
            assertThat(lis.briefs()).containsExactly("S1 50.00 F");
        } finally {
            service.destroyForcibly().waitFor();
        }
    }

    /** Backs up a state in which one message has been tried in vain, and returns its number. */
    private long pendingInBackup() throws IOException {
        lis.replies = message -> Receiver.Reply.AR;
        site.drop("a.csv", Site.export("S1", 50_000)).once();
        backup();
        lis.replies = message -> Receiver.Reply.AA;
        lis.got.clear();
        return site.only("pending");
    }

    private Path file() {
        return folder.resolve("backup.zip");
    }

    private Path count() throws IOException {
        return folder.resolve("done")
                .resolve(Disk.names(folder.resolve("done")).stream()
                        .filter(name -> name.startsWith(".quant-sent-"))
                        .findFirst()
                        .orElseThrow());
    }

    private String journal() throws IOException {
        return Files.readString(folder.resolve("state/journal.jsonl"));
    }

    private void backup() {
        Cli run = Cli.run("backup", site.config, file());
        assertThat(run.exit()).as(run.err()).isZero();
    }

    private Cli restore() {
        Cli run = Cli.run("restore", site.config, file());
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }
}
