package org.quantlims.cli.internal.method;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up a method. */
public final class MethodOptions {
    @Option(names = "--method", paramLabel = "FILE", description = "The method, in YAML.")
    private @Nullable Path file;

    public MethodFile load() {
        return file == null ? MethodFile.defaults() : MethodFile.load(file);
    }
}
