package org.quantlims.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.Job;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to read. */
public final class InputOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE|DIR",
            description = "Peak tables or instrument exports. Together they are one batch.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "The sample sheet: each injection's role and addition.")
    private @Nullable Path sheet;

    @Option(
            names = "--reader",
            paramLabel = "ID",
            description = "Use this reader instead of detecting one; see quant plugins.")
    private @Nullable String reader;

    @Mixin
    private final MethodOptions method = new MethodOptions();

    public Job job(Locale language) {
        return Job.of(inputs)
                .withSheet(sheet)
                .withReader(reader)
                .withMethod(method.load())
                .withLanguage(language);
    }
}
