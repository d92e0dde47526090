package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** The ways to calibrate other than one plain curve, on responses that are exact or simple enough to work out by hand. */
class CalibrationWaysTest {
    private static final double[] SPIKES = {0, 20, 50, 100, 200, 400};
    private static final double[] LEVELS = {1, 2, 5, 10, 20, 50, 100, 200};
    private static final Object[] AUTHENTIC = {"calibration", Map.of("matrix", "authentic", "weight", "1/x")};
    private static final Object[] BORROWED = {
        "analytes.native.calibration", Map.of("curveOf", "a", "responseFactor", 0.5)
    };
    private static final Object[] RATIO = {"calibration.model", "ratio"};
    private static final Object[] SINGLE = {"calibration.model", "single-level"};

    /** Spikes into a pool of this level, with a slope of 2. */
    private static Rows pool(double level) {
        return new Rows()
                .standards(
                        SPIKES,
                        Arrays.stream(SPIKES).map(spike -> 2 * (level + spike)).toArray());
    }

    private static Rows labelled(Double... areas) {
        return new Rows().unknown("u", areas).all(peak -> peak.isArea(100.0).isConc(50.0));
    }

    private static List<String> reported(RunResult run) {
        return run.results().stream().map(Result::reported).toList();
    }

    @Test
    void anAuthenticMatrixAddsItsLevelToTheRangeAndComesOffTheQcs() {
        RunResult run = pool(50).add(Role.QC, "qc", of(0, 0, 100), 98, 102, 320)
                .unknown("low", 80.0)
                .unknown("u", 240.0)
                .unknown("high", 902.0)
                .run(AUTHENTIC);
        Calibration calibration = run.calibrations().get(0);
        assertThat(reported(run)).containsExactly("<50", "120", ">450");
        assertThat(calibration.endogenous().value()).isCloseTo(50, within(1e-9));
        assertThat(calibration.qcs().get(0).accuracy()).isNull();
        assertThat(calibration.qcs().get(0).rsd()).isCloseTo(100 * Math.sqrt(2) / 50, within(1e-9));
        assertThat(calibration.qcs().get(1).accuracy()).isCloseTo(110, within(1e-9));
        assertThat(calibration.status()).isEqualTo(Status.OK);
    }

    @Test
    void underM10AnUnspikedStandardOfAnAuthenticMatrixIsFittedAndIsNoBlank() {
        Calibration calibration = pool(50).add(
                        Role.QC, "qc", of(50, 50, 150, 150, 300, 300), 200, 200, 400, 400, 700, 700)
                .calibration(AUTHENTIC[0], AUTHENTIC[1], "calibration.acceptance", "m10");
        assertThat(calibration.standards()).allMatch(Calibration.Check::used);
        assertThat(codes(calibration.flags()))
                .contains("RUN_INCOMPLETE")
                .doesNotContain("BLANK_TOO_HIGH", "RUN_REJECTED");
    }

    @Test
    void aMatrixThatHoldsNothingOrLessStartsTheRangeAtTheLowestSpike() {
        assertThat(reported(pool(0).unknown("low", 10.0).unknown("u", 60.0).run(AUTHENTIC)))
                .containsExactly("<20", "30");
        Result tooLow =
                pool(-10).edit(0, peak -> peak.area(null)).unknown("u", 60.0).result(AUTHENTIC);
        assertThat(codes(tooLow.flags())).contains("ENDOGENOUS_BELOW_ZERO");
    }

    @Test
    void standardsThatHoldTheAnalyteWarnTheResultsThatItMoves() {
        RunResult run = pool(10).unknown("none", (Double) null)
                .unknown("low", 100.0)
                .unknown("high", 400.0)
                .run();
        assertThat(run.results())
                .extracting(result -> codes(result.flags()).contains("STANDARDS_HOLD_ANALYTE"))
                .containsExactly(true, true, false);
        assertThat(pool(3).unknown("low", 50.0).result().status()).isEqualTo(Status.OK);
    }

    @Test
    void anotherCompoundsCurveIsDividedByTheResponseFactorWhereverItStands() {
        Rows rows = new Rows()
                .analyte("native")
                .unknown("low", 0.9)
                .unknown("u", 30.0)
                .unknown("high", 201.0)
                .add(Role.QC, "qc", of(100), 51)
                .analyte("a")
                .standards(LEVELS, LEVELS);
        RunResult run = rows.run(BORROWED);
        assertThat(reported(run)).containsExactly("<2", "60", ">400");
        assertThat(run.calibrations()).extracting(Calibration::curveOf).containsExactly("a", null);
        assertThat(run.calibrations().get(0).qcs().get(0).accuracy()).isCloseTo(102, within(1e-9));
        assertThat(codes(rows.last(peak -> peak.area(100.0))
                        .run(BORROWED)
                        .results()
                        .get(1)
                        .flags()))
                .containsOnlyOnce("LOW_R2");
    }

