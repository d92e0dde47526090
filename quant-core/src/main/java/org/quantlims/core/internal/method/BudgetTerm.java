package org.quantlims.core.internal.method;

import org.jspecify.annotations.Nullable;

/**
 * A term of an uncertainty budget.
 *
 * @param value the quantity that it is the uncertainty of
 * @param unit that quantity's unit
 * @param standard its standard uncertainty
 * @param degreesOfFreedom infinite unless the method gives them
 * @param shared whether it is one and the same for the analytes of a sample, so that it cancels in their ratio
 */
public record BudgetTerm(
        String name,
        double value,
        @Nullable String unit,
        double standard,
        Shape shape,
        double degreesOfFreedom,
        boolean shared) {
    /** The name of the measurement's own term. */
    public static final String MEASUREMENT = "measurement";

    /** The distribution of a term. */
    public enum Shape {
        NORMAL,
        RECTANGULAR,
        TRIANGULAR
    }

    public double relative() {
        return standard / value;
    }
}
