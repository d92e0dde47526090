package org.quantlims.io.internal.read.waters;

import java.util.regex.Pattern;
import org.quantlims.api.batch.Peak;

/** What TargetLynx's text and XML share. */
final class TargetLynx {
    /** Among a peak's flags: integrated by hand, no solution on the curve, out of its range, modified. */
    static final Pattern MARKED = Pattern.compile("[^MmIO!]*+[MmIO!].*");

    private TargetLynx() {}

    /** Leaves out a peak that its flags show to be excluded from the curve, or deleted though it keeps an area. */
    static void exclude(Peak.Builder peak, String flags, boolean hasArea) {
        if (flags.contains("X")) {
            peak.exclude("excluded in TargetLynx");
        } else if (flags.contains("-") && hasArea) {
            peak.exclude("deleted in TargetLynx");
        }
    }

    /** Returns a peak's flags if they say more than how its baseline runs, or else empty text. */
    static String mark(String flags) {
        return MARKED.matcher(flags).matches() ? flags : "";
    }
}
