package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NormalityTest {
    @Test
    void kolmogorovsCriticalValuesAgreeWithSciPy() {
        assertThat(Kolmogorov.critical(0.05)).isCloseTo(1.35809864, within(1e-8));
        assertThat(Kolmogorov.critical(0.01)).isCloseTo(1.62762361, within(1e-8));
        assertThat(Kolmogorov.critical(0.4)).isCloseTo(0.89476445, within(1e-8));
    }

    @Test
    void kolmogorovLooksAtBothSidesOfEachStep() {
        // The NIST handbook's sample and its mirror image; λ from SciPy's kstest.
        double[] values = {199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57};
        assertThat(Kolmogorov.test(values).statistic()).isCloseTo(1.359845831, within(1e-8));
        assertThat(Kolmogorov.test(Arrays.stream(values).map(v -> -v).toArray()).statistic())
                .isCloseTo(1.359845831, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15, 39})
    void theLillieforsPValueIsUniformOnNormalSamples(int n) {
        Random random = new Random(n);
        double[] p = DoubleStream.generate(() -> Kolmogorov.test(DoubleStream.generate(random::nextGaussian)
                                .limit(n)
                                .toArray())
                        .lillieforsP())
                .limit(10_000)
                .toArray();
        assertThat(Arrays.stream(p)).allMatch(value -> value >= 0 && value <= 1);
        assertThat(Arrays.stream(p).filter(value -> value < 0.05).count() / 1e4).isCloseTo(0.05, within(0.01));
        assertThat(Arrays.stream(p).filter(value -> value < 0.5).count() / 1e4).isCloseTo(0.5, within(0.05));
    }

    @Test
    void pearsonCountsClassesOfEqualProbability() {
        // 1 to 40 has mean 20.5 and SD 11.69; the normal's octiles lie at 7.05, 12.61, 16.77, 20.5, 24.23, 28.39 and
        // 33.95.
        Pearson test =
                Pearson.test(IntStream.rangeClosed(1, 40).asDoubleStream().toArray());
        assertThat(test.observed()).containsExactly(7, 5, 4, 4, 4, 4, 5, 7);
        assertThat(test.statistic()).isCloseTo(12 / 5.0, within(1e-12));
        assertThat(test.critical(0.05)).isCloseTo(11.07049769, within(1e-8));
        assertThat(Pearson.test(new Random(1).doubles(1024).toArray()).observed())
                .hasSize(32);
    }

    @Test
    void valuesWithNoSpreadAreRefused() {
        assertThatThrownBy(() -> Kolmogorov.test(2, 2, 2)).hasMessageContaining("no spread");
    }
}
