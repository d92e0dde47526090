package org.quantlims.core.internal.sequence;

import org.quantlims.api.batch.Batch;
import org.quantlims.core.internal.method.CheckedMethod;

/** What the method writes on a batch before it is quantified. A batch that has its labels comes back as it was. */
public final class Labels {
    private Labels() {}

    /** Names the peaks, so that a sheet can speak of their analytes. */
    public static Batch beforeSheet(Batch batch, CheckedMethod method) {
        return RetentionWindows.name(Aliases.rename(batch, method), method);
    }

    /** Fills in the levels' concentrations, and sums channels. */
    public static Batch afterSheet(Batch batch, CheckedMethod method) {
        return ChannelSums.add(Levels.fill(batch, method), method);
    }
}
