package org.quantlims.cli.internal.labkey;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "labkey")
@SuppressWarnings("DoNotCallSuggester")
public final class LabKeyCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("labkey");
    }
}
