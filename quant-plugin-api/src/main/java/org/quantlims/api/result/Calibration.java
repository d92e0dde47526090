package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An analyte's calibration curve and its checks.
 *
 * @param analyte the analyte's name
 * @param status the verdict; a failed curve fails every result read from it
 * @param flags the findings
 * @param model {@code linear}, {@code origin}, {@code quadratic} or {@code quadratic-origin}
 * @param weight {@code none}, {@code 1/x} or {@code 1/x2}
 * @param unit the unit of concentration, if one is named
 * @param internalStandard whether responses are ratios to an internal standard
 * @param curve the fit; null if there is no usable one
 * @param standards each standard's injection, read back from the curve
 * @param qcs the quality controls by level
 * @param limits the limits of quantitation; null with no curve
 * @param accepted the verdict of the ICH M10 rules; null if the method does not ask for them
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
        @Nullable Boolean accepted) {
    /** Copies the lists. */
    public Calibration {
        flags = List.copyOf(flags);
        standards = List.copyOf(standards);
        qcs = List.copyOf(qcs);
    }

    /**
     * An injection of known concentration, read back from the curve.
     *
     * @param sample its name
     * @param nominal its concentration
     * @param response its response; null if it has none
     * @param found the concentration that the curve gives; null if it gives none
     * @param error 100·(found − nominal)/nominal; null if either is missing or the nominal is 0
     * @param passed whether the error is within ±15 %, or ±20 % for the lowest standard; true for a nominal of 0
     * @param used false for a standard that was left out of the fit, or dropped from it
     */
    public record Check(
            String sample,
            double nominal,
            @Nullable Double response,
            @Nullable Double found,
            @Nullable Double error,
            boolean passed,
            boolean used) {}

    /**
     * The quality controls of one level.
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
    }
}
