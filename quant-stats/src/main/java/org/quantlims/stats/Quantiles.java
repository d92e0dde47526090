package org.quantlims.stats;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds the point that leaves a given upper tail. That is slow, and a batch asks for the same few again and again. */
final class Quantiles {
    private static final int REMEMBERED = 10_000;
    private static final Map<List<Object>, Double> KNOWN = new ConcurrentHashMap<>();

    private Quantiles() {}

    /** Returns x > 0 with tail(x) = p. The key names the distribution and p. */
    static double upper(List<Object> key, double p, DoubleUnaryOperator tail) {
        Double known = KNOWN.get(key);
        if (known == null) {
            known = solve(p, tail);
            if (KNOWN.size() >= REMEMBERED) {
                KNOWN.clear();
            }
            KNOWN.put(key, known);
        }
        return known;
    }

    private static double solve(double p, DoubleUnaryOperator tail) {
        double low = 1;
        double high = 2;
        while (tail.applyAsDouble(high) > p) {
            low = high;
            high *= 2;
        }
        while (tail.applyAsDouble(low) < p) {
            high = low;
            low /= 2;
        }
        return new BrentSolver(1e-15, Double.MIN_NORMAL, 0).solve(1000, x -> tail.applyAsDouble(x) / p - 1, low, high);
    }
}
