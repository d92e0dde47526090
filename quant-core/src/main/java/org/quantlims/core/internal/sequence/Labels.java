package org.quantlims.core.internal.sequence;

import org.quantlims.api.batch.Batch;
import org.quantlims.core.internal.method.CheckedMethod;

/** What the method writes on a batch before it is quantified. A batch that has its labels comes back as it was. */
public final class Labels {
    private Labels() {}

    /** Names the peaks, so that a sheet can speak of their analytes, and gives the roles that a sheet may change. */
    public static Batch beforeSheet(Batch batch, CheckedMethod method) {
        return RetentionWindows.name(Aliases.rename(new RolesByName(method).give(batch), method), method);
    }

    /** Finishes the roles, fills in the levels' concentrations, and sums channels. */
    public static Batch afterSheet(Batch batch, CheckedMethod given) {
        CheckedMethod method = given.forBatch(batch);
        return ChannelSums.add(Levels.fill(new RolesByName(method).finish(batch), method), method);
    }
}
