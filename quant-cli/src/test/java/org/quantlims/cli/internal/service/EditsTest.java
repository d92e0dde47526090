package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.service.Lab.Value;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** What an analyst's edits and rejections mean for a LIMS. The random weeks mix them with all else. */
class EditsTest extends SiteWithLims {
    private static final String EXPORT = Site.export("S1", 50_000, "S2", 60_000);
    private static final String AS_IT_CAME = "injection,dilution\nS1,1\n";
    private static final String DILUTED = "injection,dilution\nS1,2\n";
    private static final String EXCLUDED = "injection,exclude\nS1,clot\n";

    @BeforeEach
    void dropIt() throws IOException {
        site.drop("a.csv", EXPORT);
    }

    private ServiceUnderTest open() throws IOException {
        return new ServiceUnderTest(site.config, Clock.systemUTC(), (name, real) -> real);
    }

    private void edit(long batch, String sheet) throws IOException {
        try (ServiceUnderTest service = open()) {
            service.edit(batch, sheet);
        }
    }

    private void rejectS1(long batch) throws IOException {
        try (ServiceUnderTest service = open()) {
            service.reject(batch, new Value("S1", "cortisol", "50"));
        }
    }

    private void deliver() {
        site.drain();
        lis.got.clear();
    }

    private void leaveWaiting() {
        lis.replies = message -> Reply.AR;
        site.once();
        lis.got.clear();
        lis.replies = message -> Reply.AA;
    }

    private List<String> sent() {
        site.drain();
        return lis.briefs();
    }

    @Test
    void aChangeIsHeldAndThenGoesAsACorrectionWhileTheRestIsLeftAlone() throws IOException {
        deliver();

        edit(1, DILUTED);

        assertThat(sent()).isEmpty();
        assertThat(site.held()).containsExactly("S1 100.0 revised");
        site.outbox("release", "--all");
        assertThat(sent()).containsExactly("S1 100.0 C");
    }

    @Test
    void aWaitingMessageIsRecalledAndTheChangeThenGoesAsFinal() throws IOException {
        leaveWaiting();

        edit(1, DILUTED);

        assertThat(sent()).containsExactly("S2 60.00 F");
        site.outbox("release", "--all");
        assertThat(sent()).containsExactly("S2 60.00 F", "S1 100.0 F");
    }

    @Test
    void theWaitingMessageOfAnEarlierBatchOfTheExportIsRecalledToo() throws IOException {
        leaveWaiting();
        site.drop("a.samples.csv", AS_IT_CAME).drop("a.csv", EXPORT);
        leaveWaiting();

        edit(2, DILUTED);

        assertThat(sent()).containsExactly("S2 60.00 F");
        assertThat(site.held()).containsExactly("S1 100.0 revised");
    }

    @Test
    void whatIsExcludedIsHeldForWithdrawal() throws IOException {
        deliver();

        edit(1, EXCLUDED);

        assertThat(site.held()).containsExactly("S1 50.00 withdrawal");
        site.outbox("withdraw", "--all");
        assertThat(sent()).containsExactly("S1 50.00 W");
    }

    @Test
    void aValueThatWasKeptIsNotAskedAboutAtAnEditOfAnotherSample() throws IOException {
        keepAfter(EXCLUDED);
        edit(1, "injection,exclude,dilution\nS1,clot,\nS2,,2\n");
        assertThat(site.held()).containsExactly("S2 120.0 revised");
    }

    @Test
    void aValueThatWasKeptIsAskedAboutOnANewGround() throws IOException {
        keepAfter(EXCLUDED);
        edit(1, "injection,sample\nS1,S3\n");
        assertThat(site.held()).containsExactlyInAnyOrder("S1 50.00 withdrawal", "S3 50.00 revised");
    }

    @Test
    void aValueThatWasKeptIsAskedAboutWhenItIsExcludedAnew() throws IOException {
        keepAfter(EXCLUDED);
        edit(1, AS_IT_CAME);
        edit(1, EXCLUDED);
        assertThat(site.held()).containsExactly("S1 50.00 withdrawal");
    }

