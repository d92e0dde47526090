package org.quantlims.cli.internal.watch;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "outbox")
@SuppressWarnings("DoNotCallSuggester")
public final class OutboxCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("outbox");
    }
}
