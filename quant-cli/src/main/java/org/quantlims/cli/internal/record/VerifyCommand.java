package org.quantlims.cli.internal.record;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "verify")
@SuppressWarnings("DoNotCallSuggester")
public final class VerifyCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("verify");
    }
}
