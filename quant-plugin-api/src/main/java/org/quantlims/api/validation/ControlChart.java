package org.quantlims.api.validation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One control over all counted runs, against the limits that the lab has assigned to it. Another lot, or other limits,
 * start another chart.
 *
 * @param name the pattern by which the method names the control
 * @param lot its lot, if the method gives one
 * @param mean the assigned mean
 * @param sd the assigned SD
 * @param unit the unit of these and of the values, if one is named
 * @param values its injections, oldest first
 */
public record ControlChart(
        String name,
        @Nullable String lot,
        double mean,
        double sd,
        @Nullable String unit,
        List<Value> values) {
    /** Copies the list. */
    public ControlChart {
        values = List.copyOf(values);
    }

    /**
     * One injection.
     *
     * @param run its run's name
     * @param sample its own name
     * @param found what it read; null if it gave no value
     * @param z (found − mean)/sd
     * @param westgard those of its method's {@code controlRules} whose pattern ends with it
     */
    public record Value(
            String run,
            String sample,
            @Nullable Double found,
            @Nullable Double z,
            List<String> westgard) {
        /** Copies the list. */
        public Value {
            westgard = List.copyOf(westgard);
        }
    }
}
