package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;

/** Shared noise, vials, volumes, parallelism and the checks that came with them. Figures were computed with NumPy. */
class SeriesTest {
    private static final double[] FOUR = {0, 100, 200, 300};
    private static final Object[] POOLED = {"addition.noise", "run", "addition.estimator", "regression"};
    private static final Map<String, Object> STATED = Map.of("rsd", 2.5, "degreesOfFreedom", 20);

    /** Adds series of samples that hold 100, with 1 % noise. */
    private static Rows clean(Rows rows, int count, double... added) {
        Random random = new Random(5);
        for (int j = 0; j < count; j++) {
            rows.series(
                    "s" + j,
                    added,
                    Arrays.stream(added)
                            .map(c -> 1000 * (100 + c) * (1 + 0.01 * random.nextGaussian()))
                            .toArray());
        }
        return rows;
    }

    /** Portions of 10 with 0 to 3 of a stock of 100, from a sample that holds 20. */
    private static Rows pipetted() {
        Rows rows = new Rows();
        for (double spike = 0; spike <= 3; spike++) {
            double volume = spike;
            rows.add(Role.ADDITION, "s", (Double) null, (Double) (1000 * (200 + 100 * spike) / (10 + spike)))
                    .last(peak -> peak.set(Column.SAMPLE_VOLUME, 10.0)
                            .set(Column.SPIKE_VOLUME, volume)
                            .set(Column.SPIKE_CONC, 100.0));
        }
        return rows;
    }

    @Test
    void twoInjectionsBorrowThePool() {
        Result result = clean(new Rows().series("two", of(0, 300), 100_000, 400_000), 8, FOUR)
                .result(POOLED);
        assertThat(result.status()).isEqualTo(Status.OK);
        assertThat(result.value()).isCloseTo(100, within(1e-9));
        assertThat(result.addition().noise().series()).isEqualTo(8);
        assertThat(result.addition().noise().degreesOfFreedom()).isEqualTo(16);
        assertThat(result.addition().detail().line()).allMatch(point -> point.low() < point.high());
    }

    @Test
    void aSmallOrExactRunKeepsItsOwnNoise() {
        for (Rows rows : List.of(
                clean(new Rows(), 2, FOUR), new Rows().series("s", of(0, 1, 2, 3, 4, 5, 6), 3, 4, 5, 6, 7, 8, 9))) {
            Result result = rows.result(POOLED);
            assertThat(codes(result.flags())).containsExactly("NOISE_NOT_POOLED");
            assertThat(result.interval())
                    .isEqualTo(rows.result("addition.estimator", "regression").interval());
        }
    }

    @Test
    void badSeriesStayOutOfThePoolAndDoNotHideEachOther() {
        Rows rows = new Rows();
        for (int j = 0; j < 3; j++) {
            rows.series("bad" + j, of(0, 150, 300), 100_000, 170_000 + j, 400_000);
        }
        List<Result> results = clean(rows, 17, 0, 150, 300).run(POOLED).results();
        assertThat(results.subList(0, 3))
                .allMatch(result -> codes(result.flags()).contains("SCATTER_ABOVE_RUN"));
        assertThat(results.get(3).interval())
                .isEqualTo(clean(new Rows(), 17, 0, 150, 300).result(POOLED).interval());
    }

    @Test
    void areasAndRatiosDoNotShareAPool() {
        Rows rows = clean(new Rows(), 8, FOUR);
        for (int i = 0; i < 16; i++) {
            rows.edit(i, peak -> peak.isArea(5000.0));
        }
        assertThat(rows.run(POOLED).results())
                .allMatch(result -> result.addition().noise().series() == 4);
    }