    @Test
    void aCompoundWithNoStandardsLendsNoCurve() {
        assertThat(codes(new Rows()
                        .analyte("native")
                        .unknown("u", 30.0)
                        .result(BORROWED)
                        .flags()))
                .containsExactly("NO_CALIBRATION");
    }

    @Test
    void underM10TheNativeQcsJudgeASurrogatesCurve() {
        Rows rows = new Rows()
                .standards(LEVELS, LEVELS)
                .analyte("native")
                .add(Role.QC, "qc", of(6, 6, 100, 100, 300, 300), 3, 3, 50, 50, 150, 150)
                .add(Role.BLANK, "b", (Double) null, (Double) null)
                .unknown("u", 30.0);
        Object[] keys = {BORROWED[0], BORROWED[1], "calibration.acceptance", "m10"};
        assertThat(rows.result(keys).status()).isEqualTo(Status.OK);
        assertThat(rows.edit(8, peak -> peak.area(4.0))
                        .edit(9, peak -> peak.area(4.0))
                        .result(keys)
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void isotopeDilutionTakesItsIntervalFromTheVials() {
        Result three = labelled(119.0, 120.0, 121.0).result(RATIO[0], RATIO[1], "calibration.responseFactor", 2);
        assertThat(three.value()).isCloseTo(30, within(1e-9));
        assertThat(three.sd()).isCloseTo(0.25 / Math.sqrt(3), within(1e-9));
        Result oneVial = labelled(119.0, 120.0, 121.0).result(RATIO[0], RATIO[1], "replicates", "reinjected");
        assertThat(oneVial.interval()).isNull();
        assertThat(codes(oneVial.flags())).containsExactly("NO_INTERVAL");
    }

    @Test
    void isotopeDilutionFailsWhatItCannotKnow() {
        assertThat(codes(labelled(100.0, 200.0).result(RATIO).flags())).contains("REPLICATES_DISAGREE");
        assertThat(labelled((Double) null).result(RATIO).status()).isEqualTo(Status.FAILED);
        assertThat(codes(new Rows().unknown("u", 5.0).result(RATIO).flags())).containsExactly("NO_CALIBRATION");
        Rows wrongFactor = labelled(119.0, 120.0)
                .add(Role.STANDARD, "std", of(50), 130)
                .last(peak -> peak.isArea(100.0).isConc(50.0));
        assertThat(codes(wrongFactor.result(RATIO).flags())).containsExactly("QC_OUT_OF_RANGE");
    }

    @Test
    void aSingleLevelReadsOnlyWithinItsSpan() {
        Rows rows = new Rows()
                .standards(of(100, 100, 100), 200, 200, 200)
                .unknown("low", 150.0)
                .unknown("u", 206.0)
                .unknown("high", 250.0);
        assertThat(reported(rows.run(SINGLE))).containsExactly("<80", "103", ">120");
        assertThat(reported(rows.run(SINGLE[0], SINGLE[1], "calibration.span", List.of(50, 150))))
                .containsExactly("75", "103", "125");
        assertThat(rows.calibration(SINGLE).flags()).isEmpty();
        assertThat(codes(rows.standards(of(50), 100).result(SINGLE).flags())).containsExactly("NO_CALIBRATION");
    }

    @Test
    void aSingleLevelThatWasMeasuredOnceGivesNoInterval() {
        Result result =
                new Rows().standards(of(100), 200).unknown("u", 206.0, 206.0).result(SINGLE);
        assertThat(result.value()).isCloseTo(103, within(1e-9));
        assertThat(codes(result.flags())).containsExactly("NO_INTERVAL");
    }

    @Test
    void reinjectionsAreTheMeansOfTheirVials() {
        double[] levels = {1, 5, 10, 50, 100, 200};
        Result ofMeans = new Rows()
                .standards(levels, 11, 49, 103, 498, 1004, 1995)
                .unknown("u", 300.0)
                .result();
        Rows twice = new Rows()
                .standards(levels, 10, 48, 102, 497, 1003, 1994)
                .standards(levels, 12, 50, 104, 499, 1005, 1996)
                .unknown("u", 299.0, 301.0);
        assertThat(twice.result().degreesOfFreedom()).isEqualTo(10);
        for (Result result : List.of(
                twice.result("replicates", "reinjected"),
                twice.all(peak -> peak.set(Column.PREP, "A")).result())) {
            assertThat(result.sd()).isCloseTo(ofMeans.sd(), within(1e-9));
            assertThat(result.degreesOfFreedom()).isEqualTo(4);
        }
    }

    @Test
    void blanksGiveTheLimits() {
        Rows rows = new Rows().standards(LEVELS, LEVELS).unknown("u", 0.29).unknown("v", 0.31);
        Object[] keys = {"limits.report", "blanks", "checks.disable", List.of("BLANK_TOO_HIGH")};
        DoubleStream.of(0.08, 0.10).forEach(area -> rows.add(Role.BLANK, "b", (Double) null, (Double) area));
        assertThat(codes(rows.calibration(keys).flags())).contains("LIMIT_UNAVAILABLE");
        rows.add(Role.BLANK, "b", (Double) null, (Double) 0.12);
        assertThat(rows.calibration(keys).limits().blanks().detection()).isCloseTo(0.16, within(1e-9));
        assertThat(reported(rows.run(keys))).containsExactly("<0.3", "0.31");
        assertThat(rows.calibration(keys[0], keys[1], "blanks", "subtract")
                        .limits()
                        .reporting())
                .isCloseTo(0.2, within(1e-9));
    }

    /** Two plates, of which the second responds twice as strongly. Each has an unknown of this response. */
    private static Rows plates(String first, String second, double response) {
        Rows rows = new Rows()
                .standards(LEVELS, LEVELS)
                .unknown(first, response)
                .standards(LEVELS, Arrays.stream(LEVELS).map(x -> 2 * x).toArray())
                .unknown(second, response);
        IntStream.range(0, 18).forEach(i -> rows.edit(i, peak -> peak.set(Column.BATCH, i < 9 ? "1" : "2")));
        return rows;
    }

    @Test
    void eachPlateWithStandardsHasItsOwnCurveAndLendsIt() {
        RunResult run = plates("u", "v", 60)
                .analyte("native")
                .unknown("w", 60.0)
                .last(peak -> peak.set(Column.BATCH, "2"))
                .run(BORROWED);
        assertThat(reported(run)).containsExactly("60", "30", "60");
        assertThat(run.calibrations()).extracting(Calibration::batch).containsExactly("1", "2", "2");
        assertThat(plates("u", "v", 60)
                        .unknown("w", 60.0)
                        .last(peak -> peak.set(Column.BATCH, "3"))
                        .run()
                        .calibrations())
                .singleElement()
                .satisfies(curve -> assertThat(codes(curve.flags())).contains("PLATES_SHARE_CURVE"));
    }

    @Test
    void aSampleOnTwoPlatesHasOnePreferredResultAndTheTwoAreCompared() {
        List<Result> results = plates("u", "u", 60).run().results();
        assertThat(results).extracting(Result::preferred).containsExactly(true, false);
        assertThat(results)
                .allSatisfy(result -> assertThat(codes(result.flags())).containsExactly("RESULTS_DISAGREE"));
    }

    @ParameterizedTest
    @CsvSource({
        "calibration.model, ratio, calibration.weight, 1/x, no levels to weight",
        "calibration.model, single-level, calibration.acceptance, m10, six levels",
        "calibration.model, single-level, limits.report, ich, no curve down to zero",
        "calibration.matrix, authentic, calibration.model, quadratic, extending a line",
        "calibration.matrix, authentic, limits.report, din, takes the intercept for a blank",
        "calibration.matrix, authentic, blanks, subtract, skip the preparation",
        "calibration.matrix, authentic, analytes.a.calibration.curveOf, b, says nothing of another compound",
        "calibration.model, ratio, analytes.a.calibration.curveOf, b, ratio has none",
        "calibration.model, linear, analytes.a.calibration.curveOf, a, no curve of its own",
        "analytes.a.calibration.weight, 1/x, analytes.a.calibration.curveOf, b, another calibration.weight",
        "calibration.model, linear, calibration.responseFactor, 2, needs no response factor"
    })
    void keysThatMakeNoSenseTogetherAreRefused(
            String key, String value, String otherKey, String otherValue, String reason) {
        Object other = otherValue.equals("2") ? (Object) 2 : otherValue;
        assertThatThrownBy(() -> new Rows().curve().run(key, value, otherKey, other))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aLostInternalStandardIsSeenAgainstTheLendersStandards() {
        Rows rows = new Rows()
                .standards(LEVELS, LEVELS)
                .all(peak -> peak.isArea(100.0))
                .analyte("native")
                .unknown("u", 0.6)
                .last(peak -> peak.isArea(2.0));
        assertThat(codes(rows.result(BORROWED).flags())).containsExactly("INTERNAL_STANDARD_LOST");
    }

    @Test
    void budgetsAndRatiosTakeResultsThatNeedNoCurve() {
        Rows rows = new Rows()
                .unknown("u", 119.0, 120.0, 121.0)
                .analyte("b")
                .unknown("u", 59.5, 60.0, 60.5)
                .all(peak -> peak.isArea(100.0).isConc(50.0));
        List<Result> results = rows.run(
                        RATIO[0],
                        RATIO[1],
                        "uncertainty.coverageFactor",
                        2,
                        "ratios",
                        List.of(Map.of("name", "r", "numerator", "a", "denominator", "b")))
                .results();
        assertThat(results.get(0).budget().expanded()).isCloseTo(1 / Math.sqrt(3), within(1e-9));
        assertThat(results.get(2).value()).isCloseTo(2, within(1e-9));
        assertThat(results.get(2).sd()).isCloseTo(2 * Math.sqrt(2.0 / 3) / 120, within(1e-9));
    }
}
