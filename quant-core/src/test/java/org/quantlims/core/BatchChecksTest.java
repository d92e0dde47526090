package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.CheckUse;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** The checks that hold a result against the rest of its batch, each on both sides of its limit. */
class BatchChecksTest {

    private static final String DRIFT = "RESPONSE_DRIFT";
    private static final String VENDOR = "VENDOR_DISAGREES";

    @Test
    void aCompoundThatLendsItsCurveIsNoInternalStandardButItsDriftCounts() {
        SequenceRows run = SequenceRows.plain();
        run.rows.analyte("a-d4");
        run.standards().rows.analyte("a");
        run.unknown("s", 20).rows.analyte("a-d4");
        run.standards(0.87);
        assertThat(run.flagged("INTERNAL_STANDARD_UNUSED", "analytes.a.calibration.curveOf", "a-d4"))
                .isEmpty();
        assertThat(run.flagged(DRIFT, "analytes.a.calibration.curveOf", "a-d4")).containsExactly("s");
    }

    @Test
    void aSpeckOfNoiseMayComeAtAnyTime() {
        assertThat(SequenceRows.plain()
                        .standards()
                        .each(Column.RT, peak -> 3.0)
                        .unknown("speck", 0.1)
                        .with(Column.RT, 3.5)
                        .unknown("peak", 0.4)
                        .with(Column.RT, 3.5)
                        .flagged("RETENTION_TIME_SHIFT"))
                .containsExactly("peak");
    }

