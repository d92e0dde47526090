package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;

/** A folder of worklists, the workbench and an HL7 receiver together. */
class OrdersInWorkbenchTest {
    private static final String WORKLIST = """
            sample,code,order,patient,collected,cancelled
            S1,CORT,o1,<b>P1</b>,2026-03-02T08:30,
            S1,CONE,o2,<b>P1</b>,2026-03-02T08:30,
            S2,CORT,o3,P2,2026-03-02T09:00,
            """;

    @TempDir
    Path folder;

    @AutoClose
    private Receiver lis;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser user;

    private void start(String approval) throws Exception {
        lis = new Receiver();
        review = new ReviewSite(
                folder,
                "}\norders: {type: folder, path: worklists}\napproval: " + approval + "\n#",
                Site.panel(lis.port(), ""));
        user = review.user("first");
        review.site.drop("a.csv", Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
    }

    private void writeWorklist() throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("worklists")).resolve("monday.csv"), WORKLIST);
    }

    private List<String> sent() {
        review.site.drain();
        return lis.got.stream()
                .map(got -> got.sample() + " " + got.obr(2) + " " + got.obr(7))
                .toList();
    }

    @Test
    void theScreenShowsEachOrderAndWhatTheBatchLacks() throws Exception {
        start("none");
        writeWorklist();
        assertThat(Cli.run("watch", review.site.config, "--dry-run").out())
                .contains("|o1|")
                .doesNotContain("has been asked");

        assertThat(sent()).singleElement().asString().startsWith("S1 o1 202603020830");
        Visitor.Page page = user.open("batch/1/orders");
        assertThat(page.text()).contains("Ordered tests that the batch lacks: 1", "o3");
        assertThat(page.body()).contains("&lt;b&gt;P1").doesNotContain("<b>P1");
    }

    @Test
    void aBatchIsReviewedAndSignedWhileTheSourceIsDown() throws Exception {
        start("batch");
        assertThat(review.site.once().exit()).isEqualTo(3);
        assertThat(user.open("batch/1/orders").text()).contains("The LIMS gives no answer");
        user.decide(1, "ABOVE_RANGE", "accept");
        assertThat(ApprovalTest.sign(user, 1, ReviewSite.PASSWORD).status()).isEqualTo(303);
        review.site.once();
        assertThat(lis.got).isEmpty();

        writeWorklist();
        assertThat(sent()).extracting(line -> line.substring(0, 5)).containsExactly("S1 o1", "S2 o3");
    }

    @Test
    void resultsWithoutAnOrderKeepNoBatchFromItsSignature() throws Exception {
        start("batch");
        Files.writeString(
                folder.resolve("method.yaml"),
                "unit: ng/mL\nanalytes: {cortisol: {controls: [{sample: QC, mean: 80, sd: 2}]}}\n");
        Files.writeString(
                Files.createDirectories(folder.resolve("worklists")).resolve("monday.csv"),
                "sample,code,order\nS3,CORT,o3\nS4,CONE,o4\nS5,CONE,o5\n");
        review.take("b.csv", "QC", 84_600, "S6", 50_000);
        assertThat(user.open("batch/2").text()).contains("to approve", "No order yet");

        review.take("c.csv", "QC", 84_800, "S3", 50_000, "S4", 60_000, "S5", 70_000);
        assertThat(user.decideHold(3, "control-rule", "release").text())
                .contains("wait only for the signature or for their orders: 1", "Not ordered results: 2")
                .doesNotContain("Still held");
        assertThat(ApprovalTest.sign(user, 3, ReviewSite.PASSWORD).status()).isEqualTo(303);
        assertThat(sent()).singleElement().asString().startsWith("S3 o3");
    }

    @Test
    void theFirstPageSaysInRussianTooWhyABatchWaits() throws Exception {
        start("none");
        review.site.once();
        assertThat(user.open("").text()).contains("The source of orders gives no answer, so batch 1 waits");
        user.visitor().get("/?lang=ru");
        assertThat(user.open("").text()).contains("Источник заказов не отвечает, поэтому партия 1 ждёт");
    }

    @Test
    void anOrderIsNoSignature() throws Exception {
        start("batch");
        writeWorklist();
        assertThat(sent()).isEmpty();
        user.decide(1, "ABOVE_RANGE", "accept");
        assertThat(sent()).isEmpty();
        ApprovalTest.sign(user, 1, ReviewSite.PASSWORD);
        assertThat(sent()).hasSize(2);
    }

    @Test
    void anAcceptedWarningGoesOnceTheSourceAnswers() throws Exception {
        start("none");
        review.site.once();
        user.decide(1, "ABOVE_RANGE", "accept");
        writeWorklist();
        assertThat(sent()).hasSize(2);
    }

    @Test
    void aRebuildSendsWithoutOrdersOnceTheSourceIsTakenOut() throws Exception {
        start("none");
        review.site.once();
        review.site.configure("settleSeconds: 0", Site.panel(lis.port(), ""));
        assertThat(review.site.once().exit()).isEqualTo(3);
        assertThat(review.site.status().out()).contains("no longer has a source of orders");
        review.site.outbox("rebuild", "--all");
        assertThat(sent()).singleElement().asString().startsWith("S1 null");
    }

    @Test
    void worklistsInTheInboxAreRefused() throws IOException {
        Site site = new Site(folder);
        site.configure("orders: {type: folder, path: in/worklists}");
        assertThat(site.once().err()).contains("would be taken for exports");
    }

    @Test
    void aDropFolderCanCarryTheOrder() throws IOException {
        Site site = new Site(folder);
        site.configure(
                "settleSeconds: 0\norders: {type: folder, path: worklists}",
                "{type: folder, path: out, codes: {cortisol: CORT}, columns: {S: sample, T: code, R: result, O: order, P: patient, C: collected}}");
        writeWorklist();
        site.drop("a.csv", Site.export("S2", 50_000)).drain();
        assertThat(site.texts("out")).containsExactly("S,T,R,O,P,C\nS2,CORT,50.00,o3,P2,2026-03-02T09:00\n");
    }
}
