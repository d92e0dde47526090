package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lower limits of a curve, each named by its method.
 *
 * @param reporting the limit below which a result is reported as "less than"
 * @param reportingMethod where it comes from: {@code lowest-standard}, {@code rsd}, {@code ich}, {@code din},
 *     {@code blanks}, or the {@code span} of a single level
 * @param rsd Epshtein's limit for each required RSD and number of replicates
 * @param ich the limits of ICH Q2; only for an unweighted line
 * @param din the limits of DIN 32645; only for an unweighted line
 * @param blanks the limits from the blanks; only with {@code limits.report: blanks}
 */
public record Limits(
        double reporting,
        String reportingMethod,
        List<Rsd> rsd,
        @Nullable Ich ich,
        @Nullable Din din,
        @Since("1.1.0") @Nullable Blanks blanks) {
    /** Copies the list. */
    public Limits {
        rsd = List.copyOf(rsd);
    }

    /** Makes the limits with the components of release 1.0.0. */
    public Limits(double reporting, String reportingMethod, List<Rsd> rsd, @Nullable Ich ich, @Nullable Din din) {
        this(reporting, reportingMethod, rsd, ich, din, null);
    }

    /**
     * The limits from the scatter of blanks, as concentrations.
     *
     * @param count the number of blanks
     * @param detection their mean + 3 SD
     * @param quantification their mean + 10 SD
     */
    public record Blanks(int count, double detection, double quantification) {}

    /**
     * Epshtein's limit of quantitation.
     *
     * @param rsd the required RSD in per cent
     * @param replicates the injections whose mean is the result
     * @param loq the lowest concentration that reaches it; null if none does up to the top standard
     * @param bestRsd the lowest RSD up to the top standard
     */
    public record Rsd(double rsd, int replicates, @Nullable Double loq, double bestRsd) {}

    /**
     * The limits from the intercept's SD.
     *
     * @param lod 3.3·SD/slope
     * @param loq 10·SD/slope
     * @param rsdAtLoq the RSD in per cent that is really obtained there; null for an exact fit
     */
    public record Ich(double lod, double loq, @Nullable Double rsdAtLoq) {}

    /**
     * The limits of DIN 32645 and ISO 11843.
     *
     * @param decision the decision limit
     * @param detection the detection limit
     * @param quantification the quantification limit; null if no concentration up to the top standard reaches it
     */
    public record Din(
            double decision, double detection, @Nullable Double quantification) {}
}
