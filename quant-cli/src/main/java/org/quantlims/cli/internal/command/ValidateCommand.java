package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Printable;
import org.quantlims.api.validation.Guideline;
import org.quantlims.api.validation.Validation;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.OutputFiles;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.core.Validator;
import org.quantlims.io.ValidationWriters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The figures of a method over several runs. */
@Command(
        name = "validate",
        sortOptions = false,
        description = "Show a method's accuracy, precision and stability over several runs, and chart its QCs.",
        footer = {
            "",
            "Example:",
            "  quant validate day1.csv day2.csv day3.csv --method method.yaml --out validation",
            "",
            "A record keeps the method that it was made with. Exits with 1 if a figure is outside its limit."
        })
public final class ValidateCommand implements Callable<Integer> {
    private final Provider<Quant> quant;
    private final Console console;

    @Parameters(
            arity = "1..*",
            paramLabel = "RUN",
            description =
                    "Each is one run: a record, its folder, or a file or folder that quant run takes, with any NAME.samples.csv beside it.")
    private List<Path> arguments = new ArrayList<>();

    @Mixin
    private final MethodOptions options = new MethodOptions();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Mixin
    private final LanguageOption language = new LanguageOption();

    @Option(
            names = "--guideline",
            paramLabel = "NAME",
            description = "m10, the default, lists what ICH M10 asks for and the runs lack; none lists nothing.")
    private Guideline guideline = Guideline.M10;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write validation.html, validation.xlsx and validation.json here.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace those files if they are there.")
    private boolean force;

    @Inject
    ValidateCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        OutputFiles<Validation> files = out == null ? null : files(out);
        Validation validation = validate(options.load());
        if (files != null) {
            files.write(validation);
        }
        if (format.isJson()) {
            Formats.writeJson(console.out(), validation);
        } else {
            ValidationWriters.text(validation, console.out());
        }
        return ExitCode.of(validation.status());
    }

    private Validation validate(Method method) throws IOException {
        Validator validator = new Validator(quant.get(), language.locale());
        List<NamedRun> runs = NamedRun.of(arguments);
        if (runs.stream().anyMatch(run -> run.record() != null)
                && !method.asMap().equals(Method.defaults().asMap())) {
            console.err()
                    .println(
                            "quant: a record keeps the method that it was made with; --method and --set apply only to the other runs.");
        }
        try (Progress progress = new Progress(console)) {
            for (NamedRun run : runs) {
                progress.step("Reading " + Printable.of(run.name()));
                Path record = run.record();
                if (record != null) {
                    validator.add(run.name(), RunRecord.open(record));
                } else {
                    validator.add(
                            run.name(),
                            quant.get()
                                    .run(Job.of(List.of(run.path()))
                                            .withSheet(run.sheet())
                                            .withMethod(method)
                                            .withLanguage(language.locale())));
                }
            }
        }
        return validator.result(guideline);
    }

    private OutputFiles<Validation> files(Path folder) {
        return new OutputFiles<Validation>(folder, force)
                .add("validation.xlsx", ValidationWriters::workbook)
                .add("validation.html", ValidationWriters::report)
                .add("validation.json", (validation, json) -> Formats.writeJson(json, validation));
    }
}
