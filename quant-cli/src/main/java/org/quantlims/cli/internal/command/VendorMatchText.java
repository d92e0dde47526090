package org.quantlims.cli.internal.command;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.core.Quant;
import org.quantlims.core.VendorMatch;

/** What {@code init --like-vendor} found, for a person to read. */
record VendorMatchText(VendorMatch match) {
    boolean isReproduced() {
        return count(VendorMatch.Verdict.AGREES) > 0 && count(VendorMatch.Verdict.DIFFERS) == 0;
    }

    private long count(VendorMatch.Verdict verdict) {
        return match.analytes().stream()
                .filter(analyte -> analyte.verdict() == verdict)
                .count();
    }

    /** The data system may have accepted a curve that Quant does not, which the analyst should hear now. */
    void print(Quant quant, Console console) throws IOException {
        Map<String, String> failures = new HashMap<>();
        if (count(VendorMatch.Verdict.AGREES) > 0) {
            for (Calibration curve : quant.run(match.batch(), match.method()).calibrations()) {
                curve.flags().stream()
                        .filter(flag -> flag.severity() == Flag.Severity.FAILURE)
                        .findFirst()
                        .ifPresent(flag -> failures.put(
                                curve.analyte(), " Quant's checks fail this curve (" + flag.code() + ")."));
            }
        }
        for (VendorMatch.Agreement analyte : match.analytes()) {
            boolean agrees = analyte.verdict() == VendorMatch.Verdict.AGREES;
            console.print(Printable.of(analyte.analyte() + ": " + analyte.finding()
                            + (agrees ? failures.getOrDefault(analyte.analyte(), "") : ""))
                    + "\n");
        }
        console.print("\nThe vendor's amounts are reproduced for " + count(VendorMatch.Verdict.AGREES) + " of "
                + match.analytes().size() + " analytes. No check is loosened.\n");
        console.out().flush();
    }
}
