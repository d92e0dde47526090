package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Receiver.Reply;

/** What leaves, what is held, and what a person can do about it. */
class OutboxTest extends SiteWithLims {

    private void configure(String more) throws IOException {
        site.configure("settleSeconds: 0", Site.hl7(lis.port(), more));
    }

    @Test
    void onlyThePreferredResultGoesOneSampleAMessage() throws IOException {
        site.drop("a.csv", Site.CURVE.replace("area", "area,dilution") + """
                S1,cortisol,unknown,,50000,10
                S2,cortisol,unknown,,2000,1
                S1,cortisol,unknown,,500000,1
                """).drain();
        assertThat(lis.briefs()).containsExactly("S1 500.0 F", "S2 < F");
        assertThat(lis.got.get(0).raw()).containsOnlyOnce("OBX|");
        assertThat(lis.got.get(1).obx(0, "OBX-5-2")).isEqualTo("10");
        assertThat(site.items("held")).isEmpty();
    }

    /** What the neat injection leaves behind is multiplied by the dilution, although both are of one sample. */
    @Test
    void aDilutionInjectedStraightAfterItsHugePeakIsHeld() throws IOException {
        site.drop("a.csv", Site.CURVE.replace("area", "area,dilution") + """
                S1,cortisol,unknown,,500000,1
                S1,cortisol,unknown,,50000,10
                """).drain();

        assertThat(lis.got).isEmpty();
        assertThat(site.outbox("show", site.only("held")).out()).contains("500.0", "warning CARRY_OVER");
    }

    static Stream<Object[]> unsendable() {
        return Stream.of(
                new Object[] {Site.export("S1", 50_000).replace("100000", "30000"), "", "it failed ("},
                new Object[] {Site.export("S1", 50_000).replace("cortisol", "other"), "", "\"other\" has no code"},
                new Object[] {Site.export("S1", 50_000), ", units: {cortisol: ug/L}", "ng/mL where ug/L is configured"},
                new Object[] {Site.export("", 50_000), "", "no name but its file's"},
                new Object[] {Site.export("S1\u001c2", 50_000), "", "control character"});
    }

    @ParameterizedTest
    @MethodSource("unsendable")
    void whatMustNotLeaveIsHeldByNameAndCannotBeReleased(String export, String keys, String reason) throws IOException {
        configure(keys);
        assertThat(site.drop("a.csv", export).drain().err()).contains(reason);
        Cli release = site.outbox("release", site.only("held"));
        assertThat(release.exit()).isEqualTo(1);
        assertThat(release.out()).contains(reason);
        site.drain();
        assertThat(lis.got).isEmpty();
        assertThat(site.journal("released")).isEmpty();
    }

    @Test
    void twoAnalytesUnderOneCodeAreHeldUntilOneIsDismissed() throws IOException {
        site.configure("settleSeconds: 0", Site.hl7(lis.port(), "").replace("CORT", "CORT, other: CORT"));
        String other = Site.export("S1", 60_000).replace("cortisol", "other");
        site.drop("a.csv", Site.export("S1", 50_000) + other.substring(other.indexOf('\n') + 1))
                .drain();
        assertThat(site.items("held")).hasSize(2);
        assertThat(site.outbox("rebuild", 2).exit()).isEqualTo(1);
        assertThat(site.outbox("release", 1).exit()).isEqualTo(1);
        site.drain();
        assertThat(lis.got).isEmpty();

        site.outbox("dismiss", 2);
        site.outbox("rebuild", 1);
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F");
    }

    @Test
    void aWarningIsHeldUntilAPersonReleasesIt() throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        long number = site.only("held");
        assertThat(site.outbox("show", number).out()).contains("warning ABOVE_RANGE");
        assertThat(site.outbox("rebuild", number).exit()).isEqualTo(1);
        site.drain();
        assertThat(lis.got).isEmpty();

