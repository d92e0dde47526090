package org.quantlims.cli.internal.selftest;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.core.Plugins;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.io.Documents;
import picocli.CommandLine.Command;

/** Runs the reference cases that the jar holds, and prints a record of the installation. */
@Command(
        name = "selftest",
        description = "Run the reference cases in this installation, and print a record of it to file.",
        footer = {"", "Example:", "  quant selftest > installation.txt", "", "Exits with 1 if any figure differs."})
public final class SelftestCommand implements Callable<Integer> {
    private final Console console;
    private final Clock clock;
    private final Program program;
    private final Provider<Installation> installation;

    @Inject
    SelftestCommand(Console console, Clock clock, Program program, Provider<Installation> installation) {
        this.installation = installation;
        this.program = program;
        this.clock = clock;
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        return run(cases());
    }

    static List<ReferenceCase> cases() throws IOException {
        return ReferenceCase.parse(resource("cases.json"));
    }

    int run(List<ReferenceCase> cases) throws IOException {
        console.print("Quant self-test\n"
                + "Version  " + Quant.version() + "\n"
                + "Java     " + properties("java.runtime.version", "java.vm.name", "java.vendor") + "\n"
                + "System   " + properties("os.name", "os.version", "os.arch") + "\n"
                + "Date     " + clock.instant().truncatedTo(ChronoUnit.SECONDS) + "\n"
                + "Tolerances are relative to the expected value.\n");
        int figures = 0;
        List<String> failed = new ArrayList<>();
        for (ReferenceCase reference : cases) {
            List<ReferenceCase.Check> checks = checks(reference);
            print(reference, checks);
            figures += checks.size();
            if (!checks.stream().allMatch(ReferenceCase.Check::agrees)) {
                failed.add(reference.name());
            }
        }
        printPlugins();
        console.print(
                failed.isEmpty()
                        ? "\nPASSED: all " + cases.size() + " cases agree, in " + figures + " checks.\n"
                        : "\nFAILED: " + failed.size() + " of " + cases.size() + " cases differ ("
                                + String.join("; ", failed) + "). Do not use this installation for results.\n");
        return failed.isEmpty() ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    /** The record must say what else is installed, though the cases say nothing about it. */
    private void printPlugins() throws IOException {
        List<String> lines = Plugins.describe(installation.get().pluginFolders(), List.of());
        // Each plugin's lines follow an empty one.
        List<String> added = Arrays.stream(String.join("\n", lines).strip().split("\n\n"))
                .filter(plugin -> !plugin.startsWith("Built in"))
                .toList();
        console.print(
                added.isEmpty()
                        ? "\nPlugins: none.\n"
                        : "\nPlugins, which the cases ran without and do not test:\n" + String.join("\n", added)
                                + "\n");
    }

    private void print(ReferenceCase reference, List<ReferenceCase.Check> checks) throws IOException {
        console.print("\n" + reference.name() + "\n  Source: " + reference.source() + "\n  Command: quant "
                + String.join(" ", reference.args()) + "\n");
        Documents.table(
                "ttttt",
                List.of("Figure", "Expected", "Obtained", "Tolerance", "Verdict"),
                checks.stream()
                        .map(check -> List.of(
                                check.figure(),
                                check.expected(),
                                check.obtained(),
                                check.tolerance(),
                                check.agrees() ? "ok" : "DIFFERS"))
                        .toList(),
                1,
                console.out());
    }

    /** Unpacks the case's files, so that the readers are tested too. */
    private List<ReferenceCase.Check> checks(ReferenceCase reference) throws IOException {
        Path folder = temporaryFolder();
        try {
            for (String file : reference.files()) {
                Files.write(folder.resolve(file), resource(file));
            }
            return reference.run(program, folder);
        } finally {
            Disk.delete(folder);
        }
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("quant-selftest");
        } catch (IOException e) {
            throw QuantException.outside(
                    String.valueOf(System.getProperty("java.io.tmpdir")),
                    "the cases cannot be unpacked here",
                    "Name a folder that can be written, as with QUANT_OPTS=-Djava.io.tmpdir=DIR",
                    e);
        }
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = requireNonNull(SelftestCommand.class.getResourceAsStream("cases/" + name), name)) {
            return in.readAllBytes();
        }
    }

    private static String properties(String... keys) {
        return Arrays.stream(keys).map(System::getProperty).collect(Collectors.joining(", "));
    }
}
