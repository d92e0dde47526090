package org.quantlims.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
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
                || failure instanceof InvalidPathException
                || (failure instanceof QuantException e && e.kind() == QuantException.Kind.INPUT);
        return input ? ExitCode.BAD_INPUT : ExitCode.FAULT;
    }

    /** Windows leaves wildcards to the program, and Java passes one on as it is if nothing fits it. */
    private static String notAPath(String text, String reason) {
        return Printable.of(text)
                + (text.contains("*") || text.contains("?")
                        ? ": no file matches this. Check the name and the folder; a wildcard works only in the last part of a path, and outside quotation marks."
                        : ": this cannot be the name of a file (" + Printable.of(reason)
                                + "). Check it, and its quotation marks.");
    }

    private static String message(Throwable failure, boolean verbose) {
        if (failure instanceof QuantException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof InvalidPathException path) {
            return notAPath(path.getInput(), path.getReason());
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
