package org.quantlims.io.internal.write.html;

import java.util.List;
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
 * @param strips the content from top to bottom
 */
record Section(
        String title,
        String outcome,
        @Nullable Status status,
        List<Flag> flags,
        List<String> cautions,
        List<Strip> strips) {
    /** Parts and then plots that stand side by side where they fit. */
    record Strip(List<Part> parts, List<Plot> plots) {
        Strip {
            parts = parts.stream().filter(part -> !part.isEmpty()).toList();
        }

        static Strip of(Part... parts) {
            return new Strip(List.of(parts), List.of());
        }

        int size() {
            return parts.size() + plots.size();
        }
    }
}
