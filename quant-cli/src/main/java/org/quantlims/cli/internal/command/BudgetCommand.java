package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Budget;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.StatedBudget;
import org.quantlims.io.Documents;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An uncertainty budget with no measurement of its own. */
@Command(
        name = "budget",
        sortOptions = false,
        description = "Combine an uncertainty budget that stands alone, such as a stock solution's.",
        footer = {
            "",
            "Exits with 1 if U is above the file's target.",
            "",
            "Example:",
            "  quant budget docs/examples/cadmium-standard.yaml"
        })
public final class BudgetCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "FILE", description = "YAML with value, unit and the method's keys of uncertainty.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set one key of the file, as in --set monteCarlo=true. May be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Mixin
    private final LanguageOption language = new LanguageOption();

    private record Quantity(double value, @Nullable String unit, String reported) {}

    @Inject
    BudgetCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        StatedBudget stated = StatedBudget.load(file, settings);
        Budget budget = stated.budget();
        if (format.isJson()) {
            Formats.writeJson(console.out(), new Quantity(stated.value(), stated.unit(), stated.reported()), budget);
        } else {
            Documents.budget(
                    stated.value(), stated.unit(), stated.reported(), budget, language.locale(), console.out());
        }
        return Objects.equals(budget.withinTarget(), false) ? ExitCode.CHECK_FAILED : ExitCode.DONE;
    }
}
