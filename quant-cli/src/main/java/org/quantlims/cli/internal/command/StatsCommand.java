package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.quantlims.api.result.Summary;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.io.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The published statistics of plain values. */
@Command(
        name = "stats",
        sortOptions = false,
        description = "Test one column of values: normality, Grubbs' outliers, and Student's interval of the mean.",
        footer = {"", "Example:", "  quant stats docs/examples/replicates.csv --set alpha=0.01"})
public final class StatsCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "A table with one column of numbers.")
    private Path file = Path.of("");

    @Mixin
    private final MethodOptions options = new MethodOptions();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Mixin
    private final LanguageOption language = new LanguageOption();

    @Inject
    StatsCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Method method = options.load();

        double[] values = Documents.values(method.applyTo(Source.load(String.valueOf(file.getFileName()), file)));
        Summary summary = Quant.summarize(values, method);
        if (format.isJson()) {
            Formats.writeJson(console.out(), summary);
        } else {
            Documents.summary(
                    summary,
                    (Double) requireNonNull(method.asMap().get("confidence")),
                    (Double) requireNonNull(method.asMap().get("alpha")),
                    language.locale(),
                    console.out());
        }
        return ExitCode.DONE;
    }
}
