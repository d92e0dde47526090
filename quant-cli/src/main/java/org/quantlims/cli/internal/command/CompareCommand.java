package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.RunRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The agreement between two sets of results on the same samples. */
@Command(
        name = "compare",
        description = "Compare two records of the same samples: two methods, or two periods of a study.",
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

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "The level of the intervals; 0.95 by default.")
    private double confidence = 0.95;

    @Mixin
    private final LanguageOption language = new LanguageOption();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Inject
    CompareCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (!(confidence >= 0.5 && confidence < 1)) {
            throw QuantException.input(
                    "--confidence", ComparisonText.WORDS.get("badConfidence", String.valueOf(confidence)));
        }
        RunRecord a = RunRecord.open(first);
        RunRecord b = RunRecord.open(second);
        Comparison comparison = Comparison.of(a, b, confidence, reanalysis);
        if (format.isJson()) {
            Formats.writeJson(console.out(), comparison);
        } else {
            new ComparisonText(comparison, language.locale(), console).print(a.name(), b.name(), reanalysis);
        }
        return comparison.passed() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }
}