    @Test
    void valuesThatWereKeptDespiteAFailureAreNotAskedAboutAgain() throws IOException {
        String noCurve = "injection,exclude\nSTD-2,spoilt\nSTD-3,spoilt\nSTD-4,spoilt\nSTD-5,spoilt\n";
        keepAfter(noCurve);
        edit(1, noCurve.replace("spoilt", "expired"));
        assertThat(site.held()).isEmpty();
    }

    private void keepAfter(String sheet) throws IOException {
        deliver();
        edit(1, sheet);
        assertThat(site.held()).isNotEmpty().allMatch(held -> held.contains("withdrawal"));
        site.items("held")
                .forEach(item -> site.outbox("dismiss", item.get("number").asLong()));
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aRenamedSampleIsHeldUnderBothNames() throws IOException {
        deliver();

        edit(1, "injection,sample\nS1,S3\n");

        assertThat(sent()).isEmpty();
        assertThat(site.held()).containsExactlyInAnyOrder("S1 50.00 withdrawal", "S3 50.00 revised");
    }

    @Test
    void anEditThatIsUndoneLeavesNothingToDecide() throws IOException {
        deliver();

        for (String sheet : List.of(DILUTED, EXCLUDED)) {
            edit(1, sheet);
            edit(1, AS_IT_CAME);
            assertThat(site.held()).isEmpty();
        }
        assertThat(sent()).isEmpty();
    }

    @Test
    void aRejectionOutlastsAnEditThatIsUndone() throws IOException {
        deliver();
        rejectS1(1);

        edit(1, DILUTED);
        edit(1, AS_IT_CAME);

        assertThat(site.held()).containsExactly("S1 50.00 withdrawal");
    }

    @Test
    void aRejectedResultIsHeldWhenItsExportComesWithAnotherSheet() throws IOException {
        leaveWaiting();
        rejectS1(1);

        site.drop("a.samples.csv", "injection,dilution\nS2,2\n").drop("a.csv", EXPORT);

        assertThat(sent()).containsExactly("S2 60.00 F", "S2 120.0 C");
        assertThat(site.held()).containsExactly("S1 50.00 old-content");
    }

    @Test
    void anExportThatComesAgainDoesNotUndoItsEdits() throws IOException {
        deliver();
        edit(1, DILUTED);
        site.outbox("release", "--all");
        deliver();

        site.drop("a.csv", EXPORT);

        assertThat(sent()).isEmpty();
        assertThat(site.held())
                .singleElement()
                .asString()
                .startsWith("S1 50.00")
                .contains("edited-before");
    }

    @Test
    void anEditCountsAlthoughTheExportHasComeAgainAndGone() throws IOException {
        deliver();
        site.drop("b.csv", Site.export("S1", 70_000)).drain();
        site.drop("a.csv", EXPORT).drain();
        site.outbox("release", "--all");
        assertThat(sent()).endsWith("S1 50.00 C");

        edit(1, DILUTED);

        assertThat(site.held()).containsExactly("S1 50.00 withdrawal revised");
    }

    @Test
    void aRejectedResultNeverGoes() throws IOException {
        leaveWaiting();

        rejectS1(1);
        edit(1, "injection,dilution\nS2,2\n");
        site.outbox("release", "--all");

        assertThat(sent()).containsExactly("S2 120.0 F");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aRejectedResultThatAnEarlierBatchOfTheExportHasQueuedNeverGoes() throws IOException {
        leaveWaiting();
        site.drop("a.samples.csv", AS_IT_CAME).drop("a.csv", EXPORT);
        leaveWaiting();

        rejectS1(2);

        assertThat(sent()).containsExactly("S2 60.00 F");
    }

    @Test
    void aRejectedResultThatHasGoneIsHeldForWithdrawalAndCannotBeSentAgain() throws IOException {
        site.drain();

        rejectS1(1);

        assertThat(site.held()).containsExactly("S1 50.00 withdrawal");
        assertThat(site.outbox("resend", lis.got.get(0).id()).err()).contains("revised or rejected");
    }
}
