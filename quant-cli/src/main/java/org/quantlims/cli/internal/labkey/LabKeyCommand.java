package org.quantlims.cli.internal.labkey;

import com.google.common.html.HtmlEscapers;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.ReportedResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A LabKey assay transform script. It may run twice for one import, so it has no effect outside the import's files. */
@Command(
        name = "labkey",
        description =
                "Act as a LabKey assay transform script. LabKey needs only: java -jar quant.jar runProperties.tsv")
public final class LabKeyCommand implements Callable<Integer> {
    private static final int WARNINGS_SHOWN = 50;

    private final Provider<Quant> quant;

    @Parameters(
            arity = "1..*",
            paramLabel = "runProperties.tsv",
            description = "LabKey's description of the run. Further arguments are ignored.")
    private List<String> arguments = new ArrayList<>();

    @Inject
    LabKeyCommand(Provider<Quant> quant) {
        this.quant = quant;
    }

    @Override
    public Integer call() throws IOException {
        RunProperties properties = RunProperties.read(Path.of(arguments.get(0)));
        // LabKey attaches whatever is left in its work directory, so scratch files go elsewhere.
        Path scratch = Files.createTempDirectory("quant-labkey");
        try {
            transform(properties, scratch);
        } catch (PropertyError e) {
            error(properties, e.property(), e);
        } catch (QuantException e) {
            if (e.kind() != QuantException.Kind.INPUT) {
                throw e;
            }
            error(properties, "", e);
        } finally {
            Disk.delete(scratch);
        }
        // LabKey reads the errors file only after exit code 0.
        return ExitCode.DONE;
    }

    private void transform(RunProperties properties, Path scratch) throws IOException {
        RunResult run = quant.get().run(new ImportJob(properties, quant.get()).job(scratch));
        List<ReportedResult> results = ReportedResult.of(run);
        if (results.isEmpty()) {
            throw QuantException.input(
                    "the import", "it has standards but no sample", "Add the unknowns or the additions");
        }
        String table = ResultTable.of(run, results);
        quant.get()
                .write(
                        run,
                        properties.workingDir(),
                        true,
                        List.of(
                                quant.get().plugins().writer("html"),
                                quant.get().plugins().writer("json")));
        Files.writeString(properties.output(), table);
        if (properties.value("confirmWarnings").equalsIgnoreCase("true")
                && properties.value("severityLevel").equalsIgnoreCase("WARN")) {
            warn(
                    properties,
                    results.stream()
                            .filter(result -> ResultTable.status(result) != Status.OK)
                            .toList());
        }
    }

    /** Asks the user whether to go on. LabKey shows the page unescaped. */
    private static void warn(RunProperties properties, List<ReportedResult> doubtful) throws IOException {
        if (doubtful.isEmpty()) {
            return;
        }
        String items = doubtful.stream()
                .limit(WARNINGS_SHOWN)
                .map(result -> result.sample() + ", " + result.analyte() + ": "
                        + ResultTable.status(result).key() + " (" + ResultTable.flags(result) + ")")
                .map(text -> "<li>" + HtmlEscapers.htmlEscaper().escape(text) + "</li>\n")
                .collect(Collectors.joining());
        Files.writeString(
                properties.workingDir().resolve("errors.html"),
                "<p>Results that need a look: " + doubtful.size() + "</p>\n<ul>\n" + items + "</ul>\n");
        Files.writeString(properties.changedPropertiesFile(), "maximumSeverity\tWARN\n");
    }

    private static void error(RunProperties properties, String property, RuntimeException error) throws IOException {
        String message = Printable.of(String.valueOf(error.getMessage()))
                .replace('\\', '/')
                .replace('"', '\'');
        Files.writeString(properties.errorsFile(), "error\t" + property + "\t" + message + "\n");
    }
}
