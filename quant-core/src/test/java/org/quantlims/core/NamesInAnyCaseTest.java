package org.quantlims.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Result;

/** Cobalt and carbon monoxide are two analytes. */
class NamesInAnyCaseTest {
    private static final double[] LEVELS = {10, 20, 50, 100, 200};

    private static Rows both() {
        Rows rows = new Rows();
        rows.analyte("Co").standards(LEVELS, LEVELS);
        rows.analyte("CO").standards(LEVELS, 20, 40, 100, 200, 400);
        return rows.analyte("X").unknown("s", 100.0);
    }

    @ParameterizedTest
    @CsvSource({"Co, 100, 1", "Co, 100, 8", "CO, 50, 1", "CO, 50, 8"})
    void theExactSpellingLendsItsCurveOnAnyNumberOfThreads(String lender, double expected, int threads)
            throws Exception {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Result alone = both().result("analytes.X.calibration.curveOf", lender);
            for (int i = 0; i < 30; i++) {
                Result result = pool.submit(() -> both().result("analytes.X.calibration.curveOf", lender))
                        .get();
                assertThat(result.value()).isCloseTo(expected, withinPercentage(1e-7));
                assertThat(result).isEqualTo(alone);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void aNameThatCouldMeanEitherIsRefused() {
        assertThatThrownBy(() -> both().run("analytes.X.calibration.curveOf", "co"))
                .isInstanceOf(QuantException.class)
                .hasMessageContainingAll("Co", "CO", "only in case");
    }

    @Test
    void anotherCaseServesWhereOnlyOneAnalyteCanBeMeant() {
        Rows rows =
                new Rows().analyte("Co").standards(LEVELS, LEVELS).analyte("X").unknown("s", 100.0);
        assertThat(rows.result("analytes.x.calibration.curveOf", "CO").value()).isCloseTo(100, withinPercentage(1e-7));
    }

    @Test
    void anInternalStandardIsNotItsNamesake() {
        assertThat(both().run("analytes.X.internalStandard", "Co").calibrations())
                .extracting(curve -> curve.analyte())
                .containsExactly("CO", "X");
    }

    @Test
    void theKeysOfOneDoNotHoldForTheOther() {
        assertThat(both().run("analytes.Co.calibration.weight", "1/x").calibrations())
                .extracting(curve -> curve.analyte() + " " + curve.weight())
                .contains("Co 1/x", "CO none");
    }
}
