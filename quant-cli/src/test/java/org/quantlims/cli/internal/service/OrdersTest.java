package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.order.Order;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Selection;

/** What orders mean for the results of the service. Each expected value is a simulated area over 1000. */
class OrdersTest {
    @TempDir
    Path folder;

    @AutoClose
    private OrderingLims lims;

    private Site site;

    @BeforeEach
    void install() throws IOException {
        lims = new OrderingLims(folder);
        site = lims.site;
    }

    private void dropBoth(String name, int cortisol, int cortisone) throws IOException {
        site.drop(name, Site.both(Site.export("S1", cortisol), Site.export("S1", cortisone)));
    }

    private String batchState() {
        return Cli.run("batches", site.config, "--format", "json")
                .json()
                .at("/batches/0/state")
                .asString();
    }

    @Test
    void twoTestsOfOneSpecimenGoUnderTheirOwnOrders() throws Exception {
        lims.order("S1", "CORT", "o1");
        lims.order("S1", "CONE", "o2");
        lims.order("S9", "CORT", "o9");
        dropBoth("a.csv", 50_000, 60_000);

        assertThat(lims.once()).containsExactly("S1: CORT 50 final o1 P1, CONE 60 final o2 P1");
        assertThat(lims.stored.get(1).references()).isEqualTo(Map.of("id", "o2"));
        assertThat(lims.questions).containsExactly(Set.of("S1"));
        List<String> archived = site.files("done").stream()
                .filter(name -> name.contains("/orders-"))
                .toList();
        assertThat(archived).hasSize(1);
        assertThat(Files.readString(folder.resolve("done").resolve(archived.get(0))))
                .contains("o1", "o2")
                .doesNotContain("o9");
        assertThat(Cli.run(
                                "verify",
                                folder.resolve("done").resolve(archived.get(0)).getParent())
                        .exit())
                .isZero();
    }

    @Test
    void aTestThatWasNotOrderedIsListedNeedsNobodyAndGoesIfItIsAdded() throws Exception {
        lims.order("S1", "CORT", "o1");
        dropBoth("a.csv", 50_000, 60_000);

        assertThat(lims.once()).containsExactly("S1: CORT 50 final o1 P1");
        assertThat(site.held()).containsExactly("S1 60.00 not-ordered");
        assertThat(site.status().json().get("held").asInt()).isZero();
        assertThat(batchState()).isEqualTo("done");
        site.outbox("dismiss", "--all");
        int held = site.journal("held").size();
        assertThat(lims.once()).isEmpty();
        assertThat(site.journal("held")).hasSize(held);

        lims.later = Duration.ofDays(6);
        lims.order("S1", "CONE", "o2");
        assertThat(lims.once()).containsExactly("S1: CONE 60 final o2 P1, CORT 50 repeated o1 P1");
    }