        assertThat(site.outbox("release", number, "--reason", "seen").exit()).isZero();
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 > F");
        assertThat(site.journal("released")).singleElement().satisfies(line -> {
            assertThat(line.get("person").asString()).contains(System.getProperty("user.name"));
            assertThat(line.get("reason").asString()).isEqualTo("seen");
        });
        assertThat(site.outbox("release", number).exit()).isEqualTo(2);
    }

    @Test
    void preliminaryResultsAreOptInAndNeverReplaceAFinalOne() throws IOException {
        configure(", warnings: preliminary");
        site.drop("a.csv", Site.export("S2", 50_000, "S1", Site.TOO_HIGH)).drain();
        site.outbox("release", site.only("held"));
        site.drop("b.csv", Site.export("S2", Site.TOO_HIGH)).drain();
        assertThat(lis.briefs()).containsExactly("S2 50.00 F", "S1 > P", "S1 > F");
        site.outbox("release", site.only("held"));
        site.drain();
        assertThat(lis.briefs()).last().isEqualTo("S2 > C");
    }

    @Test
    void anOldHeldResultCannotOverwriteANewerOne() throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        long old = site.only("held");
        site.drop("b.csv", Site.export("S1", 50_000)).drain();
        Cli release = site.outbox("release", old);
        assertThat(release.exit()).isEqualTo(2);
        assertThat(release.err()).contains("superseded by number");
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F");
    }

    @Test
    void ofTwoHeldResultsRebuiltTogetherOnlyTheNewerGoes() throws IOException {
        configure(", units: {cortisol: ug/L}");
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        configure(", units: {cortisol: нг/мл}");
        assertThat(site.outbox("rebuild", "--all").exit()).isZero();
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 60.00 F");
    }

    @ParameterizedTest
    @EnumSource(names = {"AR", "HANG_UP", "WRONG_ID"})
    void aRetryHasTheSameBytesAndItsCorrectionWaitsForIt(Reply reply) throws IOException {
        lis.replies = message -> message.sample().equals("S1") ? reply : Reply.AA;
        site.drop("a.csv", Site.injectedAt("09:00", "S1", 50_000))
                .drop("b.csv", Site.injectedAt("10:00", "S1", 60_000, "S2", 70_000));
        assertThat(site.once().exit()).isEqualTo(3);
        assertThat(site.items("pending")).hasSize(2);

        lis.replies = message -> Reply.AA;
        configure(", sendingFacility: CHANGED");
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S2 70.00 F", "S1 50.00 F", "S1 60.00 C");
        assertThat(lis.got.get(2).raw()).isEqualTo(lis.got.get(0).raw());
        assertThat(lis.got.get(3).id()).isNotEqualTo(lis.got.get(0).id());
    }

    @Test
    void aRefusedMessageWaitsToBeResentOrRebuilt() throws IOException {
        lis.replies = message -> Reply.AE;
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drain();
        assertThat(lis.got).hasSize(1);
        assertThat(site.outbox("list").out()).contains("refused", "unknown order");

        site.outbox("resend", lis.got.get(0).id());
        site.drain();
        assertThat(lis.got.get(1).raw()).isEqualTo(lis.got.get(0).raw());

        lis.replies = message -> Reply.AA;
        configure(", panel: NEW");
        site.outbox("rebuild", site.only("refused"));
        site.drain();
        assertThat(lis.got.get(2).raw()).contains("|NEW^");
        assertThat(lis.got.get(2).id()).isNotEqualTo(lis.got.get(0).id());
        assertThat(lis.briefs()).containsOnly("S1 50.00 F");
    }

    @Test
    void aRefusedMessageCannotOverwriteANewerResult() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        lis.replies = message -> Reply.AE;
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        lis.replies = message -> Reply.AA;
        site.drop("c.csv", Site.export("S1", 50_000, "S2", 70_000)).drain();

        assertThat(site.outbox("resend", "--all").err()).contains("would overwrite a newer result");
        assertThat(site.outbox("rebuild", site.only("refused")).exit()).isZero();
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S1 60.00 C", "S2 70.00 F");
    }

    @Test
    void correctionsThatAreSentAgainKeepTheirOrder() throws IOException {
        site.drop("a.csv", Site.export("S1", 40_000)).drain();
        lis.replies = message -> Reply.AE;
        site.drop("b.csv", Site.export("S1", 50_000)).drain();
        site.drop("c.csv", Site.export("S1", 60_000)).drain();
        assertThat(site.outbox("resend", "--all").exit()).isZero();

        lis.replies = message -> message.brief().contains("50.00") ? Reply.AR : Reply.AA;
        site.once();
        lis.replies = message -> Reply.AA;
        site.drain();
        assertThat(lis.briefs()).endsWith("S1 50.00 C", "S1 60.00 C");
    }

    @Test
    void aResultThatHasBecomeACorrectionIsNotSentAgainAsANewOne() throws IOException {
        lis.replies = message -> Reply.AE;
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        lis.replies = message -> Reply.AA;
        site.outbox("resend", 1);

        assertThat(site.outbox("resend", 2).err()).contains("not marked as a correction", "number 1");
        site.outbox("rebuild", 2);
        site.drain();
        assertThat(lis.briefs()).endsWith("S1 50.00 F", "S1 60.00 C");
    }

    @Test
    void anOutageLosesNothingAndHoldsUpNoOtherDestination() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress("127.0.0.1", 0));
            site.configure("settleSeconds: 0", Site.hl7(notListening.getLocalPort(), ""), Site.ROWS);
            assertThat(site.drop("a.csv", Site.export("S1", 50_000, "S2", 60_000))
                            .once()
                            .exit())
                    .isEqualTo(3);
        }
        assertThat(site.files("out")).hasSize(1);
        assertThat(site.files("in")).isEmpty();
        site.configure("settleSeconds: 0", Site.hl7(lis.port(), ""), Site.ROWS);
        site.drain();
        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S2 60.00 F");
        assertThat(site.files("out")).hasSize(1);
    }

    /** Whatever is dropped, answered and decided, in any order, the receiver never goes back to an older result. */
    @Test
    void theReceiverNeverGoesBackInTime() throws IOException {
        Random random = new Random(8);
        List<Double> accepted = new java.util.concurrent.CopyOnWriteArrayList<>();
        for (int step = 0; step < 20; step++) {
            Reply reply = List.of(Reply.AA, Reply.AA, Reply.AE, Reply.AR).get(random.nextInt(4));
            lis.replies = message -> {
                if (reply == Reply.AA) {
                    accepted.add(Double.valueOf(message.obx(0, "OBX-5")));
                }
                return reply;
            };
            configure(random.nextInt(3) == 0 ? ", units: {cortisol: ug/L}" : "");
            site.drop(step + ".csv", Site.export("S1", 50_000 + 1000 * step)).once();
            configure("");
            for (int decision = 0; decision < 3; decision++) {
                site.outbox(
                        List.of("resend", "rebuild", "release").get(random.nextInt(3)), 1 + random.nextInt(step + 2));
            }
        }
        assertThat(accepted).hasSizeGreaterThan(3).isSorted();
    }
}
