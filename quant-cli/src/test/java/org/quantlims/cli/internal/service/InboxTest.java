package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.InboxScanner;

/** What the service does with what is dropped. */
class InboxTest {
    private static final String HEADER = "Sample ID,Test,Result,Unit,Status\n";

    @TempDir
    Path folder;

    private Site site;

    @BeforeEach
    void install() throws IOException {
        site = new Site(folder, Site.ROWS);
    }

    private static String sheet(String injection, String sample) {
        return "injection,sample\n" + injection + "," + sample + "\n";
    }

    @Test
    void inputRecordAndReportAreArchivedTogetherAndTheJournalHasTheHash() throws Exception {
        String export = Site.export("S1", 50_000);
        assertThat(site.drop("run 1.csv", export).drain().out()).isEmpty();

        assertThat(site.files("in")).isEmpty();
        String batch = site.journal("received").get(0).get("archive").asString();
        assertThat(site.files("done/" + batch)).contains("input/run 1.csv", "result.json", "report.html");
        assertThat(site.journal("received").get(0).get("sha256").asString())
                .isEqualTo(HexFormat.of()
                        .formatHex(
                                MessageDigest.getInstance("SHA-256").digest(export.getBytes(StandardCharsets.UTF_8))));
        assertThat(site.texts("out")).containsExactly(HEADER + "S1,CORT,50.00,ng/mL,final\n");
        assertThat(folder.resolve("state/logs/quant.log"))
                .content()
                .contains("run 1.csv is batch 1", "is accepted by folder");
        assertThat(Cli.run("verify", folder.resolve("done/" + batch + "/result.json"))
                        .exit())
                .isZero();
    }

    @Test
    void unreadableInputIsRejectedWithItsReasonAndReplacesNothing() throws IOException {
        site.drop("bad.csv", Site.export("S1", "lots"))
                .drop("good.csv", Site.export("S2", 50_000))
                .drain();
        site.drop("bad.csv", "").drain();

        assertThat(site.files("in")).isEmpty();
        assertThat(site.files("rejected")).hasSize(4).contains("bad.csv", "bad.csv.reason.txt");
        assertThat(folder.resolve("rejected/bad.csv")).hasContent(Site.export("S1", "lots"));
        assertThat(folder.resolve("rejected/bad.csv.reason.txt")).content().contains("bad.csv, line 7", "lots");
        assertThat(site.texts("out")).hasSize(1);
        assertThat(site.files("done")).noneMatch(name -> name.contains("bad"));
    }

    @Test
    void aLinkIsRejectedUnreadAndUnfinishedFilesAreLeftAlone() throws IOException {
        Files.createSymbolicLink(
                folder.resolve("in/link.csv"),
                Files.writeString(folder.resolve("other.csv"), Site.export("S1", 50_000)));
        site.drop(".hidden.csv", "x").drop("copy.csv.part", "x").drain();
        assertThat(site.files("in")).containsExactly(".hidden.csv", "copy.csv.part");
        assertThat(folder.resolve("rejected/link.csv.reason.txt")).content().contains("link");
        assertThat(site.files("out")).isEmpty();
    }