    @Test
    void aTestThatIsNotOrderedWithinSevenDaysIsGivenUp() throws Exception {
        lims.order("S1", "CORT", "o1");
        dropBoth("a.csv", 50_000, 60_000);
        lims.once();
        lims.later = Duration.ofDays(7).plusMinutes(1);
        lims.once();
        lims.order("S1", "CONE", "o2");

        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).isEmpty();
        assertThat(site.journal("never-ordered")).hasSize(1);
    }

    @Test
    void anUnknownSpecimenIsHeldUntilItsOrderComesAndAWarningOutlastsThat() throws Exception {
        site.drop("a.csv", Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).containsExactly("S1 50.00 no-order", "S2 >200 no-order");
        assertThat(batchState()).isEqualTo("review");

        lims.order("S1", "CORT", "o1");
        lims.order("S2", "CORT", "o2");
        assertThat(lims.once()).containsExactly("S1: CORT 50 final o1 P1");
        assertThat(site.held()).containsExactly("S2 >200");
    }

    @Test
    void aReleaseAsksAgainAndIsRememberedUntilThereIsAnOrder() throws Exception {
        lims.order("S1", "CORT", "o1");
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH));
        lims.once();
        lims.cancel("o1");

        assertThat(site.outbox("release", "--all").exit()).isZero();
        assertThat(batchState()).isEqualTo("sending");
        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).containsExactly("S1 >200 order-cancelled");

        lims.order("S1", "CORT", "o2");
        assertThat(lims.once()).containsExactly("S1: CORT >200 final o2 P1");
    }

    @Test
    void anAnswerThatIsOlderThanAReleaseSendsNothing() throws Exception {
        lims.order("S1", "CORT", "o1");
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH));
        lims.hindrance = samples -> {
            lims.cancel("o1");
            site.outbox("release", "--all");
        };
        assertThat(lims.once()).isEmpty();
        lims.hindrance = samples -> {};
        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).containsExactly("S1 >200 order-cancelled");
    }

    @Test
    void aCorrectionAndAWithdrawalKeepTheFirstOrder() throws Exception {
        lims.order("S1", "CORT", "o1");
        site.drop("a.csv", Site.export("S1", 50_000));
        lims.once();
        lims.order("S1", "CORT", "o2");
        site.drop("b.csv", Site.export("S1", 55_000));
        assertThat(lims.once()).containsExactly("S1: CORT 55 corrected o1 P1");
        assertThat(lims.stored.get(1).sentBefore())
                .extracting(Observation::text)
                .containsExactly("50.00");

        lims.orders.clear();
        site.drop("c.csv", Site.export("S1", 57_000));
        assertThat(lims.once()).containsExactly("S1: CORT 57 corrected o1 P1");
        assertThat(lims.stored.get(2).sentBefore())
                .extracting(Observation::text)
                .containsExactly("55.00");

        lims.withdrawLastMessage();
        assertThat(lims.once()).containsExactly("S1: CORT 57 withdrawn o1 P1");
        assertThat(lims.stored.get(3).references()).isEqualTo(Map.of("id", "o1"));
    }

    @Test
    void aResultWhosePatientIsInDoubtIsHeld() throws Exception {
        lims.order("S1", "CORT", "o1");
        lims.order("S2", "CORT", "o2");
        lims.order("S2", "CORT", "o3");
        lims.orders.add(Order.ofTest("S3", "CORT").specimen("tube-1").build());
        lims.orders.add(Order.ofTest("S3", "CONE").specimen("tube-2").build());
        lims.order("S4", "CORT", "o4");
        lims.order("S4", "CORT", "o5");
        lims.order("S5", "CORT", "o6");
        site.drop("a.samples.csv", "sample,patient,order\nS1,P2,\nS4,P1,o5\nS5,P1,o7\n")
                .drop("a.csv", Site.export("S1", 50_000, "S2", 60_000, "S3", 70_000, "S4", 80_000, "S5", 90_000));

        assertThat(lims.once()).containsExactly("S4: CORT 80 final o5 P1");
        assertThat(site.held())
                .containsExactly(
                        "S1 50.00 other-patient",
                        "S2 60.00 other-patient",
                        "S3 70.00 other-patient",
                        "S5 90.00 other-patient");

        lims.cancel("o3");
        site.outbox("release", "--all");
        assertThat(lims.once()).containsExactly("S2: CORT 60 final o2 P1");
    }

    @Test
    void aSourceThatFailsLosesNothingAndTheStatusSaysSo() throws Exception {
        lims.order("S1", "CORT", "o1");
        site.drop("a.csv", Site.export("S1", 50_000));
        lims.hindrance = samples -> {
            throw new IOException("connection refused");
        };
        assertThat(lims.service().runOnce()).isFalse();
        assertThat(site.status().out()).contains("batch 1 waits: connection refused");
        lims.hindrance = samples -> {
            throw new IllegalStateException("garbled");
        };
        assertThat(lims.once()).isEmpty();

        lims.hindrance = samples -> {};
        assertThat(lims.once()).containsExactly("S1: CORT 50 final o1 P1");
        assertThat(site.status().json().get("problems")).isEmpty();
    }

    @Test
    void aRerunOvertakesAResultThatStillWaitsForItsOrder() throws Exception {
        site.drop("a.csv", Site.export("S1", 50_000));
        lims.once();
        site.drop("b.csv", Site.export("S1", 55_000));
        lims.once();
        lims.order("S1", "CORT", "o1");

        assertThat(lims.once()).containsExactly("S1: CORT 55 final o1 P1");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aSlowAnswerHoldsUpNoOtherBatchAndALateOrderFreesItsResult() throws Exception {
        CountDownLatch answered = new CountDownLatch(1);
        lims.hindrance = samples -> {
            if (samples.contains("S1")) {
                Uninterruptibles.awaitUninterruptibly(answered);
            }
        };
        lims.order("S1", "CORT", "o1");
        Service service = lims.service();
        Thread running = new Thread(new FutureTask<Void>(() -> {
            service.run();
            return null;
        }));
        running.start();
        try {
            site.drop("a.csv", Site.export("S1", 50_000));
            Site.await("the first question", () -> !lims.questions.isEmpty());
            site.drop("b.csv", Site.export("S2", 60_000));
            Site.await("the second batch's answer", () -> site.held().contains("S2 60.00 no-order"));
            lims.order("S2", "CORT", "o2");
            Site.await("the second batch", () -> lims.reports.size() == 1);
            answered.countDown();
            Site.await("the first batch", () -> lims.reports.size() == 2);
        } finally {
            answered.countDown();
            service.stop();
            running.join();
        }
        assertThat(lims.reports).containsExactly("S2: CORT 60 final o2 P1", "S1: CORT 50 final o1 P1");
    }

    @Test
    void whatAPersonChangedInTheLimsIsHeldAndTheRestGoes() throws Exception {
        lims.order("S1", "CORT", "o1");
        lims.order("S1", "CONE", "o2");
        dropBoth("a.csv", 50_000, 60_000);
        lims.once();
        lims.changedByHand.add("CORT");
        dropBoth("b.csv", 55_000, 65_000);

        assertThat(lims.once()).containsExactly("S1 partial: CONE 65 corrected o2 P1, CORT 50 repeated o1 P1");
        assertThat(site.held()).containsExactly("S1 55.00 changed-in-lims");
        site.outbox("release", "--all");
        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).containsExactly("S1 55.00 changed-in-lims");

        lims.decide(Decision.DISMISS, Selection.ALL);
        assertThat(lims.once()).singleElement().asString().startsWith("S1: ").doesNotContain("55");
    }

    @Test
    void aWithdrawalOfWhatAPersonChangedIsHeldToo() throws Exception {
        lims.order("S1", "CORT", "o1");
        site.drop("a.csv", Site.export("S1", 50_000));
        lims.once();
        lims.changedByHand.add("CORT");
        lims.withdrawLastMessage();

        assertThat(lims.once()).isEmpty();
        assertThat(site.held()).containsExactly("S1 50.00 withdrawal changed-in-lims");
    }

    @Test
    void controlsGoWithoutAnOrderAndNeverCorrectThoseOfAnotherRun() throws Exception {
        lims.order("S1", "CORT", "o1");
        String controls = "QC-low,cortisol,qc,30,31000\nQC-low,cortisol,qc,30,29000\n";
        site.drop("a.csv", Site.export("S1", 50_000) + controls);
        assertThat(lims.once()).hasSize(1);

        lims.takesControls = true;
        site.drop("b.csv", Site.export("S1", 51_000) + controls).drop("c.csv", Site.export("S1", 52_000) + controls);
        lims.once();
        List<Observation> sent =
                lims.stored.stream().filter(result -> result.control() != null).toList();
        assertThat(sent)
                .extracting(
                        result -> result.control() + " " + SimulatedLims.plain(result.text()) + " " + result.standing())
                .containsExactly("QC-low 31 FINAL", "QC-low 29 FINAL", "QC-low 31 FINAL", "QC-low 29 FINAL");
        assertThat(sent).extracting(Observation::sample).doesNotHaveDuplicates();

        site.drop("c.csv", Site.export("S1", 52_000) + controls);
        assertThat(lims.once()).isEmpty();
    }
}
