package org.quantlims.cli.internal.watch;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "watch")
@SuppressWarnings("DoNotCallSuggester")
public final class WatchCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("watch");
    }
}
