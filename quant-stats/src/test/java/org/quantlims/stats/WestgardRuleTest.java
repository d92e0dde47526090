package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WestgardRuleTest {
    private static final int RUNS = 400_000;

    /**
     * With the normal tails a = 0.158655, b = 0.0227501 and c = 0.0013499 beyond 1, 2 and 3 SD, the rates are 2c, 2b², 2b²,
     * 2a⁴ and 2/2¹⁰. The default three reject 1 − (1 − 2c)² + 4(b − c)² of good runs with two controls.
     */
    @ParameterizedTest
    @CsvSource({
        "1-3s, 1, 0.0026998",
        "2-2s, 2, 0.0010351",
        "R-4s, 2, 0.0010351",
        "4-1s, 4, 0.0012672",
        "10x, 10, 0.0019531",
        "1-3s 2-2s R-4s, 2, 0.0072242"
    })
    void goodRunsAreRejectedAsOftenAsTheorySays(String names, int controls, double rate) {
        List<WestgardRule> rules =
                Stream.of(names.split(" ", -1)).map(WestgardRule::of).toList();
        Random random = new Random(1981);
        int rejected = 0;
        for (int run = 0; run < RUNS; run++) {
            List<Double> z = new ArrayList<>();
            boolean broken = false;
            while (z.size() < controls) {
                z.add(random.nextGaussian());
                broken |= rules.stream().anyMatch(rule -> rule.isBrokenByLast(z));
            }
            rejected += broken ? 1 : 0;
        }
        assertThat((double) rejected / RUNS).isCloseTo(rate, within(4 * Math.sqrt(rate / RUNS)));
    }

    @Test
    void onlyTheLastValueCanCompleteAPattern() {
        assertThat(WestgardRule.of("2-2s").isBrokenByLast(List.of(2.5, 2.5, 0.0)))
                .isFalse();
        assertThat(WestgardRule.of("1-3s").isBrokenByLast(List.of())).isFalse();
        assertThatThrownBy(() -> WestgardRule.of("1-2s")).hasMessageContaining("10x");
    }
}
