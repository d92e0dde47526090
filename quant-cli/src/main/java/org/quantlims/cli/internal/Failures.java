package org.quantlims.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.ExitCode;
import picocli.CommandLine;

/** Tells the user what went wrong. */
final class Failures {
    private Failures() {}

    /** Prints the message, and returns the exit code. */
    static int report(Throwable failure, PrintWriter err, boolean verbose) {
        // A reader such as head has seen all that it wants.
        if (!(failure instanceof IOException && "Broken pipe".equals(failure.getMessage()))) {
            err.println("quant: " + message(failure, verbose));
        }
        if (verbose) {
            failure.printStackTrace(err);
        }
        boolean input = failure instanceof CommandLine.ParameterException
                || (failure instanceof QuantException e && e.kind() == QuantException.Kind.INPUT);
        return input ? ExitCode.BAD_INPUT : ExitCode.FAULT;
    }

    private static String message(Throwable failure, boolean verbose) {
        if (failure instanceof QuantException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof CommandLine.ParameterException usage) {
            return usage.getMessage() + ". See "
                    + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory: Java may use " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Allow it more, as with QUANT_OPTS=-Xmx4g, or split the batch.";
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "input or output failed (" + failure.getMessage() + "). Check the disk and the permissions.";
        }
        return "a fault in Quant or a plugin (" + failure + "). Please report it"
                + (verbose ? "." : ", with the output of --verbose.");
    }
}
