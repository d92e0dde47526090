package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.quantlims.cli.internal.Cli;

/** What a decision at one destination means for the other. */
class TwoDestinationsTest extends SiteWithLims {
    private static final String TWO_WARNINGS = Site.export("S1", 300_000, "S2", 300_001);

    private Receiver other;

    @BeforeEach
    void addOne() throws Exception {
        other = new Receiver();
        site.configure(
                "settleSeconds: 0", Site.hl7(lis.port(), ", name: lis"), Site.hl7(other.port(), ", name: other"));
    }

    @AfterEach
    void stopIt() throws IOException {
        other.close();
    }

    private long held(String delivery, String sample) {
        List<Long> numbers = site.items("held").stream()
                .filter(item -> item.get("delivery").asString().equals(delivery)
                        && item.at("/results/0/sample").asString().equals(sample))
                .map(item -> item.get("number").asLong())
                .toList();
        assertThat(numbers).hasSize(1);
        return numbers.get(0);
    }

    @Test
    void aReleaseInBulkLeavesTheCopyOfADismissedResultHeld() throws IOException {
        site.drop("a.csv", TWO_WARNINGS).drain();

        assertThat(site.outbox("dismiss", held("lis", "S1")).out()).contains("--everywhere", "other");
        assertThat(site.outbox("release", "--batch", 1).exit()).isEqualTo(1);
        site.outbox("release", "--flag", "ABOVE_RANGE");
        site.outbox("release", "--all");
        site.drain();

        assertThat(lis.briefs()).containsExactly("S2 > F");
        assertThat(other.briefs()).containsExactly("S2 > F");
        assertThat(site.held()).containsExactly("S1 >200 dismissed-elsewhere");

        site.outbox("release", held("other", "S1"));
        site.drain();
        assertThat(other.briefs()).containsExactly("S2 > F", "S1 > F");
    }

    @Test
    void everywhereDecidesOnTheCopiesToo() throws IOException {
        site.drop("a.csv", TWO_WARNINGS).drain();

        assertThat(site.outbox("dismiss", held("lis", "S1"), "--everywhere").exit())
                .isZero();
        assertThat(site.outbox("release", held("lis", "S2"), "--everywhere").exit())
                .isZero();
        site.drain();

        assertThat(site.held()).isEmpty();
        assertThat(lis.briefs()).containsExactly("S2 > F");
        assertThat(other.briefs()).containsExactly("S2 > F");
    }

    @Test
    void givingUpWhatOneReceiverCannotTakeSaysNothingAgainstTheValue() throws IOException {
        site.configure(
                "settleSeconds: 0",
                Site.hl7(lis.port(), ", name: lis, units: {cortisol: ug/L}"),
                Site.hl7(other.port(), ", name: other"));
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();

        site.outbox("dismiss", held("lis", "S1"));
        assertThat(site.outbox("release", "--all").exit()).isZero();
        site.drain();

        assertThat(other.briefs()).containsExactly("S1 > F");
    }

    @Test
    void aWithdrawalFromOneAsksForOneFromTheOther() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();

        site.outbox("withdraw", lis.got.get(0).id());
        site.drain();

        assertThat(lis.briefs()).containsExactly("S1 50.00 F", "S1 50.00 W");
        assertThat(other.briefs()).containsExactly("S1 50.00 F");
        assertThat(site.held()).containsExactly("S1 50.00 withdrawal");
        assertThat(site.outbox("show", held("other", "S1")).out()).contains("withdrawn from lis");

        site.outbox("withdraw", "--all");
        site.drain();
        assertThat(other.briefs()).containsExactly("S1 50.00 F", "S1 50.00 W");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aWithdrawalEverywhereLeavesNothingToDecide() throws IOException {
        site.drop("a.csv", Site.export("S1", 50_000)).drain();

        assertThat(site.outbox("withdraw", lis.got.get(0).id(), "--everywhere").exit())
                .isZero();
        site.drain();

        assertThat(other.briefs()).containsExactly("S1 50.00 F", "S1 50.00 W");
        assertThat(site.held()).isEmpty();
    }

    @Test
    void aResultThatComesAgainSaysWhoDismissedItAndWhy() throws IOException {
        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();
        site.outbox("dismiss", held("lis", "S1"), "--everywhere", "--reason", "haemolysed");

        site.drop("a.csv", Site.export("S1", Site.TOO_HIGH)).drain();

        for (String delivery : List.of("lis", "other")) {
            Cli shown = site.outbox("show", held(delivery, "S1"));
            assertThat(shown.out())
                    .contains(System.getProperty("user.name") + " dismissed the same result in batch 1 (haemolysed)");
        }
    }
}
