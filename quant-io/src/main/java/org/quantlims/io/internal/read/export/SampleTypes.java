package org.quantlims.io.internal.read.export;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;

/** The vendors' words for kinds of sample. */
final class SampleTypes {
    private SampleTypes() {}

    /** Returns the role, or null for a word that no vendor is known to use. */
    static @Nullable Role role(String type) {
        String word = Header.key(type.substring(type.indexOf(':') + 1));
        return switch (word) {
            case "standard", "standard(calcpoint)", "std", "cal", "calibration", "calibrator" -> Role.STANDARD;
            case "qc", "qualitycontrol", "control", "control(qa/qc)", "cc", "standard(nocalcpoint)" -> Role.QC;
            case "blank", "doubleblank", "matrixblank", "solvent" -> Role.BLANK;
            case "",
                    "unknown",
                    "unknown(qa/qc)",
                    "sample",
                    "analyte",
                    "test",
                    "none",
                    "n/a",
                    "recovery",
                    "responsecheck" -> Role.UNKNOWN;
            default -> null;
        };
    }
}
