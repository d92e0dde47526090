package org.quantlims.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class HouseholderTest {
    @Test
    void agreesWithCommonsMath() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            int terms = random.nextInt(1, 4);
            int points = terms + random.nextInt(2, 20);
            double[][] columns = new double[terms + 1][];
            Arrays.setAll(columns, column -> random.doubles(points, -1, 1).toArray());
            QRDecomposition library = new QRDecomposition(
                    MatrixUtils.createRealMatrix(Arrays.copyOf(columns, terms)).transpose());
            double[] solution = library.getSolver()
                    .solve(MatrixUtils.createRealVector(columns[terms]))
                    .toArray();
            RealMatrix inverse = MatrixUtils.inverse(library.getR().getSubMatrix(0, terms - 1, 0, terms - 1));

            Householder ours = new Householder(columns);
            assertThat(ours.isSingular(1e-12)).isFalse();
            assertThat(ours.solution()).containsExactly(solution, within(1e-12));
            for (int k = 0; k < terms; k++) {
                assertThat(ours.inverseColumn(k))
                        .containsExactly(Arrays.copyOf(inverse.getColumn(k), k + 1), within(1e-12));
            }
        }
    }

    @Test
    void aColumnThatRepeatsAnotherOrIsEmptyIsSingular() {
        assertThat(new Householder(new double[][] {{1, 2, 3}, {2, 4, 6}, {1, 0, 1}}).isSingular(1e-12))
                .isTrue();
        assertThat(new Householder(new double[][] {{0, 0, 0}, {2, 4, 6}, {1, 0, 1}}).isSingular(1e-12))
                .isTrue();
    }
}
