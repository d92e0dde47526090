package org.quantlims.cli.internal.inspect;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.quantlims.api.batch.Batch;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.cli.internal.run.FormatOption;
import org.quantlims.cli.internal.run.InputOptions;
import org.quantlims.cli.internal.run.Pipeline;
import org.quantlims.io.internal.write.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what was read, before anything is computed. */
@Command(
        name = "peaks",
        sortOptions = false,
        description = "Show the peaks that were read, with the method's names and the sheet's values.",
        footer = {
            "",
            "Examples:",
            "  quant peaks docs/examples/cortisol.csv",
            "  quant peaks exports/ --samples samples.csv --format json"
        })
public final class PeaksCommand implements Callable<Integer> {
    private final Provider<Pipeline> pipeline;
    private final Console console;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Mixin
    private final FormatOption format = new FormatOption();

    @Inject
    PeaksCommand(Provider<Pipeline> pipeline, Console console) {
        this.pipeline = pipeline;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        Batch batch = pipeline.get().read(input.job(Locale.ENGLISH));
        if (format.isJson()) {
            Json.write(batch, PeaksCommand::fields, console.out());
        } else {
            PeaksText.print(batch, console);
        }
        return ExitCode.DONE;
    }

    private static void fields(Json document, Batch batch) {
        document.lines(
                "peaks",
                batch.peaks(),
                (json, peak) -> PeakField.ALL.forEach(
                        field -> json.plain(field.name(), field.value().apply(peak))));
        document.lines("inputs", batch.inputs(), (json, file) -> {
            json.text("name", file.name());
            json.text("reader", file.reader());
        });
        document.plain("notes", batch.notes());
    }
}
