package org.quantlims.io.internal.read.export;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Role;

/** The vendors' words for kinds of sample. */
final class SampleTypes {
    private SampleTypes() {}

    /** Returns the role, or null for a word that no vendor is known to use. */
    static @Nullable Role role(String type) {
        String word = ExportHeader.key(type.substring(type.indexOf(':') + 1));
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
            default -> byWords(type);
        };
    }

    /** Thermo's programs combine words, as in "Cal Std", "QC Sample" or "Start Bracket". */
    private static @Nullable Role byWords(String type) {
        List<String> words = List.of(type.toLowerCase(Locale.ROOT).split("[ /]"));
        if (!Collections.disjoint(words, List.of("qc", "chk", "check", "validation"))) {
            return Role.QC;
        }
        if (!Collections.disjoint(words, List.of("blank", "solvent", "negative"))) {
            return Role.BLANK;
        }
        if (!Collections.disjoint(words, List.of("cal", "calibrator", "std", "standard", "bracket"))) {
            return Role.STANDARD;
        }
        return Collections.disjoint(words, List.of("unknown", "specimen")) ? null : Role.UNKNOWN;
    }
}
