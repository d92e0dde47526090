package org.quantlims.cli.internal.plugin;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Not written yet. */
@Command(name = "plugins")
@SuppressWarnings("DoNotCallSuggester")
public final class PluginsCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("plugins");
    }
}
