package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

class AcceptanceTest {
    private static final double[] LEVELS = {1, 2, 5, 10, 20, 50, 100, 200};
    private static final double[] QCS = {6, 6, 40, 40, 80, 80};
    private static final Object[] M10 = {"calibration", Map.of("acceptance", "m10", "weight", "1/x2")};

    /** Standards on the line y = x, each times its factor. */
    private static Rows standards(double... factors) {
        return new Rows()
                .standards(
                        LEVELS,
                        IntStream.range(0, 8)
                                .mapToDouble(i -> LEVELS[i] * factors[i])
                                .toArray());
    }

    /** A complete run: those standards in rows 0 to 7, good QCs in rows 8 to 13, and a blank. */
    private static Rows run(double... factors) {
        return standards(factors)
                .add(Role.QC, "qc", QCS, 6, 6, 40, 40, 79, 83)
                .add(Role.BLANK, "blank", (Double) null, (Double) null);
    }

    private static List<Double> dropped(Calibration calibration) {
        return calibration.standards().stream()
                .filter(check -> !check.used())
                .map(Calibration.Check::nominal)
                .toList();
    }

    private static List<String> doubts(Result result) {
        return codes(result.flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .toList());
    }

    private static Rows good() {
        return run(1, 1, 1, 1, 1, 1, 1, 1);
    }

    @Test
    void aFailingStandardIsDroppedOnTheRecordAndTheCurveFittedAgain() {
        RunResult run = run(1, 1, 1, 1.4, 1, 1, 1, 1).unknown("u", 30.0).run(M10);
        Calibration calibration = run.calibrations().get(0);
        assertThat(calibration.accepted()).isTrue();
        assertThat(calibration.standards())
                .filteredOn(check -> !check.used())
                .extracting(Calibration.Check::nominal)
                .containsExactly(10.0);
        assertThat(run.provenance().rows().get(3).leftOut()).contains("ICH M10");
        assertThat(run.results().get(0).value()).isCloseTo(30, within(1e-9));
        assertThat(run.status()).isEqualTo(Status.OK);
    }

    @Test
    void whenTheLowestOrTopGoesTheRangeShrinks() {
        Rows rows = good().edit(0, peak -> peak.area(null))
                .edit(7, peak -> peak.area(300.0))
                .unknown("low", 1.5)
                .unknown("high", 150.0)
                .unknown("lower", 0.5)
                .unknown("higher", 250.0);
        assertThat(rows.run(M10).results()).extracting(Result::reported).containsExactly("<2", ">100", "<2", ">100");
        assertThat(rows.run(M10).results())
                .extracting(result -> doubts(result).contains("REANALYSE"))
                .containsExactly(true, true, false, false);
    }

    @Test
    void onlyTheOriginalLowestLevelHasTwentyPerCent() {
        // Through the origin with 1/x², the slope is the mean of the factors; 1.2 among ones reads back about 17 %
        // high.
        Object[] origin = {"calibration", Map.of("acceptance", "m10", "weight", "1/x2", "model", "origin", "minR2", 0.9)
        };
        assertThat(run(1.2, 1, 1, 1, 1, 1, 1, 1).calibration(origin).limits().reporting())
                .isEqualTo(1);
        assertThat(run(2, 1.2, 1, 1, 1, 1, 1, 1).calibration(origin).limits().reporting())
                .isEqualTo(5);
    }

    @Test
    void tooFewStandardsRejectTheRunAndExcludedOnesCount() {
        Rows rows = run(1, 1, 1.5, 1, 0.5, 1, 1.5, 1).unknown("u", 30.0);
        assertThat(codes(rows.result(M10).flags())).contains("RUN_REJECTED");
        IntStream.of(2, 4, 6).forEach(i -> rows.edit(i, peak -> peak.exclude("off")));
        assertThat(rows.calibration(M10).accepted()).isFalse();
        assertThat(rows.result(M10).value()).isNull();
    }

    @Test
    void twoThirdsOfTheQcsAndHalfAtEachLevelMustPass() {
        Rows fourOfSix = good().edit(8, peak -> peak.area(8.0))
                .edit(10, peak -> peak.area(null))
                .edit(12, peak -> peak.area(92.0));
        assertThat(fourOfSix.calibration(M10).accepted()).isTrue();
        assertThat(fourOfSix.edit(12, peak -> peak.area(92.1)).calibration(M10).accepted())
                .isFalse();
        assertThat(good().edit(8, peak -> peak.area(8.0))
                        .edit(9, peak -> peak.area(8.0))
                        .calibration(M10)
                        .accepted())
                .isFalse();
    }

    @Test
    void qcAccuracyAndPrecisionAreGivenByLevelWithTheDilution() {
        Calibration calibration = good().add(Role.QC, "qc", of(1000), 120)
                .last(peak -> peak.dilution(10.0))
                .calibration();
        assertThat(calibration.qcs().get(2).accuracy()).isCloseTo(100 * 81 / 80.0, within(1e-9));
        assertThat(calibration.qcs().get(2).rsd()).isCloseTo(100 * Math.sqrt(8) / 81, within(1e-9));
        assertThat(calibration.qcs().get(3).mean()).isCloseTo(1200, within(1e-9));
        assertThat(codes(calibration.flags())).contains("QC_OUT_OF_RANGE");
    }

