package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class OneWayAnovaTest {
    /** The mean squares are those of R's anova(lm(value ~ run)). */
    @Test
    void runsMayDifferInSize() {
        OneWayAnova anova = OneWayAnova.of(List.of(
                        new double[] {10.1, 10.4, 9.8, 10.0},
                        new double[] {11.2, 10.9},
                        new double[] {9.5},
                        new double[] {10.6, 10.2, 10.7}))
                .orElseThrow();
        assertThat(anova.meanSquareBetween()).isCloseTo(0.69050000000000, within(1e-12));
        assertThat(anova.meanSquareWithin()).isCloseTo(0.06208333333333, within(1e-12));
        assertThat(anova.replicates()).isCloseTo(7.0 / 3, within(1e-12));
        assertThat(anova.intermediateSd()).isCloseTo(0.57567765451228, within(1e-12));
    }

    @Test
    void runsThatAgreeBetterThanTheirReplicatesAddNothing() {
        OneWayAnova anova = OneWayAnova.of(List.of(new double[] {9, 11}, new double[] {11, 9}))
                .orElseThrow();
        assertThat(anova.betweenRunSd()).isZero();
        assertThat(anova.intermediateSd()).isCloseTo(Math.sqrt(2), within(1e-15));
    }

    @Test
    void leadingDigitsCostNoPrecision() {
        OneWayAnova anova = OneWayAnova.of(
                        List.of(new double[] {1e15, 1e15 + 1, 1e15 + 1}, new double[] {1e15 + 2, 1e15 + 3, 1e15 + 2}))
                .orElseThrow();
        assertThat(anova.meanSquareBetween()).isCloseTo(25.0 / 6, within(1e-12));
        assertThat(anova.meanSquareWithin()).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void oneRunOrNoReplicateGivesNoAnalysis() {
        assertThat(OneWayAnova.of(List.of(new double[] {1, 2}))).isEmpty();
        assertThat(OneWayAnova.of(List.of(new double[] {1}, new double[] {2}))).isEmpty();
    }
}
