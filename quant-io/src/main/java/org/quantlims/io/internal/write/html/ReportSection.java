package org.quantlims.io.internal.write.html;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.Part;

/**
 * The working of one result or curve.
 *
 * @param title what it is the working of
 * @param outcome the reported result, if it is one's
 * @param status the verdict, if it has one
 * @param flags the findings
 * @param cautions what must be known before the figures are read
 * @param strips makes the content from top to bottom, so that only one section's plots are in memory at a time
 */
record ReportSection(
        String title,
        String outcome,
        @Nullable Status status,
        List<Flag> flags,
        List<String> cautions,
        Supplier<List<Strip>> strips) {
    /** Returns its kinds of warning and failure. Their messages stand with the causes. */
    List<Flag> problems() {
        return flags.stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                .map(flag -> new Flag(flag.code(), flag.severity(), ""))
                .distinct()
                .toList();
    }

    /**
     * Parts and then plots that stand side by side where they fit.
     *
     * @param foldedUnder the words to click on to see them; empty if they are always shown
     */
    record Strip(List<Part> parts, List<Plot> plots, String foldedUnder) {
        Strip {
            parts = parts.stream().filter(part -> !part.isEmpty()).toList();
        }

        Strip(List<Part> parts, List<Plot> plots) {
            this(parts, plots, "");
        }

        static Strip of(Part... parts) {
            return new Strip(List.of(parts), List.of());
        }

        int size() {
            return parts.size() + plots.size();
        }
    }
}
