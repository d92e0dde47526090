package org.quantlims.stats;

import java.util.Arrays;

/**
 * Solves a small least-squares problem A·β = y by Householder's reflections, which turn A into a triangle R. A batch
 * needs some ten fits for each series, so it works in place.
 */
final class Householder {
    /** Those of A, then y. What lies above the diagonal becomes R and Qᵀy. */
    private final double[][] columns;

    private final double[] diagonal;

    /** Takes the columns of A with y after them, and overwrites them. */
    Householder(double[][] columns) {
        this.columns = columns;
        diagonal = new double[columns.length - 1];
        for (int k = 0; k < diagonal.length; k++) {
            double[] normal = columns[k];
            double length = Math.sqrt(product(normal, normal, k));
            // The sign is the one that loses no digits in the subtraction.
            diagonal[k] = normal[k] > 0 ? -length : length;
            normal[k] -= diagonal[k];
            for (int later = k + 1; length > 0 && later < columns.length; later++) {
                double[] column = columns[later];
                double share = product(column, normal, k) / (diagonal[k] * normal[k]);
                for (int row = k; row < column.length; row++) {
                    column[row] += share * normal[row];
                }
            }
        }
    }

    /** Returns whether a column adds no more than this length to those before it. */
    boolean isSingular(double length) {
        for (double element : diagonal) {
            if (Math.abs(element) <= length) {
                return true;
            }
        }
        return false;
    }

    /** Returns β, from R·β = Qᵀy. */
    double[] solution() {
        double[] solution = Arrays.copyOf(columns[diagonal.length], diagonal.length);
        for (int k = solution.length - 1; k >= 0; k--) {
            solution[k] /= diagonal[k];
            for (int row = 0; row < k; row++) {
                solution[row] -= solution[k] * columns[k][row];
            }
        }
        return solution;
    }

    /** Returns a column of R⁻¹, down to the diagonal. */
    double[] inverseColumn(int column) {
        double[] inverse = new double[column + 1];
        for (int row = column; row >= 0; row--) {
            double rest = row == column ? 1 : 0;
            for (int k = row + 1; k <= column; k++) {
                rest -= columns[k][row] * inverse[k];
            }
            inverse[row] = rest / diagonal[row];
        }
        return inverse;
    }

    private static double product(double[] one, double[] other, int from) {
        double sum = 0;
        for (int row = from; row < one.length; row++) {
            sum += one[row] * other[row];
        }
        return sum;
    }
}
