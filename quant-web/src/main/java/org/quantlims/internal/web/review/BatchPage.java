package org.quantlims.internal.web.review;

import java.util.List;
import org.quantlims.internal.service.store.Item;

/**
 * What waits of one batch.
 *
 * @param example one of its items, which leads to its report
 * @param oneCause whether a single cause was asked for, to be listed whole
 * @param analyte the one analyte that was asked for; empty for all
 * @param choices what can be done about all its causes at once
 */
record BatchPage(
        Item example, boolean hasReport, boolean oneCause, String analyte, List<Cause> causes, List<Choice> choices) {
    /** How many items of each cause a batch lists. */
    static final int FEW = 6;

    /** How many items the page of one cause lists at a time. */
    static final int MANY = 500;

    long number() {
        return example.origin().batch();
    }

    /** Returns the address that lists a cause from one of its items on. */
    String link(Cause cause, int from) {
        return Visit.link(
                "/batch/" + number(),
                "cause",
                cause.first().cause(),
                "analyte",
                analyte,
                "from",
                from <= 0 ? "" : String.valueOf(from));
    }

    /** Returns the address of a cause's results for one analyte. */
    String link(Cause cause, String only) {
        return Visit.link("/batch/" + number(), "cause", cause.first().cause(), "analyte", only);
    }
}
