package org.quantlims.cli.internal.inspect;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "init")
@SuppressWarnings("DoNotCallSuggester")
public final class InitCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("init");
    }
}
