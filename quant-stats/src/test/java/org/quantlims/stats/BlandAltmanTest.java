package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The peak flow rates of Bland and Altman (1986), first reading of each meter. Long figures are from R 4. */
class BlandAltmanTest {
    private static final double[] WRIGHT = {
        494, 395, 516, 434, 476, 557, 413, 442, 650, 433, 417, 656, 267, 478, 178, 423, 427
    };
    private static final double[] MINI = {
        512, 430, 520, 428, 500, 600, 364, 380, 658, 445, 432, 626, 260, 477, 259, 350, 451
    };

    @Test
    void givesThePublishedBiasAndItsInterval() {
        BlandAltman agreement = BlandAltman.of(
                0.95,
                IntStream.range(0, 17).mapToDouble(i -> WRIGHT[i] - MINI[i]).toArray());
        assertThat(agreement.differences().mean()).isCloseTo(-2.1, within(0.05));
        assertThat(agreement.differences().sd()).isCloseTo(38.8, within(0.05));
        assertThat(agreement.bias().low()).isCloseTo(-22.0, within(0.05));
        assertThat(agreement.bias().high()).isCloseTo(17.8, within(0.05));
    }

    @Test
    void relativeDifferencesAgreeWithR() {
        BlandAltman agreement = BlandAltman.of(
                0.95,
                IntStream.range(0, 17)
                        .mapToDouble(i -> BlandAltman.relativeDifference(WRIGHT[i], MINI[i]))
                        .toArray());
        assertThat(agreement.differences().mean()).isCloseTo(1.15831412839, within(1e-9));
        assertThat(agreement.bias().low()).isCloseTo(-5.06210644784, within(1e-9));
        assertThat(agreement.bias().high()).isCloseTo(7.37873470462, within(1e-9));
        assertThat(agreement.limits().low()).isCloseTo(-22.55410378669, within(1e-9));
        assertThat(agreement.limits().high()).isCloseTo(24.87073204347, within(1e-9));
    }

    @Test
    void refusesWhatTheFormulasDoNotCover() {
        assertThatThrownBy(() -> BlandAltman.of(0.95, 1)).hasMessageContaining("at least 2");
        assertThatThrownBy(() -> BlandAltman.relativeDifference(0, 0)).hasMessageContaining("above 0");
    }
}
