package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.api.validation.Validation;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.core.Formats;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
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
    private static final String REPORT = "validation.html";
    private static final String WORKBOOK = "validation.xlsx";
    private static final String JSON = "validation.json";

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
        if (out != null) {
            checkFree(out);
        }
        Validation validation = validate(options.load());
        if (out != null) {
            write(validation, out);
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
        return validator.result();
    }

    private void checkFree(Path folder) {
        quant.get().checkWritable(folder, true);
        for (String name : List.of(REPORT, WORKBOOK, JSON)) {
            if (!force && Disk.exists(folder.resolve(name))) {
                throw QuantException.input(
                        folder.resolve(name).toString(),
                        "the file exists already",
                        "Name another folder, or add --force to replace it");
            }
        }
    }

    /** All three are made before any is replaced, and each appears whole. */
    private static void write(Validation validation, Path folder) throws IOException {
        ByteArrayOutputStream report = new ByteArrayOutputStream();
        ByteArrayOutputStream workbook = new ByteArrayOutputStream();
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ValidationWriters.report(validation, report);
        ValidationWriters.workbook(validation, workbook);
        Formats.writeJson(json, validation);
        Path target = folder.toAbsolutePath();
        Disk.createFolder(target);
        Disk.replace(target.resolve(WORKBOOK), workbook.toByteArray());
        Disk.replace(target.resolve(REPORT), report.toByteArray());
        Disk.replace(target.resolve(JSON), json.toByteArray());
    }
}
