package org.quantlims.internal.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.internal.service.outbox.Reconciliation;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Store;

/** What the service promises to whoever writes a {@link Delivery}. */
class DeliveryPromisesTest {
    @Test
    void oneThatDeclaresNoAbilitiesIsGivenOnlyPlainFinalResults() throws IOException {
        Tables.Plain delivery = new Tables.Plain();

        List<Item> held = heldAfter(delivery, "<10", "failed", "40 with a warning", "50", "70 of cortisone", "60");

        assertThat(delivery.given).extracting(Observation::text).containsExactly("50", "70");
        assertThat(delivery.given)
                .allMatch(one -> one.standing() == Observation.Standing.FINAL && !one.partial() && !one.withdrawn());
        assertThat(held)
                .extracting(item -> item.summary() + " " + item.cause())
                .containsExactly("S1 cortisol 60 ng/mL by-hand");
    }

    @Test
    void oneThatCannotMakeAMessageHoldsItsResultsAndNoOthers() throws IOException {
        Tables.Plain delivery = new Tables.Plain() {
            @Override
            public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
                if (observations.get(0).code().equals("CORT")) {
                    throw new IllegalStateException("no template");
                }
                return super.prepare(id, time, observations);
            }
        };

        List<Item> held = heldAfter(delivery, "50", "70 of cortisone");

        assertThat(held).singleElement().satisfies(item -> {
            assertThat(item.summary()).isEqualTo("S1 cortisol 50 ng/mL");
            assertThat(item.cause()).isEqualTo("by-hand");
            assertThat(item.note()).contains("could not make its message", "no template");
        });
        assertThat(delivery.given).extracting(Observation::text).containsExactly("70");
    }

    @Test
    void oneThatLosesAResultInSplittingHoldsItsResults() throws IOException {
        Tables.Plain delivery = new Tables.Plain() {
            @Override
            public List<List<Observation>> split(List<Observation> observations) {
                return List.of();
            }
        };

        assertThat(heldAfter(delivery, "50"))
                .singleElement()
                .satisfies(item -> assertThat(item.note()).contains("each result once"));
    }

    /** Offers each result as a batch of its own. */
    private static List<Item> heldAfter(Delivery delivery, String... results) throws IOException {
        try (Store store = Store.scratch(null, Clock.systemUTC())) {
            long batch = 0;
            for (ReportedResult result : Stream.of(results).map(Tables::result).toList()) {
                Arrival arrival = new Arrival(
                        new Version(++batch, 1),
                        List.of(result),
                        Map.of(),
                        Set.of(),
                        Set.of(),
                        0,
                        false,
                        any -> Set.of());
                store.update(transaction -> Reconciliation.offer(
                        transaction,
                        List.of(Tables.destination(delivery, null)),
                        arrival,
                        new ControlResults(List.of(), Set.of()),
                        "archive"));
            }
            List<Item> held = new ArrayList<>();
            store.update(transaction -> transaction.items().visit(Item.Stage.HELD, null, held::add));
            return held;
        }
    }
}