    @Test
    void aStatedRepeatabilityGivesOneSpikeAnIntervalAndABudget() {
        Rows rows = new Rows().series("s", of(0, 200), 100_000, 300_000);
        Result result = rows.result(
                "addition.repeatability.rsd",
                2.5,
                "addition.repeatability.degreesOfFreedom",
                20,
                "uncertainty.target",
                50);
        assertThat(result.sd()).isCloseTo(100 * 1.5 * 0.025 * Math.sqrt(2), within(1e-9));
        assertThat(result.degreesOfFreedom()).isEqualTo(20);
        assertThat(result.budget().expanded()).isCloseTo(2.085963 * result.sd(), within(1e-4));
        assertThatThrownBy(() -> rows.run("addition.repeatability", STATED, "addition.noise", "run"))
                .hasMessageContaining("Keep one of the two");
        assertThatThrownBy(() -> rows.run("addition.repeatability.rsd", 2)).hasMessageContaining("degreesOfFreedom");
    }

    @Test
    void aRunThatContradictsItsStatedRepeatabilityIsNotOk() {
        assertThat(clean(new Rows(), 30, 0, 150, 300)
                        .run("addition.repeatability", Map.of("rsd", 0.35, "degreesOfFreedom", 60))
                        .results())
                .allMatch(result -> codes(result.flags()).contains("SCATTER_ABOVE_RUN"));
    }

    @Test
    void pooledResultsGiveARatio() {
        Rows rows = clean(clean(new Rows().analyte("top"), 10, 0, 150, 300).analyte("bottom"), 10, 0, 0, 150, 300);
        Result ratio = rows.run(
                        "addition.noise",
                        "run",
                        "ratios",
                        List.of(Map.of("name", "r", "numerator", "top", "denominator", "bottom")))
                .results()
                .get(20);
        assertThat(ratio.status()).isEqualTo(Status.OK);
        assertThat(ratio.interval().low()).isBetween(0.85, 1.0);
        assertThat(ratio.interval().high()).isBetween(1.0, 1.15);
    }

    @Test
    void oneNoteAdvisesPoolingForAllAnalytes() {
        Rows rows = clean(clean(new Rows().analyte("x"), 10, 0, 150, 300).analyte("y"), 10, 0, 150, 300);
        assertThat(rows.run().flags())
                .singleElement()
                .satisfies(note -> assertThat(note.message()).contains("\"x\", \"y\"", "addition.noise: run"));
        assertThat(rows.run(POOLED).flags())
                .singleElement()
                .satisfies(note -> assertThat(note.message()).contains("second unspiked"));
    }

    @Test
    void reinjectionsOfAVialAreOnePoint() {
        Rows rows =
                new Rows().series("s", of(0, 0, 100, 100, 200, 200, 300, 300), 99, 101, 204, 206, 296, 298, 402, 404);
        Result ofMeans = new Rows().series("s", FOUR, 100, 205, 297, 403).result();
        assertThat(rows.result("replicates", "reinjected").interval()).isEqualTo(ofMeans.interval());
        Result byPrep = rows.all(peak -> peak.set(Column.PREP, "1")).result();
        assertThat(byPrep.interval()).isEqualTo(ofMeans.interval());
        assertThat(List.of(byPrep.addition().injections(), byPrep.addition().vials()))
                .containsExactly(8, 4);
        assertThat(rows.last(peak -> peak.set(Column.PREP, "2"))
                        .result("replicates", "reinjected")
                        .degreesOfFreedom())
                .isEqualTo(3);
    }

    @Test
    void aFailedReinjectionIsNotAveragedUnseen() {
        Result result = new Rows()
                .series("s", of(0, 0, 200, 200), 100, 101, 300, 150)
                .result("replicates", "reinjected", "addition.repeatability", STATED);
        assertThat(codes(result.flags())).contains("REINJECTIONS_DISAGREE");
    }

    @Test
    void spikesThatDiluteTheSampleAreAllowedFor() {
        assertThat(pipetted().result().value()).isCloseTo(20, within(1e-9));
        Result converted = pipetted()
                .all(peak -> peak.set(Column.SAMPLE_VOLUME, 0.01)
                        .units(Map.of(
                                Column.SAMPLE_VOLUME, "mL", Column.SPIKE_VOLUME, "мкл", Column.SPIKE_CONC, "mg/L")))
                .result();
        assertThat(converted.value()).isCloseTo(20, within(1e-9));
        assertThat(converted.unit()).isEqualTo("mg/L");
        assertThat(converted.status()).isEqualTo(Status.OK);
    }

