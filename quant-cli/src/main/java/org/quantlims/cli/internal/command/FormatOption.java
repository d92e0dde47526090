package org.quantlims.cli.internal.command;

import picocli.CommandLine.Option;

/** The output of a command that prints no results table. */
public final class FormatOption {
    private enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "text|json", description = "What to print; text by default.")
    private Format format = Format.TEXT;

    public boolean isJson() {
        return format == Format.JSON;
    }
}
