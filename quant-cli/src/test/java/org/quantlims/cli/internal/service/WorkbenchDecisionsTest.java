package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.service.Visitor.Page;
import tools.jackson.databind.JsonNode;

/** What decisions and revisions on the page let through to two destinations: an HL7 receiver, and a folder. */
class WorkbenchDecisionsTest {
    private static final String DOUBLED = "injection,dilution\nS1,2\n";

    /** The QC is a quarter too high, which is a warning for every result. */
    private static final String BAD_QC = "QC-1,cortisol,qc,80,100000\n";

    @TempDir
    Path folder;

    @AutoClose
    private Receiver lis;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser user;

    @BeforeEach
    void start() throws Exception {
        lis = new Receiver();
        review = new ReviewSite(folder, "", Site.hl7(lis.port(), ", name: lis"), Site.ROWS);
        user = review.user("first");
    }

    private void take(String export) throws IOException {
        review.site.drop("a.csv", export).drain();
    }

    private void revise(long batch, String sheet) throws IOException {
        review.edit("first", batch, sheet, null);
        user.save(batch, "mended");
    }

    /** Sends what can go, and expects all that each destination has ever got, as in {@code S1 50 F}. */
    private void assertSent(String... messages) throws IOException {
        review.site.drain();
        assertThat(lis.briefs()).map(brief -> brief.replaceAll("\\.0+\\b", "")).containsExactly(messages);
        assertThat(review.site.files("out")).hasSameSizeAs(messages);
    }

    private List<String> held() {
        return review.site.held().stream()
                .map(text -> text.replaceAll("\\.0+\\b", ""))
                .toList();
    }

    @Test
    void aResultGoesEverywhereOnceAllItsCausesAreAccepted() throws IOException {
        take(Site.export("S1", 50_000, "S2", Site.TOO_HIGH) + BAD_QC);
        user.decide(1, "ABOVE_RANGE", "accept");
        assertSent();
        assertThat(user.cell(1, "S2")).isEqualTo("warning >200");
        for (JsonNode item : review.site.items("held")) {
            Page page = user.open("item/" + item.get("number"));
            assertThat(user.submit(page, "name=\"shown\"", "decision", "release", "reason", "x")
                            .status())
                    .isEqualTo(409);
        }

        user.decide(1, "QC_OUT_OF_RANGE", "accept");

        review.site.drain();
        assertThat(lis.got).extracting(Receiver.Got::sample).containsExactly("S1", "S2");
        assertThat(String.join("", review.site.texts("out"))).contains("S1", "S2");
        assertThat(user.cell(1, "S2")).isEqualTo("accepted >200");
        assertThat(user.open("sample?name=s2").text())
                .containsSubsequence("lis", ">200", "accepted by the LIMS", "released", "first", "checked");
    }

    @Test
    void aRussianPageShowsADecidedValueWithAComma() throws IOException {
        take(Site.export("S1", 50_000) + BAD_QC);
        user.decide(1, "QC_OUT_OF_RANGE", "accept");

        assertThat(user.open("sample?name=S1&lang=ru").text().split("Кто и что решил", 2)[1])
                .containsPattern("\\d,\\d")
                .doesNotContainPattern("\\d\\.\\d");
    }

