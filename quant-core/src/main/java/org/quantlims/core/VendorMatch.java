package org.quantlims.core;

import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.core.internal.vendor.VendorSetup;

/**
 * The set-up under which Quant gives a data system's own amounts, as far as there is one.
 *
 * @param method the method that was given, with the models, weights, internal standards and factors that were found
 * @param batch the same peaks in the same order, with recovered nominal values, and left-out standards excluded
 * @param analytes how well each analyte agrees
 */
public record VendorMatch(Method method, Batch batch, List<Agreement> analytes) {
    /** Copies the list. */
    public VendorMatch {
        analytes = List.copyOf(analytes);
    }

    /**
     * Finds the set-up by trial.
     *
     * @param batch peaks with the data system's amounts, as {@link Quant#read(Job)} gives them
     * @param method the method that they were read with
     * @return the set-up
     * @throws org.quantlims.api.QuantException if the batch has no such amounts
     */
    public static VendorMatch of(Batch batch, Method method) {
        VendorSetup setup = new VendorSetup(batch, method.checked());
        return new VendorMatch(
                Method.of(setup.keys()),
                setup.batch(),
                setup.comparisons().stream()
                        .map(one -> new Agreement(one.analyte(), verdict(one), one.finding()))
                        .toList());
    }

    private static Verdict verdict(VendorSetup.Comparison comparison) {
        if (!comparison.tried()) {
            return Verdict.NOT_TRIED;
        }
        return comparison.agrees() ? Verdict.AGREES : Verdict.DIFFERS;
    }

    /**
     * What was found for one analyte.
     *
     * @param analyte its name
     * @param verdict whether its amounts were reproduced
     * @param finding how well and by what, or why not, in English
     */
    public record Agreement(String analyte, Verdict verdict, String finding) {}

    /** Whether an analyte's amounts were reproduced. */
    public enum Verdict {
        /** Nine in ten are within 1 %, beyond their rounding. */
        AGREES,
        /** No set-up gives them. */
        DIFFERS,
        /** It has no amounts, or no standards. */
        NOT_TRIED
    }
}
