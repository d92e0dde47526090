package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.AdditionDetail;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.CurveDetail;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

class CalibrationTest {
    private static final double[] X = {1, 1, 2, 2, 5, 5, 10, 10, 20, 20, 50, 50};
    private static final double[] Y = {1.12, 1.05, 2.11, 2.02, 5.02, 5.21, 9.7, 10.1, 19.2, 18.7, 44.1, 45.6};

    @Test
    void mandelAndLackOfFitAgreeWithR() {
        // R 4.2.2: anova of lm(y ~ x) against the parabola and against factor(x).
        Curve plain = new Rows().standards(X, Y).calibration().curve();
        assertThat(plain.mandel().statistic()).isCloseTo(9.40067, within(1e-5));
        assertThat(plain.lackOfFit().p()).isCloseTo(0.25659, within(1e-5));
        Calibration weighted = new Rows().standards(X, Y).calibration("calibration.weight", "1/x");
        assertThat(weighted.curve().lackOfFit().statistic()).isCloseTo(5.51616, within(1e-5));
        assertThat(codes(weighted.flags())).containsExactly("NOT_LINEAR", "LACK_OF_FIT");
    }

    @Test
    void replicatesOnAWeightedParabolaAgreeWithR() {
        // R 4.2.2: uniroot on lm(y ~ 0 + x + I(x^2), weights = 1/x^2), and the SD from vcov.
        Result result = new Rows()
                .standards(X, Y)
                .unknown("u", 14.8, 15.2)
                .result("calibration.model", "quadratic-origin", "calibration.weight", "1/x2");
        assertThat(result.value()).isCloseTo(15.0833283003, within(1e-9));
        assertThat(result.sd()).isCloseTo(0.441841804151, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("org.quantlims.core.CalibrationSimulationTest#models")
    void resultsAndLimitsFollowTheUnitAndAFittedResponseGivesItsConcentration(String model, int power) {
        Object[] method = {
            "calibration.model",
            model,
            "calibration.weight",
            List.of("none", "1/x", "1/x2").get(power),
            "limits.rsd",
            10
        };
        Calibration plain = new Rows().standards(X, Y).calibration(method);
        Curve curve = plain.curve();
        Random random = new Random(power);
        for (int exponent = -9; exponent <= 6; exponent++) {
            double unit = Math.pow(10, exponent);
            double x = 1 + 49 * random.nextDouble();
            double y = Objects.requireNonNullElse(curve.intercept(), 0.0)
                    + x * curve.slope()
                    + x * x * Objects.requireNonNullElse(curve.curvature(), 0.0);
            RunResult run = new Rows()
                    .standards(Arrays.stream(X).map(c -> c * unit).toArray(), Y)
                    .unknown("u", y)
                    .run(method);
            Limits limits = run.calibrations().get(0).limits();
            assertThat(run.results().get(0).value() / unit).isCloseTo(x, withinPercentage(1e-8));
            assertThat(limits.rsd().get(0).loq() / unit)
                    .isCloseTo(plain.limits().rsd().get(0).loq(), withinPercentage(1e-8));
            if (limits.din() != null) {
                assertThat(limits.din().quantification() / unit)
                        .isCloseTo(plain.limits().din().quantification(), withinPercentage(1e-8));
                assertThat(limits.ich().lod() / unit)
                        .isCloseTo(plain.limits().ich().lod(), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void aSampleAtEpshteinsLimitHasTheRequiredRsd() {
        Object[] method = {
            "calibration.noise",
            "weight",
            "calibration.model",
            "quadratic",
            "calibration.weight",
            "1/x",
            "limits.rsd",
            List.of(3, 0.1),
            "limits.replicates",
            List.of(1, 2)
        };
        Calibration calibration = new Rows().standards(X, Y).calibration(method);
        Curve curve = calibration.curve();
        double loq = calibration.limits().rsd().get(1).loq();
        double y = curve.intercept() + loq * curve.slope() + loq * loq * curve.curvature();
        assertThat(100
                        * new Rows()
                                .standards(X, Y)
                                .unknown("u", y, y)
                                .result(method)
                                .sd()
                        / loq)
                .isCloseTo(3, within(1e-9));
        Limits.Rsd unreachable = calibration.limits().rsd().get(2);
        assertThat(unreachable.loq()).isNull();
        assertThat(curve.detail().precisionProfile(1)).allMatch(point -> point.y() >= unreachable.bestRsd());
    }

    @Test
    void theReportingLimitIsTheMethodsOrElseAWarning() {
        Rows rows = new Rows().standards(X, Y).unknown("u", 3.0);
        Result byRsd = rows.result("limits.report", "rsd");
        assertThat(byRsd.qualifier()).isEqualTo(Result.Qualifier.BELOW);
        assertThat(byRsd.limit())
                .isCloseTo(rows.calibration().limits().rsd().get(0).loq(), within(1e-9));
        assertThat(codes(rows.result("limits.report", "din", "calibration.weight", "1/x")
                        .flags()))
                .containsExactly("LIMIT_UNAVAILABLE");
    }

    @Test
    void theEndsOfTheRangeAreInsideItAndLimitsCarryTheDilution() {
        Rows rows = new Rows()
                .standards(of(0.1, 0.2, 0.3, 0.4, 0.7), 0.3, 0.6, 0.9, 1.2, 2.1)
                .unknown("low", 0.3)
                .unknown("top", 2.1)
                .unknown("under", 0.29)
                .last(peak -> peak.dilution(3.0))
                .unknown("over", 2.2)
                .last(peak -> peak.dilution(10.0))
                .unknown("zero", 0.0)
                .unknown("none", (Double) null);
        List<Result> results = rows.run().results();
        assertThat(results).extracting(Result::reported).containsExactly("0.1", "0.7", "<0.3", ">7", "<0.1", "<0.1");
        assertThat(results.get(2).limit()).isEqualTo(0.3);
    }

    static Stream<Object[]> badCurves() {
        return Stream.of(
                new Object[] {"linear", of(5, 5, 5), of(10, 11, 12)},
                new Object[] {"origin", of(5, 5, 5), of(10, 11, 12)},
                new Object[] {"linear", of(1, 2), of(1, 2)},
                new Object[] {"linear", of(1, 2, 3, 4), of(7, 7, 7, 7)},
                new Object[] {"origin", of(1, 2, 3, 4), of(7, 7, 7, 7)},
                new Object[] {"linear", of(1, 2, 3, 4), of(0, 0, 0, 0)},
                new Object[] {"linear", of(1, 2, 3, 4), of(7, 7.2, 6.9, 7.2)},
                new Object[] {"linear", of(1, 2, 3, 4), of(9, 7, 5, 3)},
                new Object[] {"quadratic", of(1, 1, 2, 2), of(1, 1.1, 2, 2.1)},
                new Object[] {"quadratic", of(1, 2, 3, 4, 5), of(7, 12, 15, 16, 15)},
                new Object[] {"linear", of(), of()});
    }

    @ParameterizedTest
    @MethodSource("badCurves")
    void aBadCurveFailsItsOwnUnknownsOnly(String model, double[] conc, double[] areas) {
        RunResult run = new Rows()
                .standards(conc, areas)
                .unknown("u", 7.0)
                .analyte("b")
                .curve()
                .unknown("u", 50000.0)
                .run("analytes.a.calibration.model", model);
        assertThat(codes(run.calibrations().get(0).flags())).containsExactly("NO_CALIBRATION");
        assertThat(codes(run.results().get(0).flags())).containsExactly("NO_CALIBRATION");
        assertThat(run.results()).extracting(Result::status).containsExactly(Status.FAILED, Status.OK);
    }

    @Test
    void aResponseBeyondTheVertexHasNoValue() {
        Result result = new Rows().standards(X, Y).unknown("u", 500.0).result("calibration.model", "quadratic");
        assertThat(codes(result.flags())).contains("NO_ROOT");
        assertThat(result.estimate()).isNull();
    }

    @Test
    void replicatesThatDisagreeFailUnlessAllAreBelowTheLimit() {
        List<Result> results = new Rows()
                .curve()
                .unknown("apart", 10000.0, 13000.0)
                .unknown("one missing", 10000.0, null)
                .unknown("faint", 100.0, 600.0, null)
                .unknown("close", 10000.0, 12000.0)
                .run()
                .results();
        assertThat(results)
                .extracting(result -> codes(result.flags()))
                .containsExactly(
                        List.of("REPLICATES_DISAGREE"),
                        List.of("REPLICATES_DISAGREE"),
                        List.of("BELOW_RANGE"),
                        List.of());
        assertThat(results.get(0).value()).isNull();
    }

    @Test
    void standardsWithNoConcentrationAskForASheet() {
        assertThat(new Rows().curve().all(peak -> peak.conc(null)).calibration().flags())
                .singleElement()
                .satisfies(flag ->
                        assertThat(flag.code() + " " + flag.message()).contains("NO_CALIBRATION", "sample sheet"));
    }

    /** The residual SD is 2,450 on a slope of 1,000, so the half-width is about 7. */
    @Test
    void aResultThatTheCurveCannotTellFromZeroSaysSo() {
        List<Result> results = new Rows()
                .standards(of(1, 1, 50, 50, 100, 100), 1000, 1000, 49000, 51000, 96700, 103300)
                .unknown("low", 3000.0)
                .unknown("high", 30000.0)
                .run("calibration.noise", "weight")
                .results();
        assertThat(codes(results.get(0).flags())).contains("INTERVAL_REACHES_ZERO");
        assertThat(codes(results.get(1).flags())).doesNotContain("INTERVAL_REACHES_ZERO");
    }

    @Test
    void aPoorFitNamesAWeightThatPassesAndWarnsOnItsResults() {
        Rows rows = new Rows().standards(X, Y).unknown("u", 10.0);
        Result result = rows.result();
        assertThat(result.status()).isEqualTo(Status.WARNING);
        assertThat(result.flags().get(0).message()).contains("calibration.model linear and calibration.weight 1/x ");
        assertThat(rows.result("calibration.weight", "1/x").status()).isEqualTo(Status.OK);
    }

    @Test
    void aZeroStandardIsLeftOutOfAWeightedCurve() {
        RunResult run = new Rows().standards(of(0), 0.4).standards(X, Y).run("calibration.weight", "1/x");
        assertThat(run.calibrations().get(0).curve().slope())
                .isEqualTo(new Rows()
                        .standards(X, Y)
                        .calibration("calibration.weight", "1/x")
                        .curve()
                        .slope());
        assertThat(run.provenance().rows().get(0).leftOut()).contains("zero standard");
    }

    @Test
    void anUnknownInAnotherUnitFailsAndAMethodInAnotherIsRefused() {
        Rows rows = new Rows()
                .curve()
                .unknown("same", 50000.0)
                .all(peak -> peak.unit("нг/мл"))
                .unknown("other", 50000.0)
                .last(peak -> peak.unit("ug/L"));
        assertThat(rows.run("unit", "ng/mL").results())
                .extracting(result -> codes(result.flags()))
                .containsExactly(List.of(), List.of("MIXED_UNITS"));
        assertThatThrownBy(() -> rows.run("unit", "nmol/L")).hasMessageContainingAll("test.csv, line 2", "nmol/L");
    }

    @Test
    void noBatchGivesAnythingButFiniteNumbersAndOnePreferredResult() throws ReflectiveOperationException {
        Random random = new Random(9);
        Double[] awkward = {null, 0.0, 1e-30, 1.0, 1.0, 2.0, 3.0, 5.0, 8.0, 1e30};
        for (int trial = 0; trial < Integer.getInteger("quant.trials", 3000); trial++) {
            Rows rows = new Rows().unknown("s", 4.0);
            for (int i = random.nextInt(30); i > 0; i--) {
                Double conc =
                        random.nextInt(12) == 0 ? awkward[random.nextInt(10)] : (Double) (double) random.nextInt(9);
                Double area = conc == null || conc > 9 || random.nextInt(12) == 0
                        ? awkward[random.nextInt(10)]
                        : (Double) (conc + trial % 3 + 0.1 * random.nextInt(2));
                rows.add(
                        List.of(Role.ADDITION, Role.STANDARD, Role.ADDITION, Role.STANDARD, Role.QC, Role.BLANK)
                                .get(random.nextInt(6)),
                        "s",
                        conc,
                        area);
            }
            RunResult run = rows.run(
                    "calibration",
                    Map.of(
                            "model",
                            List.of("linear", "origin", "quadratic", "quadratic-origin")
                                    .get(random.nextInt(4)),
                            "weight",
                            List.of("none", "1/x", "1/x2").get(random.nextInt(3)),
                            "minR2",
                            0,
                            "acceptance",
                            random.nextBoolean() ? "m10" : "basic"),
                    "addition.estimator",
                    List.of("pairwise", "regression", "quadratic").get(random.nextInt(3)),
                    "uncertainty.target",
                    50);
            assertFinite(List.of(run.results(), run.calibrations()), "trial " + trial);
            assertThat(run.results()).filteredOn(Result::preferred).hasSize(1);
        }
    }

    private static void assertFinite(Object value, String path) throws ReflectiveOperationException {
        if (value instanceof Double number && !Double.isFinite(number)) {
            throw new AssertionError(path + " is " + number);
        } else if (value instanceof List<?> items) {
            for (Object item : items) {
                assertFinite(item, path);
            }
        } else if (value instanceof AdditionDetail detail) {
            assertFinite(
                    Arrays.asList(detail.line(), detail.pairs(), detail.pairDistribution(), detail.recoveries()), path);
        } else if (value instanceof CurveDetail detail) {
            assertFinite(List.of(detail.band(), detail.precisionProfile(1)), path);
        } else if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                assertFinite(part.getAccessor().invoke(value), path + "." + part.getName());
            }
        }
    }
}