    @Test
    void aRejectedResultStaysInTheGridAndNoAcceptanceFreesIt() throws IOException {
        take(Site.export("S1", 50_000, "S2", Site.TOO_HIGH) + BAD_QC);
        user.decide(1, "ABOVE_RANGE", "reject");
        user.decide(1, "QC_OUT_OF_RANGE", "accept");

        assertSent("S1 50 F");
        assertThat(held()).isEmpty();
        assertThat(user.cell(1, "S2")).isEqualTo("rejected >200");
        assertThat(user.open("batch/1/report").text()).containsSubsequence("must not be used", "cortisol", "S2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRatioFallsWithTheResultThatItIsMadeOf(boolean acceptedBefore) throws IOException {
        String export = Site.export("S1", 50_000, "S2", Site.TOO_HIGH);
        String other = Site.export("S1", 20_000, "S2", 20_000).replace("cortisol", "cortisone");
        take(export + other.substring(other.indexOf('\n') + 1));
        review.edit(
                "first",
                1,
                null,
                "sums: [{name: both, of: [cortisol, cortisone]}]\n"
                        + "ratios: [{name: share, numerator: both, denominator: Cortisone}]\n");
        user.save(1, "with a ratio");
        if (acceptedBefore) {
            user.decide(1, "PART_HAS_WARNING", "accept");
        }

        user.decide(1, "ABOVE_RANGE", "reject");

        String grid = user.open("batch/1").find("id=\"grid\"(.*?)</table>");
        assertThat(Pattern.compile("<td class=\"(\\w+)").matcher(grid).results().map(cell -> cell.group(1)))
                .containsExactly("ok", "ok", "ok", "ok", "rejected", "ok", "rejected", "rejected");
        assertThat(held())
                .filteredOn(text -> text.startsWith("S2"))
                .hasSize(2)
                .allMatch(text -> text.startsWith("S2 20 "));
    }

    @Test
    void aFailureCannotBeAccepted() throws IOException {
        take(Site.export("S1", 50_000, "S1", 150_000));
        Page cause = user.cause(1, "REPLICATES_DISAGREE");

        assertThat(cause.body()).doesNotContain("value=\"accept\"", "value=\"release\"");
        assertThat(user.submit(cause, "/decide", "decision", "accept", "reason", "x")
                        .status())
                .isEqualTo(400);
        user.decide(1, "REPLICATES_DISAGREE", "reject");

        assertSent();
        assertThat(held()).isEmpty();
    }

    @Test
    void aCauseOfTheWholeRunHoldsEveryResultUntilItIsAccepted() throws IOException {
        // The samples have a fifth of cortisone's internal standard. Cortisol has none, and no flag of its own.
        String cortisone = Site.export("S1", 10_000, "S2", 12_000, "S3", 14_000, "S4", 16_000)
                .replaceAll("(standard.*)", "$1,1000")
                .replaceAll("(unknown.*)", "$1,200");
        take(Site.both(Site.export("S1", 50_000).replace("\n", ",\n").replace("area,", "area,is_area"), cortisone));
        assertThat(user.open("item/1").body())
                .contains("S1 · cortisol<", "value=\"dismiss\"")
                .doesNotContain("value=\"release\"");
        assertSent();

        user.decide(1, "INTERNAL_STANDARD_SHIFT", "accept");

        assertSent("S1 50 F");
    }

    @Test
    void aHoldOfOneDestinationStaysWithItsResult() throws IOException {
        take(Site.export("S1", Site.TOO_HIGH).replace("cortisol", "cortisone"));
        user.decide(1, "ABOVE_RANGE", "accept");

        assertSent();
        assertThat(held()).containsExactly("S1 >200 no-code", "S1 >200 no-code");
        assertThat(user.hold(1, "no-code").body()).contains("value=\"rebuild\"").doesNotContain("value=\"release\"");
    }

    @Test
    void aDecisionCarriesOverOnlyWhileItsValuesAreUnchanged() throws IOException {
        take(Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
        Page stale = user.cause(1, "ABOVE_RANGE");
        user.decide(1, "ABOVE_RANGE", "accept");
        revise(1, DOUBLED);
        assertThat(user.cell(1, "S2")).isEqualTo("accepted >200");

        revise(1, DOUBLED + "S2,10\n");

        assertThat(user.cell(1, "S2")).isEqualTo("warning >2000");
        assertThat(user.submit(stale, "/decide", "decision", "accept", "reason", "x")
                        .status())
                .isEqualTo(409);
        user.decideHold(1, "revised", "release");
        assertThat(held()).containsExactly("S2 >2000 revised", "S2 >2000 revised");
    }

    @Test
    void anAcceptanceDoesNotCarryOverToAWorseQc() throws IOException {
        user.uploadToInbox("a.csv", Site.export("S1", 50_000) + BAD_QC);
        user.decide(1, "QC_OUT_OF_RANGE", "accept");
        assertThat(user.cell(1, "S1")).isEqualTo("accepted 50");

        revise(1, "injection,conc\nQC-1,20\n");

        assertThat(user.cell(1, "S1")).isEqualTo("warning 50");
        assertThat(user.hold(1, "uploaded").body()).doesNotContain("value=\"release\"");
    }

    @Test
    void aRevisionRecallsWhatWaitsAndHoldsTheNewValue() throws IOException {
        user.uploadToInbox("a.csv", Site.export("S1", 50_000));
        user.decideHold(1, "uploaded", "release");
        assertThat(review.site.items("pending")).hasSize(2);

        revise(1, DOUBLED);

        assertSent();
        assertThat(held()).containsExactly("S1 100 revised", "S1 100 revised");
        user.decideHold(1, "revised", "release");
        assertSent("S1 100 F");
    }

    @Test
    void aRevisedValueGoesAsACorrectionAndTheOldOneNeverAgain() throws IOException {
        take(Site.export("S1", 50_000));
        revise(1, DOUBLED);
        Page stale = user.hold(1, "revised");
        assertThat(stale.text()).containsSubsequence("S1", "lis", "50", "→", "100");
        assertThat(user.submit(user.open("item/1"), "name=\"shown\"", "decision", "resend", "reason", "x")
                        .text())
                .contains("Nothing was sent");

        revise(1, "injection,dilution\nS1,3\n");
        assertThat(user.submit(stale, "/hold", "decision", "release", "reason", "x")
                        .status())
                .isEqualTo(409);
        assertSent("S1 50 F");

        user.decideHold(1, "revised", "release");
        assertSent("S1 50 F", "S1 150 C");
    }

    @Test
    void anExcludedValueThatALimsHasIsHeldForWithdrawal() throws IOException {
        take(Site.export("S1", 50_000));
        revise(1, "injection,exclude\nS1,clot\n");
        assertThat(user.hold(1, "withdrawal").body()).doesNotContain("value=\"release\"");
        assertSent("S1 50 F");

        user.decideHold(1, "withdrawal", "withdraw");

        review.site.drain();
        assertThat(lis.got).extracting(got -> got.obx(0, "OBX-11")).containsExactly("F", "W");
        assertThat(user.open("sample?name=S1").body()).doesNotContain("id=\"has\"");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRejectionReachesTheDestinationForWhichItWasReleased(boolean delivered) throws IOException {
        take(Site.export("S1", 50_000) + BAD_QC);
        assertThat(review.site.outbox("release", 1, "--reason", "checked").exit())
                .isZero();
        if (delivered) {
            review.site.drain();
        }

        user.decide(1, "QC_OUT_OF_RANGE", "reject");

        review.site.drain();
        assertThat(lis.got).hasSize(delivered ? 1 : 0);
        assertThat(review.site.files("out")).isEmpty();
        assertThat(held()).isEqualTo(delivered ? List.of("S1 50 withdrawal") : List.of());
    }

    @Test
    void aRejectedValueDoesNotComeBackWithAnEditOrItsExport() throws IOException {
        String export = Site.export("S1", 50_000) + BAD_QC;
        take(export);
        user.decide(1, "QC_OUT_OF_RANGE", "reject");
        revise(1, DOUBLED);
        revise(1, "injection,dilution\nS1,1\n");
        assertThat(user.cell(1, "S1")).isEqualTo("rejected 50");
        assertThat(held()).isEmpty();

        user.uploadToInbox("a.csv", export);
        user.decide(2, "QC_OUT_OF_RANGE", "accept");

        assertSent();
        assertThat(user.open("batch/2").text()).contains("first dismissed the same result");
    }

    @Test
    void aHoldThatIsRejectedBesideADraftIsMarkedInTheGrid() throws IOException {
        user.uploadToInbox("a.csv", Site.export("S1", 50_000));
        review.edit("first", 1, DOUBLED, null);
        user.press(user.decideHold(1, "uploaded", "dismiss"), "/drop");

        assertThat(user.cell(1, "S1")).isEqualTo("rejected 50");
        assertSent();
    }

    @Test
    void anExportThatComesAgainUndoesNoEdit() throws IOException {
        String export = Site.export("S1", 50_000);
        take(export);
        revise(1, DOUBLED);
        user.decideHold(1, "revised", "release");
        assertSent("S1 50 F", "S1 100 C");

        take(export);
        assertThat(held()).hasSize(2).allMatch(text -> text.startsWith("S1 50") && text.contains("edited-before"));
        assertThat(user.open("batch/2").text()).contains("Without the earlier edits");

        Files.writeString(folder.resolve("method.yaml"), "# Checked in March.\nunit: ng/mL\n");
        take(export);
        assertThat(user.cell(3, "S1")).isEqualTo("ok 50");
        user.press(user.open("batch/3"), "/reapply");
        user.save(3, "as before");

        assertThat(user.cell(3, "S1")).isEqualTo("ok 100");
        assertThat(held()).isEmpty();
        assertSent("S1 50 F", "S1 100 C");
    }

    @Test
    void aRefusedMessageIsShownWithItsAnswerAndSentAgain() throws IOException {
        lis.replies = message -> Receiver.Reply.AE;
        review.site.drop("a.csv", Site.export("S1", 50_000)).once();
        assertThat(user.open("").text()).contains("to review", "unknown order");
        lis.replies = message -> Receiver.Reply.AA;

        user.decideHold(1, "refused", "resend");

        review.site.drain();
        assertThat(lis.got).hasSize(2);
        assertThat(user.open("").text()).doesNotContain("to review");
    }

    @Test
    void aResultThatCommandsHaveGivenUpEverywhereShowsAsRejected() throws IOException {
        take(Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
        review.site.outbox("dismiss", review.site.items("held").get(0).get("number"));
        assertThat(user.cell(1, "S2")).isEqualTo("warning >200");
        review.site.outbox("dismiss", "--all");
        assertThat(user.cell(1, "S2")).isEqualTo("rejected >200");
        assertThat(user.cell(1, "S1")).isEqualTo("ok 50");
        review.site.outbox("withdraw", review.site.journal("accepted").get(0).get("number"), "--everywhere");
        assertThat(user.cell(1, "S1")).isEqualTo("rejected 50");
    }
}
