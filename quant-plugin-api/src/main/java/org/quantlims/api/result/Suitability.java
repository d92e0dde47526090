package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The system suitability of a curve's standards. A figure that the data do not give is null, and so is a limit that the
 * method does not set.
 *
 * @param rsd the largest RSD of a standard's replicate injections, in per cent
 * @param injections the number of injections behind that RSD
 * @param tailing the largest tailing factor
 * @param plates the smallest number of theoretical plates
 * @param resolution the smallest resolution
 * @param maxRsd the limit of the RSD
 * @param maxTailing the limit of the tailing factor
 * @param minPlates the limit of the plates
 * @param minResolution the limit of the resolution
 * @param failed the names of the figures that are past their limits
 * @param incomplete the names of those that have a limit, and that the data do not give in full
 */
public record Suitability(
        @Nullable Double rsd,
        @Nullable Integer injections,
        @Nullable Double tailing,
        @Nullable Double plates,
        @Nullable Double resolution,
        @Nullable Double maxRsd,
        @Nullable Double maxTailing,
        @Nullable Double minPlates,
        @Nullable Double minResolution,
        List<String> failed,
        List<String> incomplete) {
    /** Copies the lists. */
    public Suitability {
        failed = List.copyOf(failed);
        incomplete = List.copyOf(incomplete);
    }
}
