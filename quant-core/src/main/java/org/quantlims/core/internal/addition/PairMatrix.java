package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quantlims.api.result.Matrix;
import org.quantlims.stats.LeastSquares;

/**
 * Smirnov's pair matrix. Each pair of injections i &lt; j estimates the native concentration:
 *
 * <pre>x_ij = (C_j·S_i − C_i·S_j) / (S_j − S_i)</pre>
 *
 * A pair with equal additions carries no information, and one with equal responses has no value; both are left out.
 */
final class PairMatrix {
    private final Series series;
    private final double[] values;
    private final int equalResponses;

    PairMatrix(Series series) {
        this.series = series;
        double[] c = series.added;
        double[] s = series.response;
        double[] all = new double[c.length * (c.length - 1) / 2];
        int count = 0;
        int equal = 0;
        for (int i = 0; i < c.length; i++) {
            for (int j = i + 1; j < c.length; j++) {
                if (exists(series, i, j)) {
                    all[count++] = Series.orZero((c[j] * s[i] - c[i] * s[j]) / (s[j] - s[i]), c);
                } else if (c[i] != c[j]) {
                    equal++;
                }
            }
        }
        values = count == all.length ? all : Arrays.copyOf(all, count);
        equalResponses = equal;
    }

    /** Ratios to an internal standard that are equal on paper can differ in their last bit. */
    private static boolean exists(Series series, int i, int j) {
        return series.added[i] != series.added[j]
                && Math.abs(series.response[j] - series.response[i]) > 1e-15 * series.response[j];
    }

    /** Returns the values, row by row. */
    double[] values() {
        return values;
    }

    int equalResponses() {
        return equalResponses;
    }

    /**
     * Returns ∂x̄/∂Sᵢ over the pairs that are kept, at the fitted responses μ. There μ_j − μ_i = b·(C_j − C_i), so that
     *
     * <pre>∂x_ij/∂S_i = μ_j / (b²·(C_j − C_i))      ∂x_ij/∂S_j = −μ_i / (b²·(C_j − C_i))</pre>
     */
    double[] gradientOfMean(BitSet excluded, LeastSquares line) {
        double[] c = series.added;
        double common = 1 / (line.coefficient(1) * line.coefficient(1) * (values.length - excluded.cardinality()));
        double[] gradient = new double[c.length];
        int position = 0;
        for (int i = 0; i < c.length; i++) {
            for (int j = i + 1; j < c.length; j++) {
                if (exists(series, i, j) && !excluded.get(position++)) {
                    double factor = common / (c[j] - c[i]);
                    gradient[i] += factor * line.value(c[j]);
                    gradient[j] -= factor * line.value(c[i]);
                }
            }
        }
        return gradient;
    }

    Matrix toMatrix(BitSet excluded) {
        List<Matrix.Cell> cells = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            for (int j = i + 1; j < series.size(); j++) {
                if (exists(series, i, j)) {
                    cells.add(new Matrix.Cell(i, j, values[cells.size()], excluded.get(cells.size())));
                }
            }
        }
        List<Double> added = Arrays.stream(series.added).boxed().toList();
        return new Matrix(added, added, cells, List.of());
    }
}
