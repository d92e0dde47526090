package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.stats.LeastSquares.Terms;

class LeastSquaresTest {
    private static final double[] X = {1, 1, 2, 2, 5, 5, 10, 10, 20, 20, 50, 50};
    private static final double[] Y = {1.12, 1.05, 2.11, 2.02, 5.02, 5.21, 9.7, 10.1, 19.2, 18.7, 44.1, 45.6};

    /** R 4.2.2, lm(y ~ x + I(x^2), weights = 1/x) and anova against the line. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-25, 1e-9, 1, 1e6, 1e25})
    void aWeightedParabolaAgreesWithRAtAnyScale(double scale) {
        double[] x = Arrays.stream(X).map(v -> v * scale).toArray();
        double[] w = Arrays.stream(x).map(v -> 1 / v).toArray();
        LeastSquares fit = LeastSquares.fit(Terms.QUADRATIC, x, Y, w).orElseThrow();
        assertThat(fit.coefficient(0)).isCloseTo(0.10547788127513, withinPercentage(1e-8));
        assertThat(fit.coefficient(1) * scale).isCloseTo(0.99169931949217, withinPercentage(1e-8));
        assertThat(fit.coefficient(2) * scale * scale).isCloseTo(-0.00195954039702, withinPercentage(1e-8));
        assertThat(Math.sqrt(fit.covariance(1, 1)) * scale).isCloseTo(0.016882082072466, withinPercentage(1e-8));
        assertThat(Math.sqrt(fit.variance(7 * scale))).isCloseTo(0.0750689076454, withinPercentage(1e-8));
        assertThat(fit.leverage(x[10], w[10])).isCloseTo(0.492168428672, withinPercentage(1e-8));
        assertThat(fit.r2()).isCloseTo(0.999523599653, withinPercentage(1e-8));
        LeastSquares line = LeastSquares.fit(Terms.LINEAR, x, Y, w).orElseThrow();
        FTest test = FTest.nested(line.residualSquares(), 10, fit.residualSquares(), 9)
                .orElseThrow();
        assertThat(test.statistic()).isCloseTo(25.47484, within(1e-5));
        assertThat(test.p()).isCloseTo(0.00069292, within(1e-8));
    }

    @Test
    void tooFewDistinctLevelsGiveNoFit() {
        double[] four = {1, 1, 1, 1};
        assertThat(LeastSquares.fit(Terms.LINEAR, new double[] {0.1, 0.1, 0.1, 0.1}, four, four))
                .isEmpty();
        assertThat(LeastSquares.fit(Terms.QUADRATIC, new double[] {0.1, 0.1, 0.7, 0.7}, four, four))
                .isEmpty();
        assertThat(LeastSquares.fit(Terms.ORIGIN, new double[4], four, four)).isEmpty();
    }

    @Test
    void theTailOfFKeepsItsDigits() {
        // SciPy 1.10.1.
        assertThat(new FTest(1e5, 1, 10).p()).isCloseTo(2.4598098844527648e-21, withinPercentage(1e-8));
        assertThat(new FTest(1, 3, 8).critical(0.05)).isCloseTo(4.06618055135116, withinPercentage(1e-8));
    }

    @Test
    void fiellersEndsSolveHisEquation() {
        Random random = new Random(2);
        for (int trial = 0; trial < 500; trial++) {
            double a = 10 * random.nextGaussian();
            double b = 3 * random.nextGaussian();
            double covariance = 0.6 * random.nextDouble() - 0.3;
            Optional<Range> range = Fieller.interval(a, b, 0.5, 0.25, covariance, 2);
            assertThat(range.isPresent()).isEqualTo(Math.abs(b) > 1);
            for (double r : range.map(ends -> List.of(ends.low(), ends.high())).orElse(List.of())) {
                assertThat(Math.pow(a - r * b, 2))
                        .isCloseTo(4 * (0.5 - 2 * r * covariance + r * r * 0.25), withinPercentage(1e-6));
            }
        }
    }
}
