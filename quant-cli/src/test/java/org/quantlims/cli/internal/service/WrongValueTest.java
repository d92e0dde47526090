package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;

/** The ordinary mishaps of a week, none of which may leave a wrong value in the LIMS. All batches are simulated. */
class WrongValueTest extends SiteWithLims {

    private Site run(int area, String sheet) throws IOException {
        return site.drop("run.samples.csv", "injection,sample,exclude\n" + sheet + "\n")
                .drop("run.csv", Site.export("vial", area));
    }

    private static String acquired(String export, String time) {
        return export.replace("\n", "," + time + "\n").replace("area," + time, "area,acquired");
    }

    @Test
    void aSheetThatRepeatsTheLastBatchsSamplesIsDoubted() throws IOException {
        run(50_000, "vial,S1,").drain();
        run(60_000, "vial,S2,").drain();
        run(70_000, "vial,S2,").drain();
        assertThat(site.held()).containsExactly("S2 70.00 stale-sheet");
        assertThat(site.outbox("rebuild", "--all").exit()).isEqualTo(1);

        run(70_000, "vial,S3,").drain();
        assertThat(site.held()).isEmpty();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S2 60.00 F", "S3 70.00 F");
    }

    @Test
    void aSheetThatWaitedTooLongIsDoubtedOnlyUnderAUsedName() throws IOException {
        site.configure("settleSeconds: 0\nsheetWaitSeconds: 0", Site.panel(lis.port(), ""));
        for (int day = 1; day <= 2; day++) {
            site.drop("run.samples.csv", "injection,sample\nvial,S" + day + "\n")
                    .drain();
            site.drop("run.csv", Site.export("vial", 50_000 * day)).drain();
        }
        assertThat(lis.briefs()).containsExactly("S1 50.00 F");
        assertThat(site.held()).containsExactly("S2 100.00 stale-sheet");
    }

