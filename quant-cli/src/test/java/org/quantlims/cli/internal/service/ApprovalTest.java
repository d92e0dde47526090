package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.disk.Disk;

/** Nothing of an inbox with approval goes unsigned. */
class ApprovalTest {
    @TempDir
    Path folder;

    @AutoClose
    private Receiver lis;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser first;

    private void start(String rule) throws Exception {
        lis = new Receiver();
        review =
                new ReviewSite(folder, "}\napproval: " + rule + "\n#", Site.hl7(lis.port(), ", warnings: preliminary"));
        first = review.user("first");
    }

    static Visitor.Page sign(WorkbenchUser user, long batch, String password) throws IOException {
        return user.submit(user.open("batch/" + batch), "/approve", "password", password);
    }

    private List<String> sent() {
        review.site.drain();
        return lis.briefs().stream()
                .map(brief -> brief.replaceAll("\\.0+\\b", ""))
                .toList();
    }

    private String state() {
        return Cli.run("batches", review.site.config, "--format", "json")
                .json()
                .at("/batches/0/state")
                .asString();
    }

    @Test
    void noCommandAndNoPreliminaryLiftsTheHold() throws Exception {
        start("batch");
        review.take("a.csv", "S1", 50_000, "S2", Site.TOO_HIGH);
        assertThat(state()).isEqualTo("review");
        assertThat(first.open("batch/1").text()).contains("Decide every cause first");
        for (String command : List.of("rebuild", "release", "rebuild")) {
            assertThat(review.site.outbox(command, "--all").exit()).isEqualTo(1);
        }
        assertThat(review.site.outbox("release", "--flag", "approval").exit()).isEqualTo(1);
        assertThat(sent()).isEmpty();
        assertThat(sign(first, 1, "wrong").status()).isEqualTo(401);
        assertThat(sent()).isEmpty();

        assertThat(sign(first, 1, ReviewSite.PASSWORD).status()).isEqualTo(303);
        assertThat(sent()).containsExactly("S1 50 F", "S2 > F");
        assertThat(state()).isEqualTo("done");
        assertThat(review.site.journal("signed").get(0).get("recordSha256").asString())
                .isEqualTo(Disk.sha256(review.archived("result.json")));
    }

    @Test
    void aLaterRevisionNeedsANewSignatureForWhatItChangesAndAWithdrawalDoesNot() throws Exception {
        start("batch");
        review.take("a.csv", "S1", 50_000, "S2", 60_000, "S3", 70_000);
        assertThat(state()).isEqualTo("approval");
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(sent()).hasSize(3);
        review.edit("first", 1, "injection,dilution,exclude\nS1,2,\nS2,,bubble\n", null);
        first.save(1, "mended");
        assertThat(first.open("batch/1").text()).doesNotContain("Signed by");
        review.site.outbox("release", "--all");
        first.decideHold(1, "withdrawal", "withdraw");
        assertThat(sent()).hasSize(4).last().asString().matches("S2 .* W");
        assertThat(state()).isEqualTo("approval");
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(sent()).hasSize(5).endsWith("S1 100 C");
    }

    @Test
    void whatASignatureWouldCorrectIsListedAndCanBeKeptBack() throws Exception {
        start("batch");
        review.take("a.csv", "S1", 50_000, "S2", 60_000);
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(sent()).hasSize(2);

        review.take("rerun.csv", "S1", 55_000, "S2", 60_000, "S3", 70_000);
        assertThat(first.open("batch/2").text())
                .containsSubsequence("Would correct the LIMS", "results: 1", "50.00", "→", "55.00");
        first.decideHold(2, "corrections", "dismiss");
        sign(first, 2, ReviewSite.PASSWORD);
        assertThat(sent()).containsExactly("S1 50 F", "S2 60 F", "S3 70 F");
        assertThat(review.site.held()).isEmpty();

        review.edit("first", 1, "injection,dilution\nS1,2\n", null);
        assertThat(first.save(1, "it was diluted").text()).contains("Would correct the LIMS", "first: it was diluted");
    }

