package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class GrubbsTest {
    @ParameterizedTest
    @CsvFileSource(resources = "grubbs-table.csv", numLinesToSkip = 2)
    void criticalValuesMatchTheStandardsTable(int n, double atOnePerCent, double atFivePerCent) {
        assertThat(Grubbs.critical(n, 0.01)).isCloseTo(atOnePerCent, within(0.001));
        assertThat(Grubbs.critical(n, 0.05)).isCloseTo(atFivePerCent, within(0.001));
    }

    @Test
    void criticalValuesExistForAnySizeAndLevel() {
        for (double alpha : new double[] {1e-12, 1e-4, 0.05, 0.49}) {
            double before = 0;
            for (int n = 3; n < 3_000_000; n += 1 + n / 2) {
                assertThat(Grubbs.critical(n, alpha)).isGreaterThan(before).isLessThanOrEqualTo((n - 1) / Math.sqrt(n));
                before = Grubbs.critical(n, alpha);
            }
        }
    }

    @Test
    void findsTheOutlierOfTheNistHandbook() {
        // NIST/SEMATECH e-Handbook, 1.3.5.17.1, which prints G = 2.4687.
        double[] values = {199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57};
        List<Grubbs.Outlier> outliers =
                Grubbs.screen(values, 0.05, Grubbs.Passes.REPEAT).outliers();
        assertThat(outliers).extracting(Grubbs.Outlier::value).containsExactly(245.57);
        assertThat(outliers.get(0).statistic()).isCloseTo(2.4687, within(1e-4));
    }

    @Test
    void threeValuesAlwaysStayAndEqualOnesAreNotTested() {
        assertThat(Grubbs.screen(new double[] {1, 1.0001, 1e3, 1e6, 1e9}, 0.05, Grubbs.Passes.REPEAT)
                        .kept())
                .hasSize(3);
        assertThat(Grubbs.screen(new double[] {1, 1, 1, 1, 1 + 1e-15}, 0.05, Grubbs.Passes.REPEAT)
                        .outliers())
                .isEmpty();
    }

    @Test
    void runningSumsExcludeWhatAPlainRecomputationDoes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[] values = random.doubles(5 + random.nextInt(300))
                    .map(u -> 1e3 + Math.pow(Math.tan(Math.PI * (u - 0.5)), 3))
                    .sorted()
                    .toArray();
            double[] kept = values;
            while (kept.length > 3) {
                Moments all = Moments.of(kept);
                double reach = Grubbs.critical(kept.length, 0.05) * all.sd();
                double[] next = Arrays.copyOfRange(
                        kept,
                        all.mean() - kept[0] > reach ? 1 : 0,
                        kept.length - (kept[kept.length - 1] - all.mean() > reach ? 1 : 0));
                if (next.length == kept.length) {
                    break;
                }
                kept = next;
            }
            assertThat(Grubbs.screen(values, 0.05, Grubbs.Passes.REPEAT).kept()).isEqualTo(kept);
        }
    }
}
