package org.quantlims.cli.internal.run;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Interval;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.cli.internal.method.MethodFile;
import org.quantlims.cli.internal.method.YamlFile;
import org.quantlims.core.internal.method.BudgetFile;
import org.quantlims.core.internal.outcome.Rounding;
import org.quantlims.core.internal.uncertainty.RelativeBudget;
import org.quantlims.io.internal.write.json.JsonOutput;
import org.quantlims.io.internal.write.text.TextOutput;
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

    @Inject
    BudgetCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        YamlFile yaml = YamlFile.read(Source.load(String.valueOf(file.getFileName()), file));
        Map<String, Object> keys = new LinkedHashMap<>(yaml.values());
        settings.forEach(
                (key, value) -> keys.put(key.replaceFirst("^uncertainty\\.", ""), MethodFile.valueOf(key, value)));
        BudgetFile given = BudgetFile.of(
                keys,
                key -> Objects.equals(yaml.values().get(key), keys.get(key)) ? yaml.where(key) : "the setting " + key);
        double value = given.value();
        Budget budget = new RelativeBudget(given.keys().terms()).of(value, 0, given.keys(), given.confidence());
        String reported = Rounding.value(value, new Interval(value - budget.expanded(), value + budget.expanded()));
        if (format.isJson()) {
            JsonOutput.budget(value, given.unit(), reported, budget, console.out());
        } else {
            TextOutput.budget(value, given.unit(), reported, budget, language.locale(), console.out());
        }
        return Objects.equals(budget.withinTarget(), false) ? ExitCode.CHECK_FAILED : ExitCode.DONE;
    }
}