    @Test
    void anInternalStandardIsDilutedWithTheAnalyte() {
        Rows rows = pipetted();
        for (int i = 0; i < 4; i++) {
            double area = 5000.0 / (10 + i);
            rows.edit(i, peak -> peak.isArea(area));
        }
        assertThat(rows.result().value()).isCloseTo(20, within(1e-9));
        assertThat(codes(rows.last(peak -> peak.set(Column.SAMPLE_VOLUME, 9.0))
                        .result()
                        .flags()))
                .contains("VOLUMES_IN_DOUBT");
    }

    @Test
    void volumesThatMakeNoSenseAreRefused() {
        Map<String, UnaryOperator<Peak.Builder>> faults = Map.of(
                "no spike_conc", peak -> peak.set(Column.SPIKE_CONC, null),
                "no sample_volume", peak -> peak.set(Column.SAMPLE_VOLUME, null),
                "either the additions or the volumes", peak -> peak.conc(3.0),
                "does not convert", peak -> peak.units(Map.of(Column.SAMPLE_VOLUME, "g", Column.SPIKE_VOLUME, "mL")),
                "in the header", peak -> peak.units(Map.of(Column.SPIKE_VOLUME, "uL")),
                "spiking solution", peak -> peak.units(Map.of(Column.SPIKE_CONC, "mL")),
                "in one unit", peak -> peak.unit("ng/mL").units(Map.of(Column.SPIKE_CONC, "mg/L")),
                "spike_volume and spike_conc in its place", peak -> peak.unit("µl"));
        faults.forEach((words, fault) -> assertThatThrownBy(
                        () -> pipetted().last(fault).run())
                .isInstanceOf(QuantException.class)
                .hasMessageContainingAll("line 5", words));
    }

    @Test
    void doubtfulVolumesAreFlagged() {
        List<Rows> doubtful = List.of(
                pipetted().all(peak -> peak.set(Column.FINAL_VOLUME, 10.0)),
                pipetted().all(peak -> peak.set(Column.FINAL_VOLUME, 50.0).dilution(5.0)),
                clean(new Rows(), 1, FOUR).all(peak -> peak.set(Column.SPIKE_VOLUME, 1.0)));
        assertThat(doubtful).allMatch(rows -> codes(rows.result().flags()).contains("VOLUMES_IN_DOUBT"));
    }

    @Test
    void anUnknownsVolumesAreNotIgnoredUnseen() {
        UnaryOperator<Peak.Builder> madeUp =
                peak -> peak.set(Column.SAMPLE_VOLUME, 1.0).set(Column.FINAL_VOLUME, 5.0);
        assertThat(codes(new Rows()
                        .curve()
                        .unknown("u", 50_000.0)
                        .last(madeUp)
                        .result()
                        .flags()))
                .contains("VOLUMES_IN_DOUBT");
        assertThat(new Rows()
                        .curve()
                        .unknown("u", 50_000.0)
                        .last(madeUp)
                        .last(peak -> peak.dilution(5.0))
                        .result()
                        .status())
                .isEqualTo(Status.OK);
        assertThat(new Rows()
                        .curve()
                        .unknown("u", 50_000.0)
                        .all(madeUp)
                        .result()
                        .status())
                .isEqualTo(Status.OK);
    }