    @Test
    void theConfirmingIonMustBeThereWhereTheStandardsHaveIt() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .each(Column.CONFIRM_AREA, peak -> peak.conc() < 5 ? null : (Object) (0.4 * peak.area()))
                .unknown("near", 10)
                .with(Column.CONFIRM_AREA, 5190.0)
                .unknown("far", 10)
                .with(Column.CONFIRM_AREA, 2790.0)
                .unknown("missing", 10)
                .unknown("faint", 1.5)
                .unknown("below", 0.5)
                .with(Column.CONFIRM_AREA, 900.0);
        assertThat(run.flagged("ION_RATIO_OFF", "checks.ionRatio", 30)).containsExactly("far", "missing");
        assertThat(run.flagged("ION_RATIO_OFF", "checks.ionRatio", 20)).containsExactly("near", "far", "missing");
        assertThat(SequenceRows.plain()
                        .series("good", 20)
                        .series("bad", 20)
                        .each(Column.CONFIRM_AREA, peak -> 0.4 * peak.area())
                        .with(Column.CONFIRM_AREA, 100.0)
                        .flagged("ION_RATIO_OFF"))
                .containsExactly("bad");
    }

    @ParameterizedTest
    @CsvSource({"2, 2.1, 2.11", "10, 9.75, 9.74"})
    void aRetentionTimeMayMoveByTheWiderOfTwoLimits(double usual, double near, double far) {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .each(Column.RT, peak -> usual)
                .unknown("near", 5)
                .with(Column.RT, near)
                .unknown("far", 5)
                .with(Column.RT, far)
                .unknown("none", 0)
                .with(Column.RT, 1.0);
        assertThat(run.flagged("RETENTION_TIME_SHIFT")).containsExactly("far");
        assertThat(run.flagged("RETENTION_TIME_SHIFT", "checks.retentionTime", 0.05))
                .containsExactly("near", "far");
    }

    @Test
    void aShiftThatTheInternalStandardSharesIsNone() {
        SequenceRows run = SequenceRows.plain().standards().unknown("both", 5).unknown("one", 5);
        run.rows.analyte("is");
        run.standards()
                .unknown("both", 50)
                .unknown("one", 50)
                .each(
                        Column.RT,
                        peak -> peak.sample().equals("both")
                                        || (peak.sample().equals("one")
                                                && peak.analyte().equals("is"))
                                ? 3.5
                                : 3.0)
                .each(Column.AREA, peak -> peak.analyte().equals("is") ? (Double) 1e4 : peak.area());
        assertThat(run.flagged("RETENTION_TIME_SHIFT", "internalStandard", "is"))
                .containsExactly("one");
    }

    @Test
    void driftFallsOnEveryResultBetweenTheStandards() {
        assertThat(SequenceRows.plain()
                        .standards()
                        .unknown("u", 20)
                        .series("s", 20)
                        .standards(0.89)
                        .flagged(DRIFT))
                .containsExactly("u", "s");
        assertThat(SequenceRows.plain()
                        .standards()
                        .unknown("u", 20)
                        .standards(0.92)
                        .flagged(DRIFT))
                .isEmpty();
        assertThat(SequenceRows.plain()
                        .standards()
                        .unknown("u", 20)
                        .standards(0.92)
                        .flagged(DRIFT, "checks.drift", 5))
                .containsExactly("u");
    }

    @Test
    void aDifferenceWithinTheScatterIsNoDrift() {
        // R: t.test(c(rep(c(1.01, 0.99), 3), 1.01), c(0.7, 1.02), var.equal = TRUE) has p = 0.08.
        assertThat(SequenceRows.plain()
                        .standards()
                        .unknown("u", 20)
                        .inject(Role.QC, "qc", 50.0, 35)
                        .inject(Role.QC, "qc", 50.0, 51)
                        .flagged(DRIFT))
                .isEmpty();
    }

    @Test
    void twoFilesOfDifferentResponse() {
        List<Peak> peaks = new ArrayList<>(
                SequenceRows.plain().standards().unknown("u", 20).rows.batch().peaks());
        for (double level : SequenceRows.LEVELS) {
            peaks.add(
                    0,
                    Peak.builder("other.csv", 2)
                            .analyte("a")
                            .sample("std")
                            .conc(level)
                            .area(1130 * level)
                            .build());
        }
        Result result = Rows.QUANT
                .run(Batch.builder().build().withPeaks(peaks), Rows.method("calibration.weight", "1/x2"))
                .results()
                .get(0);
        assertThat(result.flags())
                .anySatisfy(flag -> assertThat(flag.code() + flag.message()).contains(DRIFT, "test.csv", "other.csv"));
    }

    @Test
    void aWideIntervalNamesWhatWouldNarrowIt() {
        Rows rows = new Rows()
                .standards(Rows.of(1, 5, 10, 50, 100, 200), 1000, 5000, 10_000, 51_000, 98_500, 200_500)
                .unknown("low", 3000.0)
                .unknown("high", 50_000.0);
        List<Result> results = rows.run("calibration.noise", "weight").results();
        assertThat(results.get(0).flags())
                .anySatisfy(flag ->
                        assertThat(flag.code() + flag.message()).contains("INTERVAL_TOO_WIDE", "calibration.weight"));
        assertThat(Rows.codes(results.get(1).flags())).doesNotContain("INTERVAL_TOO_WIDE");
        assertThat(Rows.codes(rows.result("calibration.noise", "weight", "checks.width", 200)
                        .flags()))
                .doesNotContain("INTERVAL_TOO_WIDE");
    }

    private static SequenceRows twice(double neat, double diluted) {
        return SequenceRows.plain()
                .standards()
                .unknown("s", neat)
                .unknown("s", diluted / 10)
                .with(Column.DILUTION, 10.0);
    }

    @ParameterizedTest
    @CsvSource({
        "100, 120, 0",
        "100, 125, 2",
        "300, 170, 0",
        "300, 150, 2",
        "11.5, 0, 0",
        "13, 0, 2",
        "0, 0, 0",
        "300, 3000, 0",
        "300, 0, 2",
        "0, 50, 2"
    })
    void dilutionsMustAgree(double neat, double diluted, int flagged) {
        assertThat(twice(neat, diluted).flagged("RESULTS_DISAGREE")).hasSize(flagged);
    }

    @Test
    void aSeriesMustAgreeWithTheCurveUnlessItsIntervalReachesThere() {
        assertThat(SequenceRows.plain()
                        .standards()
                        .unknown("s", 30)
                        .series("s", 50)
                        .flagged("RESULTS_DISAGREE"))
                .hasSize(2);
        SequenceRows wide = SequenceRows.plain().standards().unknown("s", 75);
        wide.rows.series("s", Rows.of(0, 100, 200, 300), 100_000, 210_000, 290_000, 405_000);
        assertThat(wide.run().results().get(1).interval().low()).isLessThan(75);
        assertThat(wide.flagged("RESULTS_DISAGREE")).isEmpty();
    }

    @Test
    void theTightestBoundIsPreferred() {
        assertThat(twice(300, 3000).run().results())
                .filteredOn(Result::preferred)
                .extracting(Result::limit)
                .containsExactly(2000.0);
        assertThat(twice(0, 0).run().results())
                .filteredOn(Result::preferred)
                .extracting(Result::limit)
                .containsExactly(1.0);
    }

    @Test
    void theVendorsAmountIsComparedBeyondItsRoundingAndWithTheFactorsThatItKnew() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .unknown("near", 50)
                .with(Column.VENDOR_CONC, 54.12)
                .unknown("far", 50)
                .with(Column.VENDOR_CONC, 57.12)
                .unknown("rounded", 1.4)
                .with(Column.VENDOR_CONC, 1.0)
                .unknown("zero", 50)
                .with(Column.VENDOR_CONC, 0.0)
                .unknown("diluted", 50)
                .with(Column.DILUTION, 10.0)
                .with(Column.VENDOR_CONC, 500.1)
                .unknown("by sheet", 50)
                .with(Column.DILUTION, 10.0)
                .with(Column.VENDOR_CONC, 50.1)
                .unknown("multiplied", 50)
                .with(Column.MULTIPLIER, 4.0)
                .with(Column.VENDOR_CONC, 200.1);
        assertThat(run.flagged(VENDOR)).containsExactly("far", "zero");
        assertThat(run.flagged(VENDOR, "checks.vendor", 15)).containsExactly("zero");
        assertThat(run.blank(10).flagged(VENDOR, "blanks", "subtract")).containsExactly("far", "zero");
    }

    @Test
    void areaPerCentAndNominalValuesAreNoAmounts() {
        SequenceRows run = SequenceRows.plain()
                .standards()
                .unknown("a", 10)
                .unknown("b", 20)
                .unknown("c", 30);
        assertThat(run.each(Column.VENDOR_CONC, peak -> 100.0).flagged(VENDOR)).isEmpty();
        assertThat(run.each(Column.VENDOR_CONC, peak -> Objects.requireNonNullElse(peak.conc(), 0.0))
                        .flagged(VENDOR))
                .isEmpty();
        assertThat(run.each(Column.VENDOR_CONC, peak -> Objects.requireNonNullElse(peak.conc(), 1.0))
                        .flagged(VENDOR))
                .isEmpty();
        assertThat(run.each(Column.VENDOR_CONC, peak -> peak.area() / 100).flagged(VENDOR))
                .containsExactly("a", "b", "c");
    }

    @Test
    void theVendorsMarkIsANote() {
        Result result = SequenceRows.plain()
                .standards()
                .unknown("s", 10)
                .with(Column.VENDOR_FLAG, "manual integration")
                .run()
                .results()
                .get(0);
        assertThat(result.status()).isEqualTo(Status.OK);
        assertThat(result.flags())
                .anySatisfy(
                        flag -> assertThat(flag.code() + flag.message()).contains("VENDOR_FLAG", "manual integration"));
    }

    @Test
    void theRecordSaysWhichChecksCouldNotRun() {
        assertThat(SequenceRows.plain()
                        .blank(0)
                        .standards()
                        .unknown("s", 10)
                        .run()
                        .checks())
                .filteredOn(use -> use.state() == CheckUse.State.UNABLE)
                .extracting(CheckUse::code)
                .contains(
                        "INTERNAL_STANDARD_LOST",
                        "INTERNAL_STANDARD_OFF",
                        "CARRY_OVER",
                        "ION_RATIO_OFF",
                        "RETENTION_TIME_SHIFT",
                        DRIFT,
                        "RESULTS_DISAGREE",
                        VENDOR)
                .doesNotContain("BLANK_TOO_HIGH", "INTERVAL_TOO_WIDE");
    }
}
