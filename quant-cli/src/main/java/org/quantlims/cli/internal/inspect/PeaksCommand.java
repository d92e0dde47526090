package org.quantlims.cli.internal.inspect;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "peaks")
@SuppressWarnings("DoNotCallSuggester")
public final class PeaksCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("peaks");
    }
}
