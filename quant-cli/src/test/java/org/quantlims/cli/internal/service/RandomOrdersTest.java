package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.order.Order;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Selection;

/** Plays seeded days of exports, orders, cancellations, outages and releases, and checks what reaches the LIMS against the orders alone. */
class RandomOrdersTest {
    private static final List<String> SAMPLES = List.of("S1", "S2", "S3");
    private static final List<String> CODES = List.of("CORT", "CONE");

    @TempDir
    Path folder;

    @AutoClose
    private OrderingLims lims;

    /** The last value that was measured, and the order that the first result went with, by sample and code. */
    private final Map<List<String>, String> measured = new HashMap<>();

    private final Map<List<String>, String> firstOrders = new HashMap<>();
    private final Map<List<String>, String> inLims = new HashMap<>();
    private int counter;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void onlyWhatIsOrderedGoesAndAllOfThatArrives(long seed) throws Exception {
        Random random = new Random(seed);
        lims = new OrderingLims(folder);
        for (int step = 0; step < 25; step++) {
            String sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
            String code = CODES.get(random.nextInt(CODES.size()));
            switch (random.nextInt(6)) {
                case 0, 1 -> measure(sample);
                case 2, 3 -> {
                    if (openOrder(sample, code) == null) {
                        lims.order(sample, code, "o" + ++counter);
                    }
                }
                case 4 -> Optional.ofNullable(openOrder(sample, code)).ifPresent(lims::cancel);
                default -> lims.decide(Decision.RELEASE, Selection.ALL);
            }
            run(random.nextInt(4) == 0);
        }
        run(false);
        measured.forEach((test, value) -> {
            String open = openOrder(test.get(0), test.get(1));
            if (open != null && open.equals(firstOrders.getOrDefault(test, open))) {
                assertThat(inLims.get(test)).as("seed %d, %s", seed, test).isEqualTo(value);
            }
        });
    }

    private void measure(String sample) throws IOException {
        int value = 20 + ++counter;
        lims.site.drop(
                counter + ".csv",
                Site.both(Site.export(sample, 1000 * value), Site.export(sample, 1000 * (value + 100))));
        measured.put(List.of(sample, "CORT"), String.valueOf(value));
        measured.put(List.of(sample, "CONE"), String.valueOf(value + 100));
    }

    private String openOrder(String sample, String code) {
        return lims.orders.stream()
                .filter(order -> order.sample().equals(sample) && code.equals(order.code()) && !order.cancelled())
                .map(Order::number)
                .findFirst()
                .orElse(null);
    }

    private void run(boolean down) throws Exception {
        lims.hindrance = samples -> {
            if (down) {
                throw new IOException("down");
            }
        };
        lims.stored.clear();
        lims.once();
        for (Observation result :
                lims.stored.stream().filter(result -> !result.repeated()).toList()) {
            List<String> test = List.of(result.sample(), result.code());
            assertThat(down).isFalse();
            assertThat(result.order()).isEqualTo(openOrder(result.sample(), result.code()));
            assertThat(firstOrders.computeIfAbsent(test, first -> result.order()))
                    .isEqualTo(result.order());
            assertThat(SimulatedLims.plain(result.text())).isEqualTo(measured.get(test));
            inLims.put(test, SimulatedLims.plain(result.text()));
        }
    }
}
