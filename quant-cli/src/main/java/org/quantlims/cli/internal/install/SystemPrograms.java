package org.quantlims.cli.internal.install;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;

/** Runs the programs by which a system manages its services. */
interface SystemPrograms {
    /** How a program ended, and what it printed. */
    record Outcome(int exit, String output) {}

    Outcome outcomeOf(List<String> command) throws IOException, InterruptedException;

    /** Throws if the program fails. */
    default void require(List<String> command, String problem, String remedy) throws IOException, InterruptedException {
        Outcome outcome = outcomeOf(command);
        if (outcome.exit() != 0) {
            String said = outcome.output().isBlank()
                    ? "exit code " + outcome.exit()
                    : Printable.of(outcome.output().strip().replaceAll("\\s+", " "));
            throw QuantException.outside("service", problem + " (" + said + ")", remedy, null);
        }
    }

    static Outcome run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), Charset.defaultCharset());
        return new Outcome(process.waitFor(), output);
    }
}
