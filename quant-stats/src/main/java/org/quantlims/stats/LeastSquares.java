package org.quantlims.stats;

import java.util.Optional;

/**
 * A weighted least-squares fit of y = a + b·x + c·x², or of some of those terms. It minimises Σ w·(y − ŷ)², by QR on
 * scaled columns, so the scale of x, y and w does not matter.
 *
 * <p>With n points and p terms, s² = Σ w·(y − ŷ)²/(n − p), and the coefficients' covariance is V = s²·(XᵀWX)⁻¹. Residuals
 * under 1e-12 of the responses' size are rounding error, and count as none. Whatever needs s throws an {@link
 * IllegalArgumentException} if n = p.
 */
public final class LeastSquares {
    private static final double ROUNDING = 1e-12;

    private final Terms terms;
    private final int count;
    private final double[] coefficients = new double[3];
    /** R⁻¹ with the scaling undone, a row for each power of x, so that (XᵀWX)⁻¹ is this times its transpose. */
    private final double[][] root;

    private final double residualSquares;
    private final double centredSquares;
    private final double squares;

    /** The powers of x that a model has. */
    public enum Terms {
        /** y = b·x. */
        ORIGIN(1, 1),
        /** y = a + b·x. */
        LINEAR(0, 1),
        /** y = b·x + c·x². */
        QUADRATIC_ORIGIN(1, 2),
        /** y = a + b·x + c·x². */
        QUADRATIC(0, 2);

        private final int lowest;
        private final int highest;

        Terms(int lowest, int highest) {
            this.lowest = lowest;
            this.highest = highest;
        }

        /** {@return the number of coefficients} */
        public int count() {
            return highest - lowest + 1;
        }

        /**
         * Says whether the model has a term.
         *
         * @param power 0, 1 or 2
         * @return whether it has that power of x
         */
        public boolean has(int power) {
            return power >= lowest && power <= highest;
        }
    }

