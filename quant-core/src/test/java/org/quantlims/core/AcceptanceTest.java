package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

class AcceptanceTest {
    private static final double[] LEVELS = {1, 2, 5, 10, 20, 50, 100, 200};
    private static final Object[] M10 = {"calibration", Map.of("acceptance", "m10", "weight", "1/x2", "minR2", 0.9)};

    /** Standards on the line y = x, each times its factor, and two good QCs. */
    private static Rows run(double... factors) {
        return new Rows()
                .standards(
                        LEVELS,
                        IntStream.range(0, 8)
                                .mapToDouble(i -> LEVELS[i] * factors[i])
                                .toArray())
                .add(Role.QC, "qc", of(150, 150), 149, 153);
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
                .unknown("high", 150.0);
        assertThat(rows.run(M10).results()).extracting(Result::reported).containsExactly("<2", ">100");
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
        assertThat(good().add(Role.QC, "qc", of(3, 3, 30, 30), 3, 4, 34.5, 36)
                        .calibration(M10)
                        .accepted())
                .isTrue();
        assertThat(good().add(Role.QC, "qc", of(3, 3, 30, 30), 4, 4, 30, 30)
                        .calibration(M10)
                        .accepted())
                .isFalse();
        assertThat(good().last(peak -> peak.area(null))
                        .add(Role.QC, "qc", of(3, 3), 3, 4)
                        .calibration(M10)
                        .accepted())
                .isFalse();
    }

    @Test
    void qcAccuracyAndPrecisionAreGivenByLevelWithTheDilution() {
        Calibration calibration = good().add(Role.QC, "qc", of(1000), 120)
                .last(peak -> peak.dilution(10.0))
                .calibration();
        assertThat(calibration.qcs().get(0).accuracy()).isCloseTo(100 * 151 / 150.0, within(1e-9));
        assertThat(calibration.qcs().get(0).rsd()).isCloseTo(100 * Math.sqrt(8) / 151, within(1e-9));
        assertThat(calibration.qcs().get(1).mean()).isCloseTo(1200, within(1e-9));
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
                .calibration();
        assertThat(calibration.status()).isEqualTo(Status.OK);
        assertThat(calibration.qcs())
                .extracting(Calibration.QcLevel::experiment)
                .containsExactly(null, "freeze-thaw");
        assertThat(calibration.qcs().get(1).accuracy()).isCloseTo(60, within(1e-9));
        assertThat(calibration.qcs().get(1).injections().get(0).row()).isEqualTo(10);
    }
}