    @Test
    void aBoundOrAFailureOfARerunReplacesNoValue() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 60_000, "S3", 2_000)).drain();
        site.drop("b.csv", Site.export("S1", 2_500, "S3", 100))
                .drop("b.samples.csv", "injection,dilution\nS1,20\nS3,20\n");
        site.drop("c.csv", Site.export("S2", 61_000).replace("100000", "30000")).drain();

        assertThat(site.held())
                .containsExactly("S1 <200 bound-over-value", "S3 <200 bound-over-value", "S2 failed failed");
        assertThat(site.outbox("withdraw", "--all").out()).contains("Nothing is held for withdrawal");
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S2 60.00 F", "S3 < F");
    }

    @Test
    void anEarlierAcquisitionAndARepeatAreHeld() throws IOException {
        String first = Site.export("S1", 50_000, "S2", 70_000);
        site.drop("a.csv", first).drain();
        site.drop("b.csv", acquired(Site.export("S1", 60_000, "S3", 80_000), "2026-03-03 09:00"))
                .drain();
        site.drop("c.csv", acquired(Site.export("S3", 90_000), "2026-03-02 09:00"))
                .drop("d.csv", first)
                .drain();
        assertThat(site.held()).containsExactly("S3 90.00 earlier-acquisition", "S1 50.00 old-content");
        assertThat(lis.got).hasSize(4);

        site.outbox("release", "--flag", "old-content");
        site.drain();
        assertThat(lis.briefs()).hasSize(5).last().isEqualTo("S1 50.00 C");
    }

    @Test
    void aDeliveryCanHoldEveryCorrection() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", corrections: hold"));
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        assertThat(site.held()).containsExactly("S1 60.00 correction");
    }

    @Test
    void aNewFlagOnAnUnchangedValueMakesNoCorrection() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop("b.csv", Site.export("S1", 50_000) + "blank,cortisol,blank,,9000\n")
                .drain();
        Path second = folder.resolve("done")
                .resolve(site.journal("received").get(1).get("archive").asString());
        assertThat(Files.readAllLines(second.resolve("results.csv")))
                .anyMatch(line -> line.contains("S1,") && line.contains("warning"));
        assertThat(lis.briefs()).containsExactly("S1 50.00 F");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void whatIsPendingIsHeldWhenItsBatchFailsOrIsRejected() throws IOException {
        lis.replies = message -> Receiver.Reply.AR;
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop("b.csv", Site.export("S2", 60_000))
                .drop("c.csv", Site.export("S3", 70_000))
                .once();
        lis.got.clear();
        lis.replies = message -> Receiver.Reply.AA;
        site.drop("a.csv", Site.export("S1", 50_000).replace("100000", "30000"))
                .drop("b.csv", Site.export("S2", "lots"))
                .drain();

        assertThat(lis.briefs()).containsExactly("S3 70.00 F");
        assertThat(site.held()).containsExactly("S1 50.00 recalled", "S1 failed failed", "S2 60.00 recalled");
    }

    @Test
    void aSampleThatIsGoneOrExcludedIsHeldForWithdrawal() throws IOException {
        run(50_000, "vial,S1,")
                .drop("b.csv", Site.export("S3", 60_000, "S4", 70_000))
                .drain();
        run(50_000, "vial,S2,")
                .drop("c.csv", Site.export("S3", 60_000, "S4", 70_000, "S5", 80_000))
                .drop("c.samples.csv", "injection,exclude\nS3,clot\n")
                .drain();
        assertThat(site.held()).hasSize(2).first().isEqualTo("S1 50.00 withdrawal");
        assertThat(site.outbox("release", site.items("held").get(0).get("number"))
                        .err())
                .contains("held for withdrawal");

        assertThat(site.outbox("withdraw", "--all", "--reason", "wrong tube").exit())
                .isZero();
        site.drain();
        assertThat(lis.briefs()).hasSize(7).contains("S1 50.00 W", "S3 60.00 W", "S2 50.00 F");
        assertThat(site.journal("withdrawn")).hasSize(2);
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aWithdrawnValueDoesNotComeBackWithASheetThatMendsAnotherSample() throws IOException {
        String export = Site.export("S1", 50_000, "S2", 60_000, "S3", 70_000);
        site.drop("a.csv", export).drain();
        site.outbox("withdraw", 1, 2);
        site.drop("a.csv", export)
                .drop("a.samples.csv", "injection,dilution\nS2,2\n")
                .drain();

        assertThat(lis.briefs()).endsWith("S1 50.00 W", "S2 60.00 W", "S2 120.0 C");
        assertThat(site.held()).containsExactly("S1 50.00 old-content");
    }

    @Test
    void aValueThatOneSheetTookBackGoesAgainIfTheNextGivesIt() throws IOException {
        run(50_000, "vial,S1,").drain();
        run(50_000, "vial,S1,clot").drain();
        site.outbox("withdraw", "--all");
        run(50_000, "vial,S1,\n").drain();

        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S1 50.00 W", "S1 50.00 C");
    }

    @Test
    void aRebuiltMessageLeavesOutWhatWasWithdrawnSince() throws IOException {
        lis.replies = message -> Receiver.Reply.AR;
        site.drop("a.csv", Site.both(Site.export("S1", 50_000), Site.export("S1", 60_000)))
                .drop("b.csv", Site.export("S1", 51_000).replace("100000", "30000"))
                .once();
        site.outbox("withdraw", site.only("held"));
        lis.replies = message -> Receiver.Reply.AE;
        site.drain();

        lis.got.clear();
        lis.replies = message -> Receiver.Reply.AA;
        assertThat(site.outbox("rebuild", 1, 3).exit()).isZero();
        site.drain();
        assertThat(lis.reports()).containsExactly("S1 F, CONE 60.00 F");
    }

    @Test
    void aSupersededResultCannotBeReleased() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", corrections: hold"));
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        site.drop("c.csv", Site.export("S1", 70_000)).drain();
        site.drop("d.csv", Site.export("S1", 2_000)).drain();

        assertThat(site.outbox("release", 2).err()).contains("superseded by number 3");
        Cli blocked = site.outbox("release", 3);
        assertThat(blocked.out()).contains("superseded by number 4");
        assertThat(blocked.exit()).isEqualTo(1);
        site.outbox("dismiss", 4);
        assertThat(site.outbox("release", 3).exit()).isZero();
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S1 70.00 C");
    }

    @Test
    void aStateFromABackupHoldsWhatMayHaveBeenSent() throws IOException {
        lis.replies = message -> message.sample().equals("S2") ? Receiver.Reply.AR : Receiver.Reply.AA;
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 60_000)).once();
        Disk.copy(folder.resolve("state"), folder.resolve("backup"));
        lis.replies = message -> Receiver.Reply.AA;
        String later = Site.export("S2", 65_000, "S3", 70_000);
        site.drop("b.csv", later).drain();
        Disk.delete(folder.resolve("state"));
        Files.move(folder.resolve("backup"), folder.resolve("state"));
        lis.got.clear();

        assertThat(site.status().out()).contains("restored from a backup");
        assertThat(site.drop("again.csv", later)
                        .drop("c.csv", Site.export("S4", 80_000))
                        .drain()
                        .err())
                .contains("older than the archive");
        assertThat(lis.briefs()).containsExactly("S4 80.00 F");
        assertThat(site.held()).containsExactly("S2 65.00 restored", "S3 70.00 restored");

        site.outbox("release", "--all");
        assertThat(site.drain().err()).doesNotContain("older than the archive");
        assertThat(lis.briefs()).endsWith("S2 65.00 C", "S3 70.00 C");
        assertThat(site.status().json().get("problems")).isEmpty();
    }

    @Test
    void anotherServicesBatchesInTheArchiveAreNotTakenForLostOnes() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Site other = new Site(folder.resolve("other"));
        Files.writeString(other.config, Files.readString(other.config).replace("archive: done", "archive: ../done"));
        other.drop("b.csv", Site.export("S2", 60_000))
                .drop("c.csv", Site.export("S3", 70_000))
                .drain();
        assertThat(site.drain().err()).doesNotContain("older than the archive");
    }
}
