package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each run has one control, assigned 80 ± 2, and one sample. The curve reads an area over 1000, so z is known beforehand. */
class ControlsAcrossRunsTest {
    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    private int runs;

    @BeforeEach
    void start() throws IOException {
        review = new ReviewSite(folder, "", Site.ROWS);
        method("L1", "[1-3s, 2-2s, R-4s, 4-1s]");
    }

    private void method(String lot, String rules) throws IOException {
        Files.writeString(
                folder.resolve("method.yaml"),
                "unit: ng/mL\nanalytes: {cortisol: {controlRules: " + rules + ", controls: [{sample: 'QC*', lot: " + lot
                        + ", mean: 80, sd: 2}]}}\n");
    }

    private void run(double... zs) throws IOException {
        for (double z : zs) {
            runs++;
            review.take("run" + runs + ".csv", "QC", Math.round(80_000 + 2000 * z), "S" + runs, 50_000);
        }
    }

    private List<String> held() {
        return review.site.held().stream()
                .map(text -> text.replaceFirst(" \\S+", ""))
                .toList();
    }

    @Test
    void twoRunsBeyondTwoSdHoldTheSecond() throws IOException {
        run(0.5, 2.3, 2.4);
        assertThat(held()).containsExactly("S3 control-rule");
        // The mean of 81, 84.6 and 84.8 is 83.47, and their SD is 2.14.
        assertThat(review.user("first").open("quality").text())
                .containsSubsequence("L1 3 80 83.47 2 2.1", "Breaks 2-2s", "Batch 3");
    }

    @Test
    void fourRunsBeyondOneSdHoldTheFourthButOppositeSidesHoldNothing() throws IOException {
        run(2.3, -2.4, 1.1, 1.2, 1.3, 1.4);
        assertThat(held()).containsExactly("S6 control-rule");
    }

    @Test
    void anInjectionCountsOnceThoughItsExportComesTwice() throws IOException {
        run(2.3);
        review.take("again.csv", "QC", 84_600, "S1", 50_000, "S9", 60_000);
        assertThat(held()).isEmpty();
    }

    @Test
    void aRejectedRunAndAnotherLotDoNotCount() throws IOException {
        run(3.5);
        review.user("first").decide(1, "CONTROL_RULE_BROKEN", "reject");
        run(2.3);
        method("L2", "[2-2s]");
        run(2.4);
        assertThat(held()).isEmpty();
    }

    @Test
    void theNewestRevisionCounts() throws IOException {
        run(2.3);
        review.edit("first", 1, "injection,exclude\nQC,bubble\n", null);
        review.user("first").save(1, "bubble");
        run(2.4);
        assertThat(held()).noneMatch(text -> text.contains("control-rule"));
    }

    @Test
    void leavingTheControlOutLiftsTheRuleAndBringingItBackRaisesIt() throws IOException {
        run(2.3);
        review.take("run2.csv", "QC-1", 84_800, "QC-2", 80_000, "S2", 50_000);
        assertThat(held()).containsExactly("S2 control-rule");

        review.edit("first", 2, "injection,exclude\nQC-1,bubble\n", null);
        review.user("first").save(2, "bubble");
        assertThat(held()).containsExactly("S2 revised");

        review.edit("first", 2, "injection,exclude\nQC-1,no\n", null);
        review.user("first").save(2, "no bubble after all");
        assertThat(held()).containsExactly("S2 control-rule revised");
    }

    @Test
    void aReleasedRuleIsShownToTheApproverAndStandsInTheReports() throws IOException {
        run(2.3, 2.4);
        WorkbenchUser user = review.user("first");
        assertThat(user.decideHold(2, "control-rule", "release").text())
                .contains("A control rule is broken · cortisol", "first: checked")
                .doesNotContain("No check has found a doubt");
        String sentence = "A control of cortisol broke a rule together with those of earlier runs. first released";
        assertThat(user.open("batch/2/report").text()).contains(sentence);
        assertThat(ApprovalTest.pdf(user, "/batch/2/pdf")).contains(sentence);
    }

    @Test
    void aBatchIsNotSignedWhileTheRuleIsUndecided() throws IOException {
        run(2.3, 2.4);
        WorkbenchUser user = review.user("first");
        assertThat(user.open("batch/2").body()).doesNotContain("id=\"sign\"");
        user.decideHold(2, "control-rule", "release");
        assertThat(user.open("batch/2").body()).contains("id=\"sign\"");
    }
}
