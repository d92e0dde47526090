package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Matrix;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

class StandardAdditionTest {
    private static final double[] ADDED = {0, 25, 50, 100, 150, 250};
    private static final double[] AREAS = {120276, 149721, 180283, 251193, 308567, 430136};
    private static final double[] TEN = {0, 30, 60, 90, 120, 150, 180, 210, 240, 270};
    private static final double[] ONE_LOW = {1003, 1290, 1612, 1330, 2195, 2512, 2790, 3115, 3392, 3710};

    private static Rows cortisol() {
        return new Rows()
                .series("s", ADDED, AREAS)
                .standards(of(25, 50, 100, 150, 250, 350), 38228, 73492, 151111, 224189, 385108, 532350);
    }

    /** R 4.2.2: lm with iterated weights, the gradient by central differences, the parabola's root by polyroot. */
    @ParameterizedTest
    @CsvSource({
        "constant, 3.19895308034, 8.88171762166, 0.035024593194, 87.9722239281, 6.29999521394",
        "counting, 2.65686162106, 7.37663044299, 0.0340740751644, 89.5793585725, 6.38238196638",
        "proportional, 2.59495559974, 7.20475177309, 0.0387517067668, 91.8772626873, 6.70233698735"
    })
    void propagatedIntervalsAndTheParabolaAgreeWithR(
            String noise, double sd, double half, double recoveryHalf, double root, double rootSd) {
        Result result = cortisol().result("addition.noise", noise);
        Addition.Recovery recovery = result.addition().recovery();
        assertThat(result.sd()).isCloseTo(sd, withinPercentage(1e-5));
        assertThat(result.interval().high() - result.value()).isCloseTo(half, withinPercentage(1e-5));
        assertThat(recovery.interval().high() - recovery.summary().mean())
                .isCloseTo(recoveryHalf, withinPercentage(1e-5));
        assertThat(result.addition().quadratic().value()).isCloseTo(root, withinPercentage(1e-6));
        assertThat(result.addition().quadratic().sd()).isCloseTo(rootSd, withinPercentage(1e-6));
    }

