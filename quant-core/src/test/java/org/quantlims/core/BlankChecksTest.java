package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;

/** What blanks show: contamination and carry-over, each on both sides of its limit. */
class BlankChecksTest {
    private static final String BLANK = "BLANK_TOO_HIGH";
    private static final String CARRY_OVER = "CARRY_OVER";
    private static final LocalDateTime NOON = LocalDateTime.of(2026, 1, 5, 12, 0);

    private static SequenceRows afterBlank(double conc) {
        return SequenceRows.withInternalStandard()
                .blank(conc)
                .standards()
                .unknown("none", 0)
                .unknown("low", 4)
                .unknown("high", 6);
    }

    @Test
    void aBlankCastsDoubtOnResultsUnderTenTimesItself() {
        assertThat(afterBlank(0.2).flagged(BLANK)).isEmpty();
        assertThat(afterBlank(0.5).flagged(BLANK)).containsExactly("none", "low");
        assertThat(afterBlank(0.5).flagged(BLANK, "checks.blank", 60)).isEmpty();
        assertThat(afterBlank(0).blank(0.5).with(Column.EXPERIMENT, "lot 3").flagged(BLANK))
                .isEmpty();
        assertThat(afterBlank(0).blank(0.5).with(Column.EXCLUDE, "wrong vial").flagged(BLANK))
                .isEmpty();
        assertThat(afterBlank(0).blank(0.5).with(Column.IS_AREA, null).flagged(BLANK))
                .containsExactly("none", "low");
    }

    @Test
    void aZeroStandardIsABlankUnderM10() {
        SequenceRows run = afterBlank(0).inject(Role.STANDARD, "zero", 0.0, 0.5);
        assertThat(run.flagged(BLANK)).isEmpty();
        assertThat(run.flagged(BLANK, "calibration.acceptance", "m10")).containsExactly("none", "low");
    }

    @Test
    void standardsInAnAuthenticMatrixAreNoBlanksNoDriftAndNotTheVendorsCurve() {
        SequenceRows run = SequenceRows.withInternalStandard().blank(0.5);
        for (double spike : new double[] {0, 1, 10, 50, 100, 200}) {
            run.inject(Role.STANDARD, "std", spike, 50 + spike);
        }
        run.unknown("s", 60)
                .with(Column.VENDOR_CONC, 10.1)
                .inject(Role.QC, "qc", 2.0, 52.6)
                .inject(Role.QC, "qc", 2.0, 52.61);
        assertThat(Rows.codes(run.run("calibration.matrix", "authentic", "calibration.acceptance", "m10")
                        .results()
                        .get(0)
                        .flags()))
                .doesNotContain(BLANK, "RESPONSE_DRIFT", "VENDOR_DISAGREES");
    }

    @Test
    void inIsotopeDilutionABlankIsHeldAgainstEachSample() {
        SequenceRows run = SequenceRows.withInternalStandard()
                .blank(1)
                .unknown("low", 9)
                .unknown("high", 11)
                .unknown("lost", 1)
                .with(Column.IS_AREA, 100.0)
                .each(Column.IS_CONC, peak -> 50.0);
        assertThat(run.flagged(BLANK, "calibration.model", "ratio", "calibration.weight", "none"))
                .containsExactly("low");
        assertThat(run.flagged("INTERNAL_STANDARD_LOST", "calibration.model", "ratio", "calibration.weight", "none"))
                .containsExactly("lost");
    }

    @Test
    void aBlankBesideSeriesAndOneThatIsSubtracted() {
        SequenceRows run = SequenceRows.plain()
                .blank(2)
                .series("least", 3.5)
                .series("low", 19)
                .series("high", 21);
        assertThat(run.flagged(BLANK)).containsExactly("least", "low");
        assertThat(run.flagged(BLANK, "blanks", "subtract")).containsExactly("least");
        assertThat(SequenceRows.plain()
                        .blank(2)
                        .standards()
                        .unknown("low", 3.9)
                        .unknown("high", 4.1)
                        .flagged(BLANK, "blanks", "subtract"))
                .containsExactly("low");
    }

    @Test
    void carryOverFallsOnTheInjectionAfterALargePeak() {
        // 0.202 after 202 is 0.1 %, and 0.1 % of 150 is 5 % of 3.
        SequenceRows run = SequenceRows.plain()
                .standards()
                .blank(0.202)
                .unknown("first", 2)
                .unknown("large", 150)
                .unknown("raised", 2.9)
                .unknown("excluded", 150)
                .with(Column.EXCLUDE, "clot")
                .unknown("raised too", 2.9)
                .unknown("large too", 150)
                .unknown("safe", 3.1)
                .series("s", 2);
        assertThat(run.flagged(CARRY_OVER)).containsExactly("raised", "raised too");
        assertThat(run.flagged(CARRY_OVER, "checks.carryOver", 6)).isEmpty();
        assertThat(run.unknown("last", 150).series("after", 2).flagged(CARRY_OVER))
                .contains("after");
    }

    @Test
    void aBackgroundThatEveryBlankHasIsNotCarriedOver() {
        assertThat(SequenceRows.plain()
                        .blank(0.15)
                        .standards()
                        .blank(0.15)
                        .unknown("large", 190)
                        .unknown("small", 1.5)
                        .flagged(CARRY_OVER))
                .isEmpty();
    }

    @Test
    void aBlankAfterASmallPeakIsNoCarryOverIfOneAfterTheTopStandardIsCleaner() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .blank(0.01)
                .unknown("small", 3)
                .blank(0.15)
                .unknown("large", 150)
                .unknown("next", 10);
        assertThat(run.flagged(CARRY_OVER)).isEmpty();
        run.rows.edit(SequenceRows.LEVELS.length, peak -> peak.exclude("wrong vial"));
        assertThat(run.flagged(CARRY_OVER)).containsExactly("next");
    }

    @Test
    void theTimesOfInjectionGiveTheOrder() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .blank(0.2)
                .unknown("small", 2)
                .unknown("large", 150)
                .each(Column.ACQUIRED, peak -> NOON.plusMinutes(10L * peak.line()));
        assertThat(run.flagged(CARRY_OVER)).isEmpty();
        run.rows.edit(-2, peak -> peak.set(Column.ACQUIRED, NOON.plusDays(1)));
        assertThat(run.flagged(CARRY_OVER)).containsExactly("small");
    }
}