    @Test
    void aSlopeUnlikeTheCurvesWarnsOnlyWhatIsReadFromTheCurve() {
        Rows rows = new Rows()
                .series("pool", of(0, 30, 60, 90, 120), 30200, 52100, 75600, 97200, 120400)
                .curve();
        assertThat(rows.run().status())
                .as("standards that serve only a recovery")
                .isEqualTo(Status.OK);
        List<Result> results =
                rows.unknown("u", 50_000.0).run("addition.noise", "constant").results();
        Addition.Parallelism parallelism = results.get(0).addition().parallelism();
        assertThat(parallelism.value()).isCloseTo(0.7517381190027304, within(1e-10));
        assertThat(parallelism.interval().low()).isCloseTo(0.7350599587602102, within(1e-9));
        assertThat(parallelism.interval().high()).isCloseTo(0.768422965617196, within(1e-9));
        assertThat(results.get(0).status()).isEqualTo(Status.OK);
        assertThat(codes(results.get(1).flags())).contains("NOT_PARALLEL");
    }

    @Test
    void aSecondSeriesDoesNotHideWhatTheFirstShows() {
        Rows rows = new Rows()
                .unknown("u", 50_000.0)
                .curve()
                .series("one", of(0, 30, 60, 90), 30200, 48100, 66300, 84100)
                .series("two", of(0, 30, 60, 90), 30200, 54100, 78300, 102100);
        assertThat(codes(rows.result().flags())).contains("NOT_PARALLEL");
        assertThat(codes(clean(new Rows().unknown("u", 50_000.0).curve(), 3, FOUR)
                        .result()
                        .flags()))
                .doesNotContain("NOT_PARALLEL");
    }

    @Test
    void standardsInTheRealMatrixGiveNoRecovery() {
        Rows rows = clean(new Rows(), 1, FOUR)
                .standards(of(0, 10, 50, 100, 200), 50_100, 59_900, 100_200, 149_800, 250_100);
        Addition addition = rows.result("calibration.matrix", "authentic").addition();
        assertThat(addition.recovery()).isNull();
        assertThat(addition.parallelism().value()).isCloseTo(1, within(0.04));
    }

    @Test
    void aSampleWithNoPeakGetsOnlyABound() {
        Rows rows = new Rows()
                .add(Role.ADDITION, "s", (Double) 0.0, (Double) null)
                .series("s", of(50, 100, 150, 200), 80, 131, 179, 230)
                .all(peak -> peak.dilution(2.0));
        Result result = rows.result();
        assertThat(codes(result.flags())).contains("UNSPIKED_NOT_DETECTED");
        assertThat(result.value()).isNull();
        assertThat(result.limit())
                .isCloseTo(2 * result.addition().propagated().interval().high(), within(1e-9));
        assertThat(rows.result("checks.disable", "UNSPIKED_NOT_DETECTED").value())
                .isCloseTo(60, within(3.0));
        assertThat(new Rows()
                        .add(Role.ADDITION, "s", (Double) 0.0, (Double) null)
                        .series("s", of(50, 100), 80, 131)
                        .result()
                        .status())
                .isEqualTo(Status.FAILED);
    }

    @Test
    void additionsInTheWrongUnitShowInTheRecovery() {
        Rows rows = new Rows()
                .series("s", of(0, 5, 10, 15), 100_000, 151_000, 199_000, 250_000)
                .curve();
        assertThat(codes(rows.result().flags())).contains("RECOVERY_IMPLAUSIBLE");
    }

    @Test
    void aPlanIsTheShortestThatWillDoOrSaysThatNoneWill() {
        AdditionPlan plan = AdditionPlan.of(100, 3, 10, 400, 20);
        assertThat(plan.additions()).containsExactly(0.0, 0.0, 200.0, 400.0);
        assertThat(AdditionPlan.of(100, 1, 50, 400, 1).additions()).containsExactly(0.0, 200.0, 400.0);
        AdditionPlan best = AdditionPlan.of(100, 10, 1, 400, 1);
        assertThat(best.reachesTarget()).isFalse();
        assertThat(best.additions()).hasSize(30);
        assertThat(AdditionPlan.of(100, 50, 10, 1e-15, 2).relativeHalfWidth()).isNull();
        assertThatThrownBy(() -> AdditionPlan.of(Double.NaN, 3, 10, 400, 1)).isInstanceOf(QuantException.class);
    }
}
