package org.quantlims.core.internal.sequence;

import java.util.function.UnaryOperator;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.InputFile;
import org.quantlims.core.internal.method.CheckedMethod;

/** What the method writes on a batch before it is quantified: names, roles, the levels' concentrations and sums. */
public final class Labels {
    private Labels() {}

    /** Labels the peaks of a job's files. They are named before the sheet is applied, so that it can speak of their analytes. */
    public static Batch ofFiles(Batch read, CheckedMethod method, UnaryOperator<Batch> sheet) {
        Batch named = NamesByRetention.name(withRolesAndAliases(read, method), method);
        return finish(sheet.apply(named), method);
    }

    /** Labels a batch that a program has built, changed, or read with another method. */
    public static Batch ofProgram(Batch batch, CheckedMethod method) {
        // Peaks are not named by retention time once a sheet has been applied. If the sheet moved a peak to another
        // sample, that sample would seem to lack the other analytes.
        return batch.inputs().stream().map(InputFile::reader).anyMatch(InputFile.SHEET::equals)
                ? finish(withRolesAndAliases(batch, method), method)
                : ofFiles(batch, method, UnaryOperator.identity());
    }

    private static Batch withRolesAndAliases(Batch batch, CheckedMethod method) {
        return Aliases.rename(new RolesByName(method).give(batch), method);
    }

    private static Batch finish(Batch batch, CheckedMethod given) {
        CheckedMethod method = given.forBatch(batch);
        Batch levelled = Levels.fill(new RolesByName(method).finish(batch), method);
        return ChannelSums.add(RelativeRetention.name(levelled, given), method);
    }
}
