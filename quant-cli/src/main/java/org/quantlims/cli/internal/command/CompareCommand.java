package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The agreement between two sets of results on the same samples. */
@Command(
        name = "compare",
        description = "Show how well two records agree on the same samples, after Bland and Altman.",
        footer = {
            "",
            "Example:",
            "  quant compare reference/result.json new/result.json",
            "",
            "Exits with 1 if no result has a partner, or a reanalysis fails."
        })
public final class CompareCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "A.json", description = "The first record, or the folder that holds it.")
    private Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "B.json", description = "The second. Differences are B minus A.")
    private Path second = Path.of("");

    @Option(names = "--isr", description = "Judge B as the reanalysis of incurred samples of A, by ICH M10.")
    private boolean reanalysis;

    @Mixin
    private final FormatOption format = new FormatOption();

    @Inject
    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        RunRecord a = RunRecord.open(first);
        RunRecord b = RunRecord.open(second);
        Comparison comparison = Comparison.of(a, b, reanalysis);
        if (format.isJson()) {
            Formats.writeJson(console.out(), comparison);
        } else {
            ComparisonText.print(comparison, a.name(), b.name(), reanalysis, console);
        }
        return comparison.passed() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }
}
