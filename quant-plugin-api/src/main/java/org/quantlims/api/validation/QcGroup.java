package org.quantlims.api.validation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The QCs of one analyte, experiment and nominal value, over all counted runs. A figure that does not exist is null.
 *
 * @param experiment the experiment; null for the runs' own QCs
 * @param nominal their concentration; for an endogenous analyte, the spike
 * @param count the number of values
 * @param mean the mean found, with any endogenous level
 * @param accuracy 100·(mean − endogenous)/nominal; null for unspiked QCs
 * @param sd the SD of all values together
 * @param cv 100·sd/mean
 * @param repeatabilitySd the SD within a run, from the analysis of variance
 * @param intermediateSd the SD of one value from any run, from the same
 * @param passed whether bias and CV are within the tolerance, over all and in each run
 * @param tolerance that limit in per cent: the method's {@code checks.qc}; with its default of 15, 20 at the lowest
 *     standard's level
 * @param endogenous the mean level that was in the matrix before the spike
 * @param anova the rest of the analysis of variance, which needs two runs and a replicate
 * @param runs the figures of each run
 */
public record QcGroup(
        @Nullable String experiment,
        double nominal,
        int count,
        @Nullable Double mean,
        @Nullable Double accuracy,
        @Nullable Double sd,
        @Nullable Double cv,
        @Nullable Double repeatabilitySd,
        @Nullable Double intermediateSd,
        boolean passed,
        double tolerance,
        @Nullable Double endogenous,
        @Nullable Anova anova,
        List<InRun> runs) {
    /** Copies the list. */
    public QcGroup {
        runs = List.copyOf(runs);
    }

    /**
     * The analysis of variance by run.
     *
     * @param meanSquareBetween the mean square between runs
     * @param meanSquareWithin that within runs
     * @param betweenRunSd the SD that a change of run adds
     */
    public record Anova(double meanSquareBetween, double meanSquareWithin, double betweenRunSd) {}

    /**
     * The group in one run.
     *
     * @param name the run's name
     * @param count the number of values
     * @param mean the mean found
     * @param accuracy in per cent, as for the group
     * @param sd the SD
     * @param cv 100·sd/mean
     * @param passed whether bias and CV are within the tolerance, and each QC that is not excluded has a
     *     value; of a run's own QCs in duplicate, it is enough that one passes
     * @param values each injection
     * @param baseline what Westgard's rules judge the values by; null before the eleventh run, or with no spread
     */
    public record InRun(
            String name,
            int count,
            @Nullable Double mean,
            @Nullable Double accuracy,
            @Nullable Double sd,
            @Nullable Double cv,
            boolean passed,
            List<Value> values,
            @Nullable Baseline baseline) {
        /** Copies the list. */
        public InRun {
            values = List.copyOf(values);
        }

        /** Makes a run's figures with the components of release 1.1.0. */
        public InRun(
                String name,
                int count,
                @Nullable Double mean,
                @Nullable Double accuracy,
                @Nullable Double sd,
                @Nullable Double cv,
                boolean passed,
                List<Value> values) {
            this(name, count, mean, accuracy, sd, cv, passed, values, null);
        }
    }

    /**
     * The group's values in the runs before one.
     *
     * @param mean their mean
     * @param sd their SD
     */
    public record Baseline(double mean, double sd) {}

    /**
     * One injection.
     *
     * @param sample its name
     * @param found its concentration, with any dilution applied; null if it gave none or is excluded
     * @param accuracy in per cent, as for the group
     * @param passed whether it has a value, and that is within the tolerance; it counts either way
     * @param excluded the analyst's reason for leaving it out; null if it counts
     * @param westgard the rules whose pattern ends with it, such as {@code 2-2s}
     * @param control the name of its {@link ControlChart}, whose limits the rules then go by; null if it has none
     */
    public record Value(
            String sample,
            @Nullable Double found,
            @Nullable Double accuracy,
            boolean passed,
            @Nullable String excluded,
            List<String> westgard,
            @Nullable String control) {
        /** Copies the list. */
        public Value {
            westgard = List.copyOf(westgard);
        }

        /** Makes a value with the components of release 1.1.0. */
        public Value(
                String sample,
                @Nullable Double found,
                @Nullable Double accuracy,
                boolean passed,
                @Nullable String excluded,
                List<String> westgard) {
            this(sample, found, accuracy, passed, excluded, westgard, null);
        }
    }
}