    private LeastSquares(Terms terms, double[] x, double[] y, double[] w, double[] solution, double[][] root) {
        this.terms = terms;
        this.count = x.length;
        this.root = root;
        System.arraycopy(solution, 0, coefficients, terms.lowest, solution.length);
        double weights = 0;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            weights += w[i];
            sum += w[i] * y[i];
        }
        double residual = 0;
        double centred = 0;
        double total = 0;
        for (int i = 0; i < count; i++) {
            residual += w[i] * square(y[i] - value(x[i]));
            centred += w[i] * square(y[i] - sum / weights);
            total += w[i] * square(y[i]);
        }
        squares = total;
        centredSquares = centred > square(ROUNDING) * total ? centred : 0;
        residualSquares = residual > square(ROUNDING) * total ? residual : 0;
    }

    /**
     * Fits a model.
     *
     * @param terms the model
     * @param x the abscissae
     * @param y the responses, as many
     * @param w the weights, as many and above zero: the reciprocals of the responses' relative variances
     * @return the fit, or nothing if x has too few distinct values to determine it
     */
    public static Optional<LeastSquares> fit(Terms terms, double[] x, double[] y, double[] w) {
        check(x, y, w);
        int p = terms.count();
        if (x.length < p) {
            return Optional.empty();
        }
        double[][] columns = new double[p + 1][];
        double[] lengths = new double[p];
        for (int k = 0; k <= p; k++) {
            columns[k] = new double[x.length];
        }
        for (int i = 0; i < x.length; i++) {
            double term = Math.sqrt(w[i]);
            columns[p][i] = term * y[i];
            for (int power = 0; power <= terms.highest; power++) {
                if (power >= terms.lowest) {
                    columns[power - terms.lowest][i] = term;
                }
                term *= x[i];
            }
        }
        for (int k = 0; k < p; k++) {
            lengths[k] = scale(columns[k]);
        }
        Householder qr = new Householder(columns);
        if (qr.isSingular(ROUNDING)) {
            return Optional.empty();
        }
        double[] solution = qr.solution();
        double[][] root = {new double[p], new double[p], new double[p]};
        for (int column = 0; column < p; column++) {
            solution[column] /= lengths[column];
            double[] inverse = qr.inverseColumn(column);
            for (int row = 0; row <= column; row++) {
                root[row + terms.lowest][column] = inverse[row] / lengths[row];
            }
        }
        return Optional.of(new LeastSquares(terms, x, y, w, solution, root));
    }

    private static void check(double[] x, double[] y, double[] w) {
        if (x.length != y.length || x.length != w.length) {
            throw new IllegalArgumentException("x, y and w differ in length");
        }
        Arguments.finite(x);
        Arguments.finite(y);
        Arguments.finite(w);
        for (double weight : w) {
            if (weight <= 0) {
                throw new IllegalArgumentException("A weight is " + weight + "; all must be above zero");
            }
        }
    }

    /** Scales a column to a length of 1, and returns the length that it had. */
    private static double scale(double[] column) {
        double sum = 0;
        for (double element : column) {
            sum += square(element);
        }
        double length = sum > 0 ? Math.sqrt(sum) : 1;
        for (int i = 0; i < column.length; i++) {
            column[i] /= length;
        }
        return length;
    }

    /**
     * Returns a coefficient.
     *
     * @param power 0, 1 or 2
     * @return a, b or c; 0 for a term that the model lacks
     */
    public double coefficient(int power) {
        return coefficients[power];
    }

    /**
     * Returns an element of V.
     *
     * @param power 0, 1 or 2
     * @param other the same or another
     * @return the covariance of those two coefficients
     */
    public double covariance(int power, int other) {
        double sum = 0;
        for (int k = 0; k < terms.count(); k++) {
            sum += root[power][k] * root[other][k];
        }
        return residualVariance() * sum;
    }

    /**
     * Evaluates the model.
     *
     * @param x any abscissa
     * @return ŷ there
     */
    public double value(double x) {
        return coefficients[0] + x * (coefficients[1] + x * coefficients[2]);
    }

    /**
     * Differentiates the model.
     *
     * @param x any abscissa
     * @return dŷ/dx there
     */
    public double slope(double x) {
        return coefficients[1] + 2 * x * coefficients[2];
    }

    /**
     * Returns gᵀVg, where g holds the model's terms at x.
     *
     * @param x any abscissa
     * @return the variance of ŷ there
     */
    public double variance(double x) {
        return residualVariance() * leverage(x, 1);
    }

    /**
     * Returns w·gᵀ(XᵀWX)⁻¹g.
     *
     * @param x a point's abscissa
     * @param w its weight
     * @return its leverage
     */
    public double leverage(double x, double w) {
        double sum = 0;
        for (int k = 0; k < terms.count(); k++) {
            sum += square(root[0][k] + x * (root[1][k] + x * root[2][k]));
        }
        return w * sum;
    }

    /** {@return n − p} */
    public int degreesOfFreedom() {
        return count - terms.count();
    }

    /** {@return Σ w·(y − ŷ)²} */
    public double residualSquares() {
        return residualSquares;
    }

    /** {@return s²} */
    public double residualVariance() {
        Arguments.atLeast("The number of degrees of freedom", degreesOfFreedom(), 1);
        return residualSquares / degreesOfFreedom();
    }

    /** {@return 1 − Σ w·(y − ŷ)²/Σ w·(y − ȳ)², about the weighted mean even through the origin; 0 if all y are equal} */
    public double r2() {
        return centredSquares > 0 ? 1 - residualSquares / centredSquares : 0;
    }

    /** {@return 1 − Σ w·(y − ŷ)²/Σ w·y², which NIST and R print for a model through the origin; 0 if all y are 0} */
    public double r2Uncentred() {
        return squares > 0 ? 1 - residualSquares / squares : 0;
    }

    private static double square(double value) {
        return value * value;
    }
}