    @Test
    void aBlankMayGiveAFifthOfTheLowestStandard() {
        assertThat(good().add(Role.BLANK, "b", (Double) null, (Double) 0.2)
                        .calibration(M10)
                        .status())
                .isEqualTo(Status.OK);
        assertThat(codes(good().add(Role.BLANK, "b", (Double) null, (Double) 0.21)
                        .calibration(M10)
                        .flags()))
                .contains("BLANK_TOO_HIGH");
    }

    @Test
    void anExperimentIsReadFromTheCurveAndDoesNotCountInTheRun() {
        Calibration calibration = good().add(Role.QC, "thawed", of(150), 90)
                .last(peak -> peak.set(Column.EXPERIMENT, "freeze-thaw"))
                .calibration(M10);
        assertThat(calibration.status()).isEqualTo(Status.OK);
        assertThat(calibration.qcs())
                .extracting(Calibration.QcLevel::experiment)
                .containsExactly(null, null, null, "freeze-thaw");
        assertThat(calibration.qcs().get(3).accuracy()).isCloseTo(60, within(1e-9));
        assertThat(calibration.qcs().get(3).injections().get(0).row()).isEqualTo(15);
    }

    @Test
    void anExcludedQcHasFailedButTheWrongPeakOfAnInjectionHasNot() {
        assertThat(good().edit(8, peak -> peak.exclude("off"))
                        .edit(9, peak -> peak.exclude("off"))
                        .calibration(M10)
                        .accepted())
                .isFalse();
        Rows twoPeaks = good().edit(8, peak -> peak.injection("8").rt(2.0))
                .add(Role.QC, "qc", of(6), 50)
                .last(peak -> peak.injection("8").rt(2.3).exclude("wrong peak"));
        assertThat(twoPeaks.calibration(M10).qcs().get(0).injections()).hasSize(2);
    }

    @Test
    void aBadLowestStandardGoesAndNotItsGoodNeighbourWhateverTheWeight() {
        for (String weight : List.of("1/x2", "1/x", "none")) {
            Calibration calibration = run(1.7, 1, 1.002, 0.998, 1.002, 0.998, 1.001, 1)
                    .calibration("calibration.acceptance", "m10", "calibration.weight", weight);
            assertThat(dropped(calibration)).as(weight).containsExactly(1.0);
            assertThat(calibration.accepted()).as(weight).isTrue();
        }
    }

    @Test
    void aLevelGoesWhenUnderHalfOfItsReplicatesPass() {
        Rows twice = good().standards(LEVELS, LEVELS).edit(7, peak -> peak.area(300.0));
        assertThat(twice.calibration(M10).curve().range().high()).isEqualTo(200);
        Calibration thrice = twice.standards(of(200), 100).calibration(M10);
        assertThat(dropped(thrice)).containsExactly(200.0, 200.0, 200.0);
        assertThat(thrice.curve().range().high()).isEqualTo(100);
    }

    @Test
    void theNarrowedRangeMustStillHoldThreeQcLevels() {
        Rows rows = run(1, 1, 1, 1, 1, 1, 0.5, 0.4).unknown("u", 30.0);
        assertThat(doubts(rows.result(M10))).containsExactly("RUN_REJECTED");
        assertThat(rows.add(Role.QC, "qc", of(15, 15), 15, 15).calibration(M10).accepted())
                .isTrue();
    }

    @Test
    void aRunNeedsItsQcsAndABlank() {
        Rows noBlank = good().edit(14, peak -> peak.exclude("lost")).unknown("u", 30.0);
        assertThat(doubts(noBlank.result(M10))).containsExactly("RUN_INCOMPLETE");
        assertThat(noBlank.calibration(M10).accepted()).isFalse();
        assertThat(doubts(standards(1, 1, 1, 1, 1, 1, 1, 1).unknown("u", 30.0).result(M10)))
                .containsExactly("NO_QC", "RUN_INCOMPLETE");
        Rows many = good();
        IntStream.range(0, 120).forEach(i -> many.unknown("u" + i, 30.0));
        assertThat(many.calibration(M10).accepted()).isTrue();
        assertThat(many.unknown("one more", 30.0).calibration(M10).accepted()).isFalse();
    }

    @Test
    void withTimesTheQcsMustEncloseTheSamples() {
        Rows rows = good().unknown("u", 30.0);
        LocalDateTime start = LocalDateTime.of(2026, 1, 5, 9, 0);
        IntStream.range(0, 16)
                .forEach(i -> rows.edit(i, peak -> peak.set(Column.ACQUIRED, start.plusMinutes(10L * i))));
        assertThat(doubts(rows.result(M10))).containsExactly("RUN_INCOMPLETE");
        assertThat(doubts(rows.last(peak -> peak.set(Column.ACQUIRED, start.plusMinutes(105)))
                        .result(M10)))
                .isEmpty();
    }

