package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The main job. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Compute concentrations from peak tables or instrument exports.",
        footer = {
            "",
            "Examples:",
            "  quant run docs/examples/cortisol.csv",
            "  quant run plasma.csv solvent.csv --set unit=ng/mL --out results",
            "  quant run export.txt --samples samples.csv --method method.yaml --format csv"
        })
public final class RunCommand implements Callable<Integer> {
    private static final String PDF_FILE = "report.pdf";

    private final Provider<Quant> quant;
    private final Console console;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final LanguageOption language = new LanguageOption();

    @Option(names = "--format", paramLabel = "text|json|csv", description = "What to print; text by default.")
    private String format = "text";

    @Option(
            names = "--details",
            description = "Also print the working and every flag, and each result of a large batch.")
    private boolean details;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write result.json, results.csv, results.xlsx and report.html here.")
    private @Nullable Path out;

    @Option(names = "--pdf", description = "Write report.pdf into that folder too.")
    private boolean pdf;

    @Option(names = "--force", description = "Replace a record that is already in that folder.")
    private boolean force;

    @Inject
    RunCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        ResultWriter writer =
                quant.get().plugins().writer(details && format.equalsIgnoreCase("text") ? "details" : format);
        if (pdf && out == null) {
            throw Errors.at("--pdf", "pdf.noFolder");
        }
        if (out != null) {
            quant.get().checkWritable(out, force);
        }
        Job job = input.job(language.locale());
        RunResult run;
        try (Progress progress = new Progress(console)) {
            progress.step("Reading");
            Batch batch = quant.get().read(job);
            progress.step("Quantifying " + batch.peaks().size() + " rows");
            run = quant.get().run(batch, job.method(), job.language());
            if (out != null) {
                progress.step("Writing the record and the report");
                quant.get().write(run, out, force, writers());
            }
        }
        if (out != null && !pdf && Files.exists(out.resolve(PDF_FILE))) {
            console.err()
                    .println(Errors.message("pdf.stale", out.resolve(PDF_FILE)).in(language.locale()));
        }
        writer.write(run, console.out());
        return ExitCode.of(run.status());
    }

    private List<ResultWriter> writers() {
        List<ResultWriter> writers = new ArrayList<>(quant.get().plugins().writers());
        if (pdf) {
            writers.add(new AsFile(quant.get().plugins().writer("pdf-report"), PDF_FILE));
        }
        return writers;
    }

    /** Gives a file to a writer that has none unless it is asked for. */
    private record AsFile(ResultWriter writer, String fileName) implements ResultWriter {
        @Override
        public String id() {
            return writer.id();
        }

        @Override
        public void write(RunResult run, OutputStream stream) throws IOException {
            writer.write(run, stream);
        }
    }
}
