package org.quantlims.cli.internal.plugin;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.cli.internal.plugin.ReaderContract.Finding;
import org.quantlims.cli.internal.plugin.ReaderContract.Verdict;
import org.quantlims.core.internal.plugin.LoadedPlugin;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs the reader contract on a plugin. */
@Command(
        name = "check",
        description = "Check that a plugin's reader keeps the contract of all readers. This runs the plugin's code.",
        footer = {"", "Example:", "  quant plugins check target/acme-reader-0.1.0.jar batch.acme"})
final class CheckCommand implements Callable<Integer> {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Console console;

    @Parameters(index = "0", paramLabel = "JAR", description = "The plugin: a jar, or a folder of jars.")
    private Path jar = Path.of("");

    @Parameters(index = "1", paramLabel = "FILE", description = "A file in the plugin's format.")
    private Path file = Path.of("");

    @Inject
    CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.exists(jar)) {
            throw QuantException.input(Printable.of(jar), "there is no such file", "Name the plugin's jar");
        }
        Source source = Source.load(String.valueOf(file.getFileName()), file);
        List<Finding> findings = new ArrayList<>();
        List<BatchReader> own = new ArrayList<>();
        List<BatchReader> all = new ArrayList<>();
        for (LoadedPlugin plugin : PluginLoader.load(List.of(jar))) {
            all.addAll(plugin.readers());
            if (plugin.location() != null) {
                own.addAll(plugin.readers());
                plugin.problems().forEach(problem -> findings.add(new Finding(Verdict.FAIL, "loads: " + problem)));
                if (plugin.problems().isEmpty()) {
                    findings.add(new Finding(Verdict.PASS, "loads: " + plugin.name() + " " + plugin.version()));
                }
            }
        }
        if (!own.isEmpty() || !failed(findings)) {
            List<Source> foreign = new ArrayList<>(Examples.tables());
            foreign.addAll(Examples.oddFiles());
            findings.addAll(new ReaderContract(source, foreign, PATIENCE).check(own, all));
        }
        for (Finding finding : findings) {
            console.print(finding.verdict() + "  " + Printable.of(finding.text()) + "\n");
        }
        return failed(findings) ? ExitCode.CHECK_FAILED : ExitCode.DONE;
    }

    private static boolean failed(List<Finding> findings) {
        return findings.stream().anyMatch(finding -> finding.verdict() == Verdict.FAIL);
    }
}