    @Test
    void aZeroStandardIsABlankAndIsNeverFitted() {
        Calibration calibration = good().edit(
                        14, peak -> peak.role(Role.STANDARD).conc(0.0).area(0.1))
                .calibration("calibration.acceptance", "m10");
        assertThat(dropped(calibration)).containsExactly(0.0);
        assertThat(calibration.accepted()).isTrue();
    }

    @Test
    void dilutionQcsDecideOnlyTheDilutedSamples() {
        Rows rows = good().add(Role.QC, "dqc", of(1000), 70)
                .last(peak -> peak.dilution(10.0))
                .add(Role.QC, "dqc", of(1000), 20)
                .last(peak -> peak.dilution(50.0))
                .unknown("plain", 30.0);
        for (double dilution : of(10, 20, 50, 100)) {
            rows.unknown("x" + dilution, 30.0).last(peak -> peak.dilution(dilution));
        }
        RunResult run =
                rows.unknown("too far", 0.5).last(peak -> peak.dilution(50.0)).run(M10);
        assertThat(run.results())
                .extracting(result -> String.join(" ", codes(result.flags())))
                .containsExactly(
                        "", "DILUTION_QC_FAILED", "DILUTION_QC_FAILED", "", "NO_DILUTION_QC", "BELOW_RANGE REANALYSE");
        assertThat(run.calibrations().get(0).accepted()).isTrue();
    }

    @Test
    void aDilutionThatEveryQcHasIsPartOfTheMethod() {
        Rows rows = standards(1, 1, 1, 1, 1, 1, 1, 1).add(Role.BLANK, "blank", (Double) null, (Double) null);
        Arrays.stream(QCS)
                .forEach(conc -> rows.add(Role.QC, "qc", of(conc), conc / 2).last(peak -> peak.dilution(2.0)));
        assertThat(rows.unknown("u", 0.5)
                        .last(peak -> peak.dilution(2.0))
                        .run(M10)
                        .status())
                .isEqualTo(Status.OK);
    }

    @Test
    void r2IsANoteUnlessTheMethodNamesItAndTheRecordKeepsThatApart() {
        Rows rows = run(1, 0.9, 1.12, 0.88, 1.12, 0.88, 1.12, 0.9).unknown("u", 30.0);
        assertThat(codes(rows.calibration(M10).flags())).contains("LOW_R2");
        assertThat(rows.result(M10).status()).isEqualTo(Status.OK);
        assertThat(rows.result(M10[0], M10[1], "calibration.minR2", 0.99).status())
                .isEqualTo(Status.FAILED);
        for (Object[] keys : List.of(M10, new Object[] {"analytes.a.calibration", M10[1]}, new Object[] {
            M10[0], M10[1], "analytes.b.calibration.minR2", 0.99
        })) {
            Object[] recorded = rows.run(keys).provenance().method().entrySet().stream()
                    .flatMap(key -> Stream.of(key.getKey(), key.getValue()))
                    .toArray();
            assertThat(rows.result(recorded).status()).isEqualTo(Status.OK);
        }
    }

    @Test
    void aRejectedRunWarnsItsAdditionSeries() {
        Rows rows = good().edit(8, peak -> peak.area(8.0))
                .edit(9, peak -> peak.area(8.0))
                .series("s", of(0, 10, 20, 30, 40), 20, 30.1, 39.9, 50.1, 60);
        assertThat(doubts(rows.result(M10))).containsExactly("RUN_REJECTED");
        assertThat(rows.result(M10).status()).isEqualTo(Status.WARNING);
    }

    @Test
    void platesThatShareACurveAreEachJudgedByTheirQcs() {
        Rows rows = good().unknown("first", 30.0).add(Role.QC, "qc", QCS, QCS).all(peak -> peak.set(Column.BATCH, "1"));
        IntStream.range(16, 22).forEach(i -> rows.edit(i, peak -> peak.set(Column.BATCH, "2")));
        rows.unknown("second", 30.0)
                .last(peak -> peak.set(Column.BATCH, "2"))
                .unknown("third", 30.0)
                .last(peak -> peak.set(Column.BATCH, "3"));
        rows.edit(16, peak -> peak.area(9.0)).edit(17, peak -> peak.area(9.0));
        assertThat(rows.run(M10).results())
                .extracting(AcceptanceTest::doubts)
                .containsExactly(List.of(), List.of("RUN_REJECTED"), List.of("RUN_INCOMPLETE"));
        IntStream.range(0, 8).forEach(i -> rows.edit(i, peak -> peak.set(Column.BATCH, "2")));
        assertThat(rows.run(M10).results()).extracting(Result::status).containsOnly(Status.FAILED);
    }

    @Test
    void theToleranceOfQcsIsAKey() {
        Rows rows = good().edit(8, peak -> peak.area(7.1));
        assertThat(codes(rows.calibration().flags())).contains("QC_OUT_OF_RANGE");
        assertThat(rows.calibration("checks.qc", 20).status()).isEqualTo(Status.OK);
    }
}
