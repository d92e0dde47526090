package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.core.Quant;
import org.quantlims.core.RunRecord;
import org.quantlims.core.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Recomputes a record from the rows and the method that it holds. */
@Command(
        name = "verify",
        description = "Recompute a record from its own rows and method, and name each difference.",
        footer = {"", "Example:", "  quant verify results/result.json", "", "Exits with 1 if anything differs."})
public final class VerifyCommand implements Callable<Integer> {
    private final Provider<Quant> quant;
    private final Console console;

    @Parameters(
            paramLabel = "result.json",
            description = "The record; or its folder, to check the table, the workbook and the report too.")
    private Path file = Path.of("");

    @Inject
    VerifyCommand(Provider<Quant> quant, Console console) {
        this.quant = quant;
        this.console = console;
    }

    @Override
    public Integer call() {
        RunRecord record = RunRecord.open(file);
        Verification verification = quant.get().verify(record, this::println);
        RunResult run = verification.run();
        long count = verification.differences();
        println((count == 0 ? "" : "\n")
                + Printable.of(record.name())
                + (count == 0
                        ? ": verified, no differences."
                        : ": NOT verified, " + counted(count, "difference") + "."));
        println("Quant " + Quant.version() + " recomputed "
                + counted(run.results().size(), "result") + " and "
                + counted(run.calibrations().size(), "curve") + " from "
                + counted(run.provenance().rows().size(), "row")
                + ". The record is from Quant " + Printable.of(verification.version()) + "; the run's status is "
                + run.status().key() + ".");
        verification.remarks().forEach(this::println);
        return count == 0 ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private void println(String line) {
        try {
            console.print(line + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
