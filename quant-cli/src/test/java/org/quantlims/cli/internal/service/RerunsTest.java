package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** A rerun does not make the service forget an earlier result, nor the other way round. The curve starts at 10. */
class RerunsTest extends SiteWithLims {
    private static final String RENAMED = "injection,sample\nS1,S9\n";

    private void measure(String name, int area) throws IOException {
        site.drop(name + ".csv", Site.export("S1", area)).once();
    }

    private List<String> sentOnceTheLimsIsBack() {
        lis.got.clear();
        lis.replies = message -> Reply.AA;
        site.drain();
        return lis.briefs();
    }

    @Test
    void aLimitThatTheLimsHasAlreadyDoesNotCloseAHeldValue() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", corrections: hold"));
        measure("a", 2000);
        measure("b", 50_000);

        measure("c", 2100);

        assertThat(site.held()).containsExactly("S1 50.00 correction", "S1 <10 bound-over-value correction");
        site.outbox("dismiss", "--flag", "bound-over-value");
        site.outbox("release", "--all");
        assertThat(sentOnceTheLimsIsBack()).containsExactly("S1 50.00 C");
    }

    private void editAValueInBehindALimit() throws IOException {
        site.drop("a.csv", Site.export("S9", 50_000)).drain();
        site.drop("b.samples.csv", "injection,dilution\nS1,2\n");
        measure("b", 2000);
        site.revise(1, "injection,sample\nS9,S1\n");
        assertThat(site.held()).containsExactly("S9 50.00 withdrawal", "S1 <20 withdrawal revised");
    }

    @Test
    void theSameLimitAgainLeavesTheQuestionOfAnEditedValueOpen() throws IOException {
        editAValueInBehindALimit();

        site.drop("c.samples.csv", "injection,dilution\nS1,2\n");
        measure("c", 2100);

        assertThat(site.held()).containsExactly("S9 50.00 withdrawal", "S1 <20 withdrawal revised");
    }

    @Test
    void aCloserLimitIsHeldWhileTheQuestionOfAnEditedValueIsOpen() throws IOException {
        editAValueInBehindALimit();

        measure("c", 2100);

        assertThat(site.held())
                .containsExactly("S9 50.00 withdrawal", "S1 <20 withdrawal revised", "S1 <10 bound-over-value");
    }

    @Test
    void aRerunThatAgreedWithAWaitingMessageIsHeldWhenThatIsStopped() throws IOException {
        lis.replies = message -> Reply.AR;
        measure("a", 2000);
        measure("b", 2100);

        site.revise(1, RENAMED);

        assertThat(site.held()).containsExactly("S1 <10 recalled", "S9 <10 revised");
        site.outbox("release", "--batch", 2);
        assertThat(sentOnceTheLimsIsBack()).singleElement().asString().matches("S1 <.* F");
    }

    @Test
    void aRerunThatAgreedIsRememberedWhenTheMessageIsMadeAnew() throws IOException {
        lis.replies = message -> Reply.AR;
        site.drop("a.csv", Site.both(Site.export("S1", 2000), Site.export("S1", 60_000)))
                .once();
        measure("b", 2100);
        site.revise(1, "injection,analyte,exclude\nS1,cortisone,clot\n");
        assertThat(site.held()).isEmpty();

        site.revise(1, RENAMED);

        assertThat(site.held()).contains("S1 <10 recalled");
    }

    @Test
    void aPreliminaryResultIsHeldAgainWhenTheRerunThatClosedItIsDismissed() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", warnings: preliminary"));
        measure("a", Site.TOO_HIGH);
        lis.replies = message -> Reply.AE;
        measure("b", 50_000);
        assertThat(site.held()).isEmpty();

        site.outbox("dismiss", site.only("refused"));

        assertThat(site.held()).containsExactly("S1 >200");
        site.outbox("dismiss", "--all");
        assertThat(site.held()).isEmpty();
    }
}
