package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** The checks of the internal standard. */
class InternalStandardChecksTest {
    private static final String LOST = "INTERNAL_STANDARD_LOST";
    private static final String OFF = "INTERNAL_STANDARD_OFF";
    private static final String UNUSED = "INTERNAL_STANDARD_UNUSED";

    private static SequenceRows samplesAt(double... perCent) {
        SequenceRows run = SequenceRows.withInternalStandard().standards();
        for (double share : perCent) {
            run.unknown("at " + (int) share, 0.2 * share).with(Column.IS_AREA, SequenceRows.INTERNAL * share / 100);
        }
        return run;
    }

    @Test
    void underATenthFailsAndOutsideTheWindowWarns() {
        SequenceRows run = samplesAt(9, 10, 49, 50, 150, 151);
        assertThat(run.flagged(LOST)).containsExactly("at 9");
        assertThat(run.flagged(OFF)).containsExactly("at 10", "at 49", "at 151");
        Result lost = run.run().results().get(0);
        assertThat(lost.status()).isEqualTo(Status.FAILED);
        assertThat(lost.estimate()).isNull();
        assertThat(lost.flags().get(0).message()).contains("gives 9 %", "limit of 10 %");
    }

    @Test
    void whereMostSamplesAreOffTheMessageBlamesTheirMatrix() {
        assertThat(samplesAt(40, 41, 42, 60).run().results().get(0).flags().toString())
                .contains("Most samples");
        assertThat(samplesAt(40, 61, 62, 60).run().results().get(0).flags().toString())
                .contains(OFF)
                .doesNotContain("Most samples");
    }

    @Test
    void theLimitsAreKeysAndALostCheckThatIsOffSetsNothingAside() {
        SequenceRows run = samplesAt(9, 45, 160);
        assertThat(run.flagged(OFF, "checks.internalStandard.low", 40, "analytes.a.checks.internalStandard.high", 200))
                .isEmpty();
        assertThat(run.flagged(LOST, "checks.internalStandard.lost", 46)).containsExactly("at 9", "at 45");
        Result kept = run.run("checks.disable", List.of(LOST)).results().get(0);
        assertThat(kept.value()).isCloseTo(20, within(0.5));
        assertThat(Rows.codes(kept.flags())).contains(OFF);
        assertThatThrownBy(() -> run.run("checks.internalStandard.high", 1.5)).hasMessageContaining("above 100");
    }

    @Test
    void lessThatWasAddedOrInjectedOnPurposeIsAllowedFor() {
        SequenceRows run = SequenceRows.withInternalStandard()
                .standards()
                .unknown("less", 1)
                .with(Column.IS_AREA, 2500.0)
                .each(Column.IS_CONC, peak -> 20.0)
                .with(Column.IS_CONC, 1.0)
                .unknown("small", 5)
                .with(Column.IS_AREA, 10_000.0)
                .with(Column.IS_CONC, 20.0)
                .each(Column.INJECTION_VOLUME, peak -> 10.0)
                .with(Column.INJECTION_VOLUME, 2.0);
        assertThat(run.run().results()).extracting(Result::status).containsOnly(Status.OK);
    }

    @Test
    void aLostStandardIsLeftOutALostQcFailsAndADoubleBlankIsExempt() {
        Calibration curve = SequenceRows.withInternalStandard()
                .standards()
                .inject(Role.STANDARD, "lost", 20.0, 0.01)
                .with(Column.IS_AREA, 100.0)
                .inject(Role.QC, "qc", 20.0, 0.04)
                .with(Column.IS_AREA, 100.0)
                .blank(0.05)
                .with(Column.IS_AREA, 100.0)
                .run()
                .calibrations()
                .get(0);
        assertThat(curve.standards())
                .filteredOn(standard -> !standard.used())
                .extracting(Calibration.Check::sample)
                .containsExactly("lost");
        assertThat(curve.qcs().get(0).injections().get(0).passed()).isFalse();
        assertThat(Rows.codes(curve.flags())).contains(LOST, "QC_OUT_OF_RANGE").doesNotContain("BLANK_TOO_HIGH");
    }

    @Test
    void withNoStandardsTheAdditionsServe() {
        SequenceRows run = SequenceRows.withInternalStandard()
                .series("good", 50)
                .series("lost", 50)
                .with(Column.IS_AREA, 1000.0)
                .series("off", 50)
                .with(Column.IS_AREA, 20_000.0)
                .with(Column.AREA, 60_000.0);
        assertThat(run.flagged(LOST)).containsExactly("lost");
        assertThat(run.flagged(OFF)).containsExactly("off");
    }

    private static SequenceRows beside(String compound) {
        SequenceRows run = SequenceRows.plain();
        run.rows.analyte("Vitamin D3");
        run.standards().unknown("s", 20).series("series", 20).rows.analyte(compound);
        return run.unknown("other", 20);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Vitamin D3-d6",
                "vitamin d3 13C3",
                "13C4-Vitamin D3",
                "Vitamin D3 (IS)",
                "Vitamin D3_ISTD",
                "[2H4]-Vitamin D3",
                "Vitamin D3-¹³C₃,15N2",
                "d6_Vitamin D3",
                "Vitamin D3 C13"
            })
    void aLabelledCompoundThatNothingUses(String name) {
        assertThat(beside(name).flagged(UNUSED)).containsExactly("s", "series");
        assertThat(beside(name).flagged(UNUSED, "internalStandard", "none")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Vitamin D2", "Vitamin D3 sulfate", "cis-Vitamin D3", "iso Vitamin D3", "Vitamin D2-d6"})
    void anotherCompoundIsNoInternalStandardUnlessTheExportSaysSo(String name) {
        assertThat(beside(name).flagged(UNUSED)).isEmpty();
        assertThat(beside(name).with(Column.IS_INTERNAL_STANDARD, true).flagged(UNUSED))
                .containsExactly("s", "series");
    }
}
