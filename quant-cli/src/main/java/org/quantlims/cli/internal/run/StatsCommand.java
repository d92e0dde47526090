package org.quantlims.cli.internal.run;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "stats")
@SuppressWarnings("DoNotCallSuggester")
public final class StatsCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("stats");
    }
}
