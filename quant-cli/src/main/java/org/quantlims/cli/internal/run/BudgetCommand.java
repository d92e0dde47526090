package org.quantlims.cli.internal.run;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "budget")
@SuppressWarnings("DoNotCallSuggester")
public final class BudgetCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("budget");
    }
}
