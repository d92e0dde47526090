package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;

/** The checks whose limits follow the run's own scatter. */
class RunScatterChecksTest {
    private static final String OFF = "INTERNAL_STANDARD_OFF";
    private static final String SHIFT = "INTERNAL_STANDARD_SHIFT";
    private static final String ION = "ION_RATIO_OFF";

    /** Samples of 20, whose internal standards are at these per cents of the standards'. */
    private static SequenceRows samplesAt(double... perCent) {
        SequenceRows run = SequenceRows.withInternalStandard().standards();
        for (double share : perCent) {
            run.unknown("at " + (int) share, 0.2 * share).with(Column.IS_AREA, SequenceRows.INTERNAL * share / 100);
        }
        return run;
    }

    @Test
    void eightSamplesAreJudgedAgainstTheirOwnMedian() {
        SequenceRows run = samplesAt(55, 57, 70, 70, 70, 70, 83, 85);
        // The median absolute deviation in logs is ln(83/70)/2, which makes 4 robust SD over 50 %.
        assertThat(run.flagged(OFF)).isEmpty();
        SequenceRows tight = samplesAt(55, 57, 70, 70, 70, 70, 70, 83, 85);
        assertThat(tight.flagged(OFF)).containsExactly("at 55", "at 85");
        assertThat(tight.flagged(OFF, "checks.internalStandard.low", 56)).containsExactly("at 55");
        assertThat(tight.flagged(OFF, "checks.internalStandard.high", 150)).isEmpty();
        assertThat(samplesAt(55, 70, 70, 70, 70, 70, 85).flagged(OFF)).isEmpty();
    }

    @Test
    void halfOffTheMedianIsFlaggedHoweverTheSamplesScatter() {
        assertThat(samplesAt(49, 51, 70, 100, 100, 130, 149, 151).flagged(OFF)).containsExactly("at 49", "at 151");
    }

    @Test
    void aShiftThatAllSamplesShareIsOneCause() {
        SequenceRows run = samplesAt(37, 38, 39, 40, 41, 42, 43, 44);
        assertThat(run.run().causes()).singleElement().satisfies(cause -> {
            assertThat(cause.code()).isEqualTo(SHIFT);
            assertThat(cause.results()).isEqualTo(8);
            assertThat(cause.message()).contains("\"a\"");
        });
        assertThat(run.run("checks.internalStandard.shift", 65).causes()).isEmpty();
        assertThat(samplesAt(40, 41, 42).flagged(SHIFT)).isEmpty();
    }

    /** Welch's t is 2.87 on 7 degrees of freedom, and p < 0.001 needs 5.41. */
    @Test
    void aShiftThatChanceMayExplainLeavesTheSamplesJudgedAgainstTheStandards() {
        SequenceRows run = samplesAt(40, 41, 42, 43, 44, 100, 110, 120);
        assertThat(run.flagged(SHIFT)).isEmpty();
        assertThat(run.flagged(OFF)).containsExactly("at 40", "at 41", "at 42", "at 43", "at 44");
    }

    /** Standards whose ratio to the area is this share above and below 0.4 by turns, and samples at these per cents of 0.4. */
    private static SequenceRows ratios(Column column, double scatter, int... perCent) {
        int[] count = {0};
        SequenceRows run = SequenceRows.plain()
                .standards()
                .each(column, peak -> 0.4 * peak.area() * Math.exp(scatter * Math.signum(count[0]++ - 3)));
        for (int share : perCent) {
            run.unknown("at " + share, 20).with(column, 80.0 * share);
        }
        return run;
    }

    @Test
    void theLimitOfTheIonRatioIsFourSdsBetween15And30PerCent() {
        int[] samples = {69, 71, 79, 81, 84, 86};
        assertThat(ratios(Column.CONFIRM_AREA, 0.01, samples).flagged(ION)).hasSize(5);
        assertThat(ratios(Column.CONFIRM_AREA, 0.05, samples).flagged(ION)).containsExactly("at 69", "at 71", "at 79");
        assertThat(ratios(Column.CONFIRM_AREA, 0.1, samples).flagged(ION)).containsExactly("at 69");
        assertThat(ratios(Column.CONFIRM_AREA, 0.01, samples).flagged(ION, "checks.ionRatio", 30))
                .containsExactly("at 69");
    }

    @Test
    void inASeriesOnlyTheUnspikedPortionHasTheNarrowLimit() {
        SequenceRows run =
                SequenceRows.plain().standards().series("unspiked", 50).series("spiked", 50);
        run.each(
                Column.CONFIRM_AREA,
                peak -> peak.area()
                        * (peak.role() == Role.ADDITION
                                        && (peak.conc() == 0) == peak.sample().equals("unspiked")
                                ? 0.32
                                : 0.4));
        assertThat(run.flagged(ION)).containsExactly("unspiked");
    }

    @Test
    void theLimitOfThePeakShapeHasNoCap() {
        int[] samples = {84, 86, 114, 116, 139, 141};
        assertThat(ratios(Column.HEIGHT, 0.01, samples).flagged("PEAK_SHAPE_OFF"))
                .containsExactly("at 84", "at 116", "at 139", "at 141");
        assertThat(ratios(Column.HEIGHT, 0.1, samples).flagged("PEAK_SHAPE_OFF"))
                .containsExactly("at 141");
    }

    private static SequenceRows oneSteepSeriesAfter(SequenceRows run, int others, double slope) {
        for (int i = 0; i < others; i++) {
            run.series("s" + i, 50 + i);
        }
        for (int added = 0; added <= 100; added += 25) {
            run.inject(Role.ADDITION, "odd", (double) added, 40 + slope * added);
        }
        return run;
    }

    @Test
    void aSlopeIsJudgedAmongFiveSeriesWithAnInternalStandard() {
        String code = "SLOPE_UNLIKE_RUN";
        assertThat(oneSteepSeriesAfter(SequenceRows.withInternalStandard(), 4, 1.3)
                        .flagged(code))
                .containsExactly("odd");
        assertThat(oneSteepSeriesAfter(SequenceRows.withInternalStandard(), 4, 0.7)
                        .flagged(code))
                .containsExactly("odd");
        assertThat(oneSteepSeriesAfter(SequenceRows.withInternalStandard(), 4, 1.2)
                        .flagged(code))
                .isEmpty();
        assertThat(oneSteepSeriesAfter(SequenceRows.withInternalStandard(), 3, 2)
                        .flagged(code))
                .isEmpty();
        assertThat(oneSteepSeriesAfter(SequenceRows.plain(), 4, 2).flagged(code))
                .isEmpty();
    }

    @Test
    void aPooledRunIsToldOfASecondUnspikedPortion() {
        SequenceRows run = SequenceRows.plain();
        for (int i = 0; i < 8; i++) {
            run.series("s" + i, 50 + i);
        }
        assertThat(run.run().flags().toString()).doesNotContain("second unspiked");
        assertThat(run.run("addition.noise", "run").flags().toString()).contains("second unspiked");
        run.inject(Role.ADDITION, "s0", 0.0, 50);
        assertThat(run.run("addition.noise", "run").flags().toString()).doesNotContain("second unspiked");
    }
}
