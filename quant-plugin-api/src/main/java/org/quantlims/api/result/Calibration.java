package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An analyte's calibration curve and its checks.
 *
 * @param analyte the analyte's name
 * @param status the verdict; a failed curve fails every result read from it
 * @param flags the findings
 * @param model {@code linear}, {@code origin}, {@code quadratic}, {@code quadratic-origin}, {@code single-level} or
 *     {@code ratio}
 * @param weight {@code none}, {@code 1/x} or {@code 1/x2}
 * @param unit the unit of concentration, if one is named
 * @param internalStandard whether responses are ratios to an internal standard
 * @param curve the fit; null if there is no usable one
 * @param standards each standard's injection, read back from the curve
 * @param qcs the quality controls by level; the levels of each experiment follow the run's own
 * @param limits the limits of quantitation; null with no curve
 * @param accepted the verdict of the ICH M10 rules; null if the method does not ask for them
 * @param blanks each blank that is not excluded, read from the curve, with a nominal of 0
 * @param batch the plate whose standards these are; null if the curve serves the whole run
 * @param endogenous what the standards' matrix itself holds, with {@code calibration.matrix: authentic}
 * @param curveOf the compound whose standards these are, if not the analyte; all figures are then the analyte's
 * @param standardsAccepted whether the standards pass the ICH M10 rules, and what is left of their range holds enough QC
 *     levels; null if the method does not ask for those rules
 * @param noise what the intervals take the noise to be: {@code weight}, as the weight states it, or {@code fitted} to
 *     the standards; null with no curve
 * @param controls each injection of a control with the lab's own limits that is not excluded, in the order of injection
 * @param controlRules the names of Westgard's rules in force; empty if the method has no controls
 * @param suitability the system suitability; null if the method sets no limit for it, or if a borrowed curve's own
 *     compound has been held to the same limits
 */
public record Calibration(
        String analyte,
        Status status,
        List<Flag> flags,
        String model,
        String weight,
        @Nullable String unit,
        boolean internalStandard,
        @Nullable Curve curve,
        List<Check> standards,
        List<QcLevel> qcs,
        @Nullable Limits limits,
        @Nullable Boolean accepted,
        @Since("1.1.0") List<Check> blanks,
        @Since("1.1.0") @Nullable String batch,
        @Since("1.1.0") @Nullable Estimate endogenous,
        @Since("1.1.0") @Nullable String curveOf,
        @Since("1.1.0") @Nullable Boolean standardsAccepted,
        @Since("1.2.0") @Nullable String noise,
        @Since("1.2.0") List<Control> controls,
        @Since("1.2.0") List<String> controlRules,
        @Since("1.2.0") @Nullable Suitability suitability) {
    /** Copies the lists. */
    public Calibration {
        flags = List.copyOf(flags);
        standards = List.copyOf(standards);
        qcs = List.copyOf(qcs);
        blanks = List.copyOf(blanks);
        controls = List.copyOf(controls);
        controlRules = List.copyOf(controlRules);
    }

    /** Makes a calibration with the components of release 1.1.0. */
    public Calibration(
            String analyte,
            Status status,
            List<Flag> flags,
            String model,
            String weight,
            @Nullable String unit,
            boolean internalStandard,
            @Nullable Curve curve,
            List<Check> standards,
            List<QcLevel> qcs,
            @Nullable Limits limits,
            @Nullable Boolean accepted,
            List<Check> blanks,
            @Nullable String batch,
            @Nullable Estimate endogenous,
            @Nullable String curveOf,
            @Nullable Boolean standardsAccepted) {
        this(
                analyte,
                status,
                flags,
                model,
                weight,
                unit,
                internalStandard,
                curve,
                standards,
                qcs,
                limits,
                accepted,
                blanks,
                batch,
                endogenous,
                curveOf,
                standardsAccepted,
                null,
                List.of(),
                List.of(),
                null);
    }

    /** Makes a calibration with the components of release 1.0.0. */
    public Calibration(
            String analyte,
            Status status,
            List<Flag> flags,
            String model,
            String weight,
            @Nullable String unit,
            boolean internalStandard,
            @Nullable Curve curve,
            List<Check> standards,
            List<QcLevel> qcs,
            @Nullable Limits limits,
            @Nullable Boolean accepted) {
        this(
                analyte,
                status,
                flags,
                model,
                weight,
                unit,
                internalStandard,
                curve,
                standards,
                qcs,
                limits,
                accepted,
                List.of(),
                null,
                null,
                null,
                null);
    }

    /**
     * An injection of known concentration, read back from the curve.
     *
     * @param sample its name
     * @param nominal its concentration
     * @param response its response; null if it has none
     * @param found the concentration that the curve gives; null if it gives none
     * @param error 100·(found − nominal)/nominal; null if either is missing or the nominal is 0
     * @param passed whether the error is within its limit: {@code checks.qc} for a QC, ±20 % for the lowest standard,
     *     and ±15 % for any other; true for a nominal of 0
     * @param used false for a standard that was left out of the fit, or dropped from it
     * @param experiment the validation experiment of a QC or blank, which then does not count in the run's acceptance
     * @param dilution its dilution, which a QC's {@code found} includes
     * @param row the index of its row in {@link Provenance#rows}
     * @param internalResponse the area or height of its internal standard, if it has one
     */
    public record Check(
            String sample,
            double nominal,
            @Nullable Double response,
            @Nullable Double found,
            @Nullable Double error,
            boolean passed,
            boolean used,
            @Since("1.1.0") @Nullable String experiment,
            @Since("1.1.0") double dilution,
            @Since("1.1.0") @Nullable Integer row,
            @Since("1.1.0") @Nullable Double internalResponse) {
        /** Makes a check with the components of release 1.0.0. */
        public Check(
                String sample,
                double nominal,
                @Nullable Double response,
                @Nullable Double found,
                @Nullable Double error,
                boolean passed,
                boolean used) {
            this(sample, nominal, response, found, error, passed, used, null, 1, null, null);
        }
    }

    /**
     * The quality controls of one level and one experiment.
     *
     * @param nominal their concentration
     * @param mean the mean found
     * @param accuracy 100·mean/nominal
     * @param rsd their relative standard deviation in per cent; null for under two values
     * @param injections each injection
     */
    public record QcLevel(
            double nominal,
            @Nullable Double mean,
            @Nullable Double accuracy,
            @Nullable Double rsd,
            List<Check> injections) {
        /** Copies the list. */
        public QcLevel {
            injections = List.copyOf(injections);
        }

        /** Returns the validation experiment that they belong to; null for the run's own QCs. */
        public @Nullable String experiment() {
            return injections.isEmpty() ? null : injections.get(0).experiment();
        }
    }
}
