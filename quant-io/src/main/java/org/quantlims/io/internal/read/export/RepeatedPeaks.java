package org.quantlims.io.internal.read.export;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Peak;

/** Gives each of an analyte's peaks in one injection its own channel, so that none passes for a replicate. */
final class RepeatedPeaks {
    private record Slot(
            ExportedInjection injection,
            String analyte,
            @Nullable String channel,
            String trace) {}

    private RepeatedPeaks() {}

    static void separate(List<DraftPeak> drafts) {
        Set<String> repeated = repeats(drafts, false);
        Set<String> numbered = repeated.isEmpty() ? Set.of() : repeats(drafts, true);
        Map<Slot, Integer> counts = new HashMap<>();
        for (DraftPeak draft : drafts) {
            String analyte = draft.peak.analyte();
            if (analyte != null && repeated.contains(analyte)) {
                String channel = Objects.toString(draft.peak.channel(), "") + " " + draft.trace;
                if (numbered.contains(analyte)) {
                    channel = channel.strip() + " peak " + counts.merge(slot(draft, analyte, true), 1, Integer::sum);
                }
                draft.peak = draft.peak.toBuilder().channel(channel.strip()).build();
            }
        }
    }

    /** Returns the analytes that have two peaks in one slot. */
    private static Set<String> repeats(List<DraftPeak> drafts, boolean byTrace) {
        Map<Slot, Peak> seen = new HashMap<>();
        Set<String> repeated = new HashSet<>();
        for (DraftPeak draft : drafts) {
            String analyte = draft.peak.analyte();
            Peak other = analyte == null ? null : seen.putIfAbsent(slot(draft, analyte, byTrace), draft.peak);
            if (other != null && !(draft.trace.isEmpty() && eluteApart(other, draft.peak))) {
                repeated.add(analyte);
            }
        }
        return repeated;
    }

    /**
     * Two peaks of one name at different times are rivals for it, not channels. Left as they are they fail their own
     * injection, whereas channels would split the analyte in the whole batch.
     */
    private static boolean eluteApart(Peak one, Peak other) {
        return one.rt() != null && other.rt() != null && !one.rt().equals(other.rt());
    }

    private static Slot slot(DraftPeak draft, String analyte, boolean byTrace) {
        return new Slot(draft.injection, analyte, draft.peak.channel(), byTrace ? draft.trace : "");
    }
}
