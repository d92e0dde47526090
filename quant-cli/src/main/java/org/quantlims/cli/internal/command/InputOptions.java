package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.Job;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options that say what to read. */
public final class InputOptions {
    @Parameters(
            arity = "0..*",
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

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    boolean hasFiles() {
        return !inputs.isEmpty();
    }

    /** The files are asked for here and not by the parser, since {@code init --template} needs none. */
    public Job job(Locale language) {
        if (!hasFiles()) {
            throw new MissingParameterException(
                    requireNonNull(command).commandLine(),
                    command.positionalParameters().get(0),
                    "Missing required parameter: 'FILE|DIR'");
        }
        return Job.of(inputs)
                .withSheet(sheet)
                .withReader(reader)
                .withMethod(method.load())
                .withLanguage(language);
    }
}