    @Test
    void theSameContentIsNotDeliveredTwiceEvenAfterItsCorrection() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        assertThat(site.drop("again.csv", Site.export("S1", 50_000)).drain().err())
                .contains("repeats batch 1");
        assertThat(site.texts("out"))
                .containsExactly(HEADER + "S1,CORT,50.00,ng/mL,final\n", HEADER + "S1,CORT,60.00,ng/mL,corrected\n");
        assertThat(site.files("in")).isEmpty();
    }

    @Test
    void aFolderIsOneBatchWithTheSheetBesideIt() throws IOException {
        site.drop("run/curve.csv", Site.CURVE)
                .drop("run/vials.csv", "sample,analyte,role,area\nvial 1,cortisol,unknown,50000\n")
                .drop("run.samples.csv", sheet("vial 1", "S1"))
                .drain();
        assertThat(site.texts("out")).containsExactly(HEADER + "S1,CORT,50.00,ng/mL,final\n");
        assertThat(folder.resolve("in")).isEmptyDirectory();
    }

    @Test
    void aSheetInsideAFolderOrForTwoExportsIsRejected() throws IOException {
        site.drop("run/a.csv", Site.export("vial 1", 50_000)).drop("run/samples.csv", sheet("vial 1", "S1"));
        site.drop("b.csv", Site.export("vial 1", 50_000)).drop("b.txt", Site.export("vial 1", 60_000));
        site.drop("b.samples.csv", sheet("vial 1", "S2")).drain();
        assertThat(site.files("out")).isEmpty();
        assertThat(site.files("rejected"))
                .containsExactly(
                        "b.csv",
                        "b.csv.reason.txt",
                        "b.samples.csv",
                        "b.txt",
                        "run.reason.txt",
                        "run/a.csv",
                        "run/samples.csv");
    }

    @Test
    void aCorrectedSheetCorrectsOnlyWhatItChanges() throws IOException {
        String export = Site.export("S1", 50_000, "S2", 60_000);
        site.drop("a.csv", export)
                .drop("a.samples.csv", "injection,dilution\nS1,1\nS2,1\n")
                .drain();
        site.drop("a.csv", export)
                .drop("a.samples.csv", "injection,dilution\nS1,1\nS2,2\n")
                .drain();
        site.drop("a.csv", export).drain();
        assertThat(site.texts("out")).hasSize(2).last().isEqualTo(HEADER + "S2,CORT,120.0,ng/mL,corrected\n");
    }

    @Test
    void aLateSheetWaitsForItsOwnExport() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        assertThat(site.drop("a.samples.csv", "injection,dilution\nS1,2\n")
                        .drain()
                        .err())
                .contains("came after its export");
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        assertThat(site.texts("out")).last().isEqualTo(HEADER + "S1,CORT,100.0,ng/mL,corrected\n");
    }

    @Test
    void aLateSheetIsNeverAppliedToTheNextExportOfItsName() throws IOException {
        site.drop("a.csv", Site.export("vial 1", 50_000)).drain();
        site.drop("a.samples.csv", sheet("vial 1", "S1")).drain();
        site.drop("a.csv", Site.export("vial 1", 60_000)).drain();
        assertThat(site.texts("out")).noneMatch(text -> text.contains("S1"));
        assertThat(folder.resolve("rejected/a.csv.reason.txt")).content().contains("may have been meant for that one");
    }

    @Test
    void anExportCanBeMadeToWaitForItsSheet() throws IOException {
        site.configure("settleSeconds: 0\nrequireSheet: true", Site.ROWS);
        assertThat(site.drop("a.csv", Site.export("vial 1", 50_000)).drain().err())
                .contains("waits in the inbox for its sample sheet");
        site.drop("a.samples.csv", sheet("vial 1", "S1")).drain();
        assertThat(site.texts("out")).containsExactly(HEADER + "S1,CORT,50.00,ng/mL,final\n");
    }

    @Test
    void aSlowlyCopiedFileIsNotSettledWhileItGrows() throws IOException {
        InboxScanner inbox = new InboxScanner(folder.resolve("in"), Duration.ZERO, false);
        Path file = folder.resolve("in/slow.csv");
        for (byte next : Site.export("S1", 50_000).getBytes(StandardCharsets.UTF_8)) {
            Files.write(file, new byte[] {next}, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            Files.setLastModifiedTime(file, java.nio.file.attribute.FileTime.fromMillis(0));
            assertThat(inbox.settled()).isEmpty();
        }
        assertThat(inbox.settled()).hasSize(1);

        InboxScanner patient = new InboxScanner(folder.resolve("in"), Duration.ofHours(1), false);
        patient.settled();
        assertThat(patient.settled())
                .as("an old time on the file counts for nothing")
                .isEmpty();
    }

    @Test
    void aDryRunShowsTheMessagesAndChangesNothing() throws IOException {
        site.drop("a.csv", Site.injectedAt("09:00", "S1", 50_000, "S2", Site.TOO_HIGH))
                .drop("b.csv", Site.injectedAt("10:00", "S1", 60_000))
                .drop("c.csv", "?");
        List<Path> before = Disk.tree(folder);
        Cli run = Cli.run("watch", site.config, "--dry-run");
        assertThat(run.exit()).isZero();
        assertThat(run.out())
                .contains(
                        "S1,CORT,50.00,ng/mL,final",
                        "S1,CORT,60.00,ng/mL,corrected",
                        "would hold",
                        "would be rejected");
        assertThat(Disk.tree(folder)).isEqualTo(before);

        site.drain();
        String state = Disk.sha256(site.drop("d.csv", Site.export("S3", 50_000)).root);
        assertThat(Cli.run("watch", site.config, "--dry-run").out()).contains("S3,CORT");
        assertThat(Disk.sha256(folder)).isEqualTo(state);
    }
}