    @ParameterizedTest
    @ValueSource(ints = {55_000, Site.TOO_HIGH})
    void aSignedResultCanGoOnceItsUnsignedRerunIsDiscarded(int area) throws Exception {
        start("batch");
        review.site.drop("a.csv", Site.injectedAt("09:00", "S1", 50_000)).drain();
        review.site.drop("b.csv", Site.injectedAt("15:00", "S1", area)).drain();
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(sent()).isEmpty();

        first.press(first.open("batch/2"), "/discard", "reason", "another sample, mistyped");
        assertThat(first.open("batch/1").text()).contains("to review", "From an earlier run");
        first.decideHold(1, "earlier-acquisition", "release");
        assertThat(sent()).containsExactly("S1 50 F");
    }

    @Test
    void aSignedRerunClosesTheUnsignedResultBeforeIt() throws Exception {
        start("batch");
        review.site.drop("a.csv", Site.injectedAt("09:00", "S1", 50_000)).drain();
        review.site.drop("b.csv", Site.injectedAt("15:00", "S1", 55_000)).drain();
        sign(first, 2, ReviewSite.PASSWORD);
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(sent()).containsExactly("S1 55 F");
        assertThat(review.site.held()).isEmpty();
    }

    @Test
    void aSignatureIsForWhatWasShown() throws Exception {
        start("batch");
        review.take("a.csv", "S1", 50_000);
        Visitor.Page shown = first.open("batch/1");
        review.edit("second", 1, "injection,dilution\nS1,2\n", null);
        review.user("second").save(1, "diluted");
        assertThat(first.submit(shown, "/approve", "password", ReviewSite.PASSWORD)
                        .status())
                .isEqualTo(409);
        assertThat(sent()).isEmpty();
    }

    @Test
    void theSecondPersonHasNotWorkedOnTheBatchAndNoCommandStandsInForTheFirst() throws Exception {
        start("second-person");
        review.take("a.csv", "S1", Site.TOO_HIGH);
        assertThat(review.site.outbox("release", review.site.only("held")).out())
                .contains("needs two persons");
        assertThat(first.open("batch/1").text()).contains("To decide: 1");
        first.decide(1, "ABOVE_RANGE", "accept");
        WorkbenchUser second = review.user("second");
        Map<String, String> form = second.open("batch/1").form("/approve");
        form.putAll(first.open("").form("logout"));
        form.put("password", ReviewSite.PASSWORD);
        assertThat(first.visitor().post("/batch/1/approve", form).status()).isEqualTo(403);
        assertThat(sent()).isEmpty();
        sign(second, 1, ReviewSite.PASSWORD);
        assertThat(sent()).containsExactly("S1 > F");
    }

    @Test
    void underQuantOpenTheReportSaysThatNoPasswordWasAsked() throws Exception {
        lis = new Receiver();
        review = ReviewSite.local(folder);
        WorkbenchUser user = review.user("");
        user.example("cortisol");
        assertThat(user.open("batch/1/report").text()).contains("nobody has signed");
        sign(user, 1, "");
        assertThat(user.open("batch/1/report").text())
                .contains("Signed by " + System.getProperty("user.name"), "No password");
    }

    @Test
    void thePdfIsADraftUntilItIsSignedAndOneSamplesNamesNoOther() throws Exception {
        start("batch");
        review.take("a.csv", "ALPHA", 50_000, "BETA", Site.TOO_HIGH);
        first.decide(1, "ABOVE_RANGE", "reject");
        assertThat(pdf("")).containsIgnoringCase("draft").contains("ALPHA", "BETA", "rejected");
        sign(first, 1, ReviewSite.PASSWORD);
        assertThat(pdf("")).doesNotContainIgnoringCase("draft").contains("first", "approve them");
        assertThat(pdf("?sample=ALPHA")).contains("ALPHA").doesNotContain("BETA");
    }

    private String pdf(String query) throws IOException {
        return pdf(first, "/batch/1/pdf" + query);
    }

    static String pdf(WorkbenchUser user, String path) throws IOException {
        try (PDDocument document = Loader.loadPDF(user.visitor().download(path))) {
            return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
        }
    }
}
