package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** A receiver that answers AR to one message however often it comes, as Mirth does to one that it filters out. */
class RejectedForEverTest extends SiteWithLims {
    @BeforeEach
    void rejectS1() throws IOException {
        lis.replies = message -> message.sample().equals("S1") ? Reply.AR : Reply.AA;
        site.drop("a.csv", Site.export("S1", 50_000));
    }

    private void serveAfter(Duration time) throws Exception {
        try (ServiceUnderTest service =
                new ServiceUnderTest(site.config, Clock.offset(Clock.systemUTC(), time), (name, real) -> real)) {
            service.runOnce();
        }
    }

    @Test
    void afterTenTriesItIsTriedHourlyAndAfterADayItIsRefused() throws Exception {
        for (int i = 0; i < 12; i++) {
            site.once();
        }
        assertThat(lis.got).hasSize(10);
        assertThat(Cli.run("status", site.config).out()).contains("keeps rejecting 1 message", "hourly");

        site.drop("b.csv", Site.export("S2", 60_000)).once();
        assertThat(lis.briefs()).hasSize(11).endsWith("S2 60.00 F");

        serveAfter(Duration.ofMinutes(61));
        serveAfter(Duration.ofMinutes(90));
        assertThat(lis.briefs()).hasSize(12).endsWith("S1 50.00 F");
        assertThat(site.journal("sending")).as("one for each message").hasSize(2);
        assertThat(site.journal("deferred")).hasSize(1);

        serveAfter(Duration.ofHours(23));
        assertThat(site.items("pending")).hasSize(1);
        serveAfter(Duration.ofHours(24));
        assertThat(site.outbox("show", site.only("refused")).out()).contains("maxRejectedHours");
        assertThat(site.journal("refused")).hasSize(1);

        lis.replies = message -> Reply.AA;
        site.outbox("resend", "--all");
        site.drain();
        assertThat(site.journal("accepted")).hasSize(2);
    }

    @Test
    void maxRejectedHoursSetsHowLong() throws Exception {
        site.configure("settleSeconds: 0\nmaxRejectedHours: 2", Site.hl7(lis.port(), ""));
        site.once();

        serveAfter(Duration.ofHours(1));
        assertThat(site.items("pending")).hasSize(1);
        serveAfter(Duration.ofHours(2));
        assertThat(site.items("refused")).hasSize(1);
    }

    @Test
    void theJournalHasALineForEachChangeOfAnswer() throws IOException {
        for (Reply reply : new Reply[] {Reply.AR, Reply.AR, Reply.WRONG_ID, Reply.AR, Reply.AR}) {
            lis.replies = message -> reply;
            site.once();
        }

        assertThat(site.journal("deferred"))
                .extracting(line -> line.get("answer").asString().contains("database down"))
                .containsExactly(true, false, true);
    }
}
