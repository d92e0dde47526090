package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;

/** What a sample's later HL7 messages say, as HAPI parses them. All batches are simulated. */
class WholeReportTest extends SiteWithLims {

    private static String panel(int cortisol, int cortisone) {
        return Site.both(Site.export("S1", cortisol), Site.export("S1", cortisone));
    }

    @Test
    void aCorrectionCarriesTheRestAndAWithdrawnResultIsLeftOut() throws IOException {
        site.drop("a.csv", panel(50_000, 60_000)).drain();
        site.drop("b.csv", panel(55_000, 60_000)).drain();
        assertThat(site.outbox("resend", 1).err()).contains("would overwrite");
        assertThat(site.outbox("withdraw", 2).exit()).isZero();
        assertThat(site.outbox("withdraw", 2).err()).contains("no result of it to withdraw");
        site.drop("c.csv", Site.export("S1", 65_000).replace("cortisol", "cortisone"))
                .drain();

        assertThat(lis.reports())
                .containsExactly(
                        "S1 F, CORT 50.00 F, CONE 60.00 F",
                        "S1 C, CORT 55.00 C, CONE 60.00 F",
                        "S1 C, CORT 55.00 W, CONE 60.00 F",
                        "S1 C, CONE 65.00 C");
    }

    @Test
    void aReportIsPartialUntilItsLastHeldResultIsDecided() throws IOException {
        site.drop(
                "a.csv",
                Site.both(
                        Site.export("S1", 50_000, "S2", 60_000),
                        Site.export("S1", Site.TOO_HIGH, "S2", Site.TOO_HIGH)));
        site.drop(
                        "b.csv",
                        Site.both(Site.export("S3", 70_000), Site.export("S3", 80_000))
                                .replace("cortisone", "uncoded"))
                .drain();
        site.outbox("release", 1);
        site.outbox("dismiss", "--all");
        site.drain();

        assertThat(lis.reports())
                .containsExactly(
                        "S1 A, CORT 50.00 F",
                        "S2 A, CORT 60.00 F",
                        "S3 F, CORT 70.00 F",
                        "S1 F, CONE > F, CORT 50.00 F",
                        "S2 F, CORT 60.00 F");
    }

    @Test
    void aDismissedMessageIsNotRepeatedByOneThatWaitsBehindIt() throws IOException {
        lis.replies = message -> Receiver.Reply.AR;
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop("b.csv", Site.export("S1", 60_000).replace("cortisol", "cortisone"))
                .once();
        site.outbox("dismiss", 1);

        lis.got.clear();
        lis.replies = message -> Receiver.Reply.AA;
        site.drain();
        assertThat(lis.reports()).containsExactly("S1 F, CONE 60.00 F");
    }

    @Test
    void whereTheRouteCannotWithdrawAPersonIsToldTo() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", withdrawals: by-hand"), Site.ROWS);
        site.drop("a.csv", Site.export("S1", 50_000)).drain();
        Cli withdraw = site.outbox("withdraw", 1, 2);
        assertThat(withdraw.exit()).isEqualTo(1);
        assertThat(withdraw.out()).contains("by hand in the LIMS");
        assertThat(site.held()).containsExactly("S1 50.00 withdrawal by-hand", "S1 50.00 withdrawal by-hand");
        assertThat(site.outbox("withdraw", "--all").exit()).isEqualTo(1);

        site.outbox("dismiss", "--all");
        site.drop("b.csv", Site.export("S1", 60_000).replace("cortisol", "cortisone"))
                .drain();
        assertThat(lis.reports()).containsExactly("S1 F, CORT 50.00 F", "S1 F, CONE 60.00 F");
        assertThat(site.files("out")).hasSize(1);
    }

    @Test
    void theSheetsPatientOrderAndTimeGoAndOutlastARerunWithoutOne() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000))
                .drop(
                        "a.samples.csv",
                        "injection,patient,order,collected,acquired\nS1,P|7,O-9,2026-03-02 08:30,2026-03-02 10:12\n")
                .drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();

        assertThat(lis.got)
                .hasSize(2)
                .allSatisfy(got -> assertThat(List.of(
                                got.field("/PATIENT_RESULT/PATIENT/PID-3"),
                                got.obr(2),
                                got.obr(7),
                                got.obx(0, "OBX-14")))
                        .containsExactly("P|7", "O-9", "20260302083000", "20260302083000"));
        assertThat(lis.got).extracting(got -> got.obx(0, "OBX-19")).containsExactly("20260302101200", null);
    }

    @Test
    void aResultMovesToAnotherPatientOnlyAfterItIsWithdrawnFromTheFirst() throws IOException {
        for (String patient : List.of("P1", "P2")) {
            site.drop("a.csv", Site.export("S1", 50_000))
                    .drop("a.samples.csv", "injection,patient\nS1," + patient + "\n")
                    .drain();
        }
        assertThat(site.held()).containsExactly("S1 50.00 withdrawal", "S1 50.00 other-patient");
        assertThat(site.outbox("release", "--all").exit()).isEqualTo(1);
        site.outbox("withdraw", "--all");
        assertThat(site.outbox("release", "--all").exit()).isZero();
        site.drain();

        assertThat(lis.got)
                .extracting(got -> got.field("/PATIENT_RESULT/PATIENT/PID-3") + " " + got.report())
                .containsExactly("P1 S1 F, CORT 50.00 F", "P1 S1 C, CORT 50.00 W", "P2 S1 F, CORT 50.00 F");
    }

    @Test
    void oneNameForTwoPatientsIsHeld() throws IOException {
        site.drop("a.csv", Site.export("a", 50_000, "b", 50_100))
                .drop("a.samples.csv", "injection,sample,patient\na,S1,P1\nb,S1,P2\n")
                .drain();
        assertThat(site.held()).singleElement().asString().endsWith("other-patient");
    }

    @Test
    void aReportIsCompletedAlthoughTheFirstTryWasRefusedAfterALostAnswer() throws IOException {
        site.drop("a.csv", panel(50_000, Site.TOO_HIGH)).drain();
        site.outbox("dismiss", "--all");
        for (Receiver.Reply reply : List.of(Receiver.Reply.HANG_UP, Receiver.Reply.AE)) {
            lis.replies = message -> reply;
            site.once();
        }
        lis.got.clear();
        lis.replies = message -> Receiver.Reply.AA;

        site.outbox("rebuild", site.only("refused"));

        site.drain();
        assertThat(lis.reports()).containsExactly("S1 F, CORT 50.00 F");
    }

    @Test
    void aCorrectionBesideAPreliminaryResultIsCompletedOnceThatIsWithdrawnByHand() throws IOException {
        site.configure("settleSeconds: 0", Site.panel(lis.port(), ", warnings: preliminary, withdrawals: by-hand"));
        site.drop("a.csv", panel(50_000, Site.TOO_HIGH)).drain();
        site.drop("b.csv", Site.export("S1", 55_000)).drain();

        site.outbox("withdraw", site.only("held"));
        site.outbox("dismiss", site.only("held"));

        site.drain();
        assertThat(lis.reports())
                .containsExactly("S1 P, CORT 50.00 F, CONE > P", "S1 A, CORT 55.00 C, CONE > P", "S1 F, CORT 55.00 F");
    }
}
