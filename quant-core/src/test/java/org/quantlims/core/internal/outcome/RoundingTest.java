package org.quantlims.core.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;

class RoundingTest {
    @ParameterizedTest
    @CsvSource({
        "22.11255, 1.2049, 22.1 ± 1.2",
        "0.2601659, 0.03855, 0.260 ± 0.039",
        "5.4321, 0.0996, 5.43 ± 0.10",
        "12345, 1249, 12300 ± 1200",
        "1.005, 0.125, 1.01 ± 0.13",
        "3.21e-9, 1e-10, 0.00000000321 ± 0.00000000010",
        "2.5e7, 9.96e5, 25000000 ± 1000000",
        "30, 0, 30",
        "0.3, 120, 0.3 ± 120.0"
    })
    void theHalfWidthHasTwoDigitsAndTheValueItsPlace(double value, double half, String text) {
        assertThat(Rounding.value(value, new Interval(value - half, value + half)))
                .isEqualTo(text);
    }

    @Test
    void anUnevenIntervalShowsItsEnds() {
        assertThat(Rounding.value(17.2605, new Interval(15.437, 19.294))).isEqualTo("17.3 (15.4 to 19.3)");
        assertThat(Rounding.value(2 / 3.0, null)).isEqualTo("0.6667");
    }

    @ParameterizedTest
    @CsvSource({
        "BELOW, 0.05, <0.05",
        "ABOVE, 200, >200",
        "BELOW, 0.30000000000000004, <0.3",
        "BELOW, 0.03125, <0.03125",
        "BELOW, 0.04704269954, <0.0471",
        "ABOVE, 3.98765432, >3.98",
        "BELOW, 1e-9, <0.000000001"
    })
    void aComputedLimitIsRoundedSoThatTheClaimStaysTrue(Result.Qualifier side, double limit, String text) {
        assertThat(Rounding.bound(side, limit)).isEqualTo(text);
    }
}
