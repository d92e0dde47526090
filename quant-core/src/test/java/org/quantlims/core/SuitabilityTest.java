package org.quantlims.core;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantlims.core.Rows.codes;
import static org.quantlims.core.Rows.of;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.batch.Column;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.result.Suitability;

class SuitabilityTest {
    /** Their mean is 1000 and their SD √250, so their RSD is 1.5811388 %. */
    private static Rows fiveInjections() {
        return new Rows()
                .standards(of(1, 1, 1, 1, 1), 980, 990, 1000, 1010, 1020)
                .all(peak ->
                        peak.set(Column.TAILING, 1.2).set(Column.PLATES, 5000.0).set(Column.RESOLUTION, 3.0))
                .edit(
                        2,
                        peak -> peak.set(Column.TAILING, 1.6)
                                .set(Column.PLATES, 4000.0)
                                .set(Column.RESOLUTION, 2.5))
                .unknown("s", 1000.0);
    }

    private static RunResult run(Rows rows, String key, double limit) {
        return rows.run("calibration.model", "single-level", "suitability." + key, limit);
    }

    private static Suitability figures(RunResult run) {
        return requireNonNull(run.calibrations().get(0).suitability());
    }

    @ParameterizedTest
    @CsvSource({"rsd, 1.6, 1.5", "tailing, 1.6, 1.59", "plates, 4000, 4001", "resolution, 2.5, 2.6"})
    void theWorstInjectionIsHeldToTheLimit(String key, double met, double missed) {
        assertThat(run(fiveInjections(), key, met).status()).isEqualTo(Status.OK);
        RunResult run = run(fiveInjections(), key, missed);
        assertThat(run.results().get(0).value()).isNull();
        assertThat(codes(run.results().get(0).flags())).contains("SUITABILITY_FAILED");
        assertThat(figures(run).failed()).containsExactly(key);
        assertThat(figures(run).rsd()).isCloseTo(1.5811388, within(1e-7));
    }

    @Test
    void eachWeighingHasItsOwnRsdAndAnInternalStandardDividesIt() {
        Rows two = fiveInjections().standards(of(1.05, 1.05), 1050, 1051);
        assertThat(figures(run(two, "rsd", 2)).rsd()).isCloseTo(1.5811388, within(1e-7));
        Rows divided = fiveInjections().all(peak -> peak.isArea(peak.build().area()));
        assertThat(figures(run(divided, "rsd", 2)).rsd()).isZero();
    }

    @Test
    void aFigureThatAnyInjectionLacksIsAWarningUnlessItIsExcluded() {
        Rows once = new Rows().standards(of(1), 1000).unknown("s", 1000.0);
        Rows zero = fiveInjections().edit(0, peak -> peak.set(Column.RESOLUTION, 0.0));
        for (RunResult run : List.of(run(once, "rsd", 2), run(once, "plates", 2), run(zero, "resolution", 2))) {
            assertThat(run.status()).isEqualTo(Status.WARNING);
            assertThat(codes(run.results().get(0).flags())).contains("SUITABILITY_INCOMPLETE");
        }
        assertThat(run(zero.edit(0, peak -> peak.exclude("first")), "resolution", 2)
                        .status())
                .isEqualTo(Status.OK);
    }

    @Test
    void aBorrowedCurveFailsOnceWithItsStandards() {
        RunResult run = fiveInjections()
                .analyte("b")
                .unknown("s", 1000.0)
                .run("calibration.model", "single-level", "suitability.rsd", 1, "analytes.b.calibration.curveOf", "a");
        assertThat(codes(run.results().get(1).flags()))
                .containsOnlyOnce("SUITABILITY_FAILED")
                .doesNotContain("SUITABILITY_INCOMPLETE");
    }
}