    @Test
    void theResultIgnoresRowOrderAndResponseScaleAndFollowsTheUnit() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] added = IntStream.range(0, 4 + random.nextInt(12))
                    .mapToDouble(i -> 20 + 40 * (i % 7))
                    .toArray();
            double[] areas = Arrays.stream(added)
                    .map(c -> (80 + c) * (1 + 0.02 * random.nextGaussian()))
                    .toArray();
            double unit = Math.pow(10, -9 + 15 * random.nextDouble());
            double gain = Math.pow(10, -6 + 15 * random.nextDouble());
            // Only the order of the rows shows where a second series starts, so that one check must depend on it.
            Object[] method = {"checks.disable", "SERIES_DISAGREE"};
            Result plain = new Rows().series("s", added, areas).result(method);
            Result scaled = new Rows()
                    .series("s", times(added, unit), times(areas, gain))
                    .shuffle(random)
                    .result(method);
            assertThat(codes(scaled.flags())).isEqualTo(codes(plain.flags()));
            if (plain.estimate() != null) {
                assertThat(scaled.estimate() / unit).isCloseTo(plain.estimate(), withinPercentage(1e-7));
                assertThat(scaled.sd() / unit).isCloseTo(plain.sd(), withinPercentage(1e-7));
            }
        }
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pairwise", "regression", "quadratic"})
    void anExactLineGivesItsConcentrationAndNoWarning(String estimator) {
        Random random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            double truth = Math.pow(10, -9 + 15 * random.nextDouble());
            double slope = Math.exp(10 * random.nextGaussian());
            double[] added = random.doubles(5 + random.nextInt(10), 0.6 * truth, 5 * truth)
                    .toArray();
            Result result = new Rows()
                    .series(
                            "s",
                            added,
                            Arrays.stream(added).map(c -> slope * (truth + c)).toArray())
                    .result("addition.estimator", estimator);
            assertThat(result.value()).isCloseTo(truth, withinPercentage(1e-7));
            assertThat(result.status()).isEqualTo(Status.OK);
        }
    }

    @Test
    void dilutionMultipliesTheResultButNotTheFiguresOfTheSeries() {
        Result neat = cortisol().result();
        Result diluted = new Rows()
                .series("s", ADDED, AREAS)
                .all(peak -> peak.dilution(5.0))
                .result();
        assertThat(diluted.value()).isEqualTo(5 * neat.value());
        assertThat(diluted.interval().low()).isEqualTo(5 * neat.interval().low());
        assertThat(diluted.addition().pairwise().mean()).isEqualTo(neat.value());
    }

    @Test
    void anInternalStandardCorrectsTheResultButNotTheRecovery() {
        // Each portion lost a different share, as its internal standard shows; on average 40 % was left.
        double[] left = {0.3, 0.5, 0.35, 0.45};
        Rows rows =
                new Rows().series("s", of(0, 50, 100, 200), 100 * left[0], 150 * left[1], 200 * left[2], 300 * left[3]);
        IntStream.range(0, 4).forEach(i -> rows.edit(i, peak -> peak.isArea(70 * left[i])));
        Result result = rows.standards(of(100, 200), 100, 200).result();
        assertThat(result.value()).isCloseTo(100, within(1e-9));
        assertThat(result.addition().recovery().summary().mean()).isCloseTo(0.4, within(1e-12));
        assertThat(codes(result.flags())).containsExactly("LOW_RECOVERY");
        assertThat(codes(rows.edit(1, peak -> peak.isArea(0.0)).result().flags()))
                .containsExactly("NO_INTERNAL_STANDARD");
    }

    @Test
    void aSuspectInjectionIsNamedAndLeftOutOnlyOnRequest() {
        Rows rows = new Rows().series("s", TEN, ONE_LOW);
        Addition flagged = rows.result().addition();
        // R: rstudent and qt.
        assertThat(flagged.suspect().statistic()).isCloseTo(53.1690283427, within(1e-6));
        assertThat(flagged.suspect().critical()).isCloseTo(5.40788252086, within(1e-8));
        assertThat(flagged.injections()).isEqualTo(10);
        RunResult run = rows.run("addition.suspectInjection", "exclude");
        assertThat(run.provenance().rows().get(3).leftOut()).isEqualTo("suspect injection");
        assertThat(run.results().get(0).status()).isEqualTo(Status.WARNING);
        assertThat(run.results().get(0).value())
                .isEqualTo(flagged.suspect().valueWithout())
                .isEqualTo(rows.edit(3, peak -> peak.exclude("low")).result().value());
    }

    static Stream<Object[]> troubles() {
        return Stream.of(
                trouble("TOO_FEW_LEVELS", Status.FAILED, new Rows().series("s", of(10, 10, 10), 5, 6, 7)),
                trouble("TOO_FEW_LEVELS", Status.FAILED, new Rows().add(Role.ADDITION, "s", 0.0, null)),
                trouble("MIXED_DILUTIONS", Status.FAILED, cortisol().edit(2, peak -> peak.dilution(2.0))),
                trouble(
                        "MIXED_UNITS",
                        Status.FAILED,
                        cortisol().edit(0, peak -> peak.unit("ng/mL")).last(peak -> peak.unit("nmol/L"))),
                trouble("UNUSABLE_ROW", Status.FAILED, cortisol().edit(0, peak -> peak.conc(null))),
                trouble("UNUSABLE_ROW", Status.FAILED, cortisol().edit(0, peak -> peak.area(-5.0))),
                trouble("NO_RESPONSE_TO_ADDITION", Status.FAILED, new Rows().series("s", of(0, 1, 2), 7, 7, 7)),
                trouble("NO_RESPONSE_TO_ADDITION", Status.FAILED, new Rows().series("s", of(0, 1, 2), 0, 0, 0)),
                trouble("NO_RESPONSE_TO_ADDITION", Status.FAILED, new Rows().series("s", of(0, 1), 9, 8)),
                trouble("NEGATIVE_RESULT", Status.FAILED, new Rows().series("s", of(10, 20), 5, 15)),
                trouble("NEGATIVE_RESULT", Status.FAILED, new Rows().series("s", of(0, 0.1, 0.3), 0, 0.7, 2.1)),
                trouble("NO_INTERVAL", Status.WARNING, new Rows().series("s", of(0, 50), 200, 300)),
                trouble(
                        "NOT_ABOVE_ZERO",
                        Status.WARNING,
                        new Rows().series("s", of(10, 20, 30, 40), 108, 195, 310, 398)),
                trouble("ROW_LEFT_OUT", Status.WARNING, cortisol().edit(3, peak -> peak.area(null))),
                trouble(
                        "CURVED_RESPONSE",
                        Status.WARNING,
                        new Rows().series("s", of(0, 1, 2, 3, 4, 5), 100, 196, 284, 365, 436, 500)),
                trouble(
                        "ESTIMATORS_DISAGREE",
                        Status.WARNING,
                        new Rows().series("s", of(0, 2, 4, 6, 200, 400), 100, 103, 106, 109, 301, 502)),
                trouble("ADDITIONS_TOO_LARGE", Status.WARNING, new Rows().series("s", of(0, 100, 200), 9, 109, 209)),
                trouble("ADDITIONS_TOO_SMALL", Status.WARNING, new Rows().series("s", of(0, 20, 40), 100, 120, 140)),
                trouble(
                        "EQUAL_RESPONSES",
                        Status.OK,
                        new Rows().series("s", of(0, 1, 50, 100, 200), 100, 100, 151, 199, 302)));
    }

    private static Object[] trouble(String code, Status status, Rows rows) {
        return new Object[] {code, status, rows};
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("troubles")
    void aTroubledSeriesIsFlaggedAndTheNextStands(String code, Status status, Rows rows) {
        List<Result> results =
                rows.analyte("b").series("good", ADDED, AREAS).run().results();
        Result result = results.get(0);
        assertThat(codes(result.flags())).contains(code);
        assertThat(result.status()).isEqualTo(status);
        assertThat(result.reported() == null).isEqualTo(status == Status.FAILED);
        assertThat(result.value() == null).isEqualTo(status == Status.FAILED || code.equals("NOT_ABOVE_ZERO"));
        assertThat(results.get(1).reported()).isEqualTo("96.9 ± 7.4");
    }

    @Test
    void standardsThatServeOnlyTheRecoveryNeedMakeNoCurve() {
        RunResult run =
                new Rows().series("s", ADDED, AREAS).standards(of(100), 151111).run();
        assertThat(run.status()).isEqualTo(Status.OK);
        assertThat(run.results().get(0).addition().recovery().summary().count()).isEqualTo(6);
        assertThat(run.results().get(0).addition().recovery().interval()).isNull();
    }

    @Test
    void aFailedCurveDoesNotFailTheSeriesWhichIsPreferred() {
        RunResult run = cortisol()
                .last(peak -> peak.area(300000.0))
                .unknown("s", 120000.0)
                .run();
        assertThat(run.calibrations().get(0).status()).isEqualTo(Status.FAILED);
        assertThat(run.results()).extracting(Result::status).containsExactly(Status.OK, Status.FAILED);
        assertThat(run.results()).extracting(Result::preferred).containsExactly(true, false);
    }

    @Test
    void theMatricesHoldThePublishedFormulas() {
        Result result = cortisol().result();
        Matrix pairs = result.addition().detail().pairs();
        assertThat(pairs.cells()).hasSize(15);
        assertThat(pairs.cells().get(5).value())
                .isCloseTo((50 * 149721.0 - 25 * 180283.0) / (180283 - 149721), within(1e-9));
        Matrix recoveries = result.addition().detail().recoveries();
        assertThat(recoveries.cells().get(8).value())
                .isCloseTo(149721.0 * 100 / ((result.value() + 25) * 151111), within(1e-12));
        assertThat(recoveries.rowMeans().get(0))
                .isCloseTo(
                        recoveries.cells().stream()
                                        .limit(6)
                                        .mapToDouble(Matrix.Cell::value)
                                        .sum()
                                / 6,
                        within(1e-12));
    }

    @Test
    void aSeriesMayHaveAThousandInjectionsAndNoMore() {
        double[] added = IntStream.range(0, 1000).asDoubleStream().toArray();
        Random random = new Random(3);
        Rows rows = new Rows()
                .series(
                        "s",
                        added,
                        Arrays.stream(added)
                                .map(c -> (400 + c) * (1 + 0.01 * random.nextGaussian()))
                                .toArray());
        assertThat(rows.result().addition().pairwise().count()).isEqualTo(499_500);
        assertThatThrownBy(() -> rows.series("s", of(5), 405).run()).hasMessageContaining("1,000 injections a series");
    }
}
