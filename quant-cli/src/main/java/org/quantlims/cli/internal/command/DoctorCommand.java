package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.doctor.Diagnosis;
import org.quantlims.internal.service.doctor.Doctor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The check before a service goes live. */
@Command(
        name = "doctor",
        description =
                "Try each folder, method, destination, source of orders and certificate of a configuration. Exit 1 on a fault.",
        footer = {"", "It sends no result. Run it as the service's user.", "", "Example:", "  quant doctor service.yaml"
        })
public final class DoctorCommand implements Callable<Integer> {
    private final OpenService.Opener opener;
    private final Listing listing;
    private final Clock clock;
    private int faults;

    @Parameters(paramLabel = "CONFIG", description = "The service's configuration.")
    private @Nullable Path file;

    @Inject
    DoctorCommand(OpenService.Opener opener, Console console, Clock clock) {
        this.opener = opener;
        this.listing = new Listing(console);
        this.clock = clock;
    }

    @Override
    public Integer call() {
        try {
            new Doctor(opener.load(requireNonNull(file)), clock, this::print).examine();
        } catch (QuantException e) {
            print(Diagnosis.fault("configuration", e));
            listing.line("Nothing else can be tried until that is mended.");
            return ExitCode.CHECK_FAILED;
        }
        listing.line(
                (faults == 0 ? "No fault" : faults == 1 ? "1 fault" : faults + " faults") + ". No result was sent.");
        return faults == 0 ? ExitCode.DONE : ExitCode.CHECK_FAILED;
    }

    private void print(Diagnosis found) {
        boolean fault = found.verdict() == Diagnosis.Verdict.FAULT;
        faults += fault ? 1 : 0;
        String verdict = fault ? "FAULT" : found.verdict().name().toLowerCase(Locale.ROOT);
        listing.line(String.format(Locale.ROOT, "%-8s %-14s %s", verdict, found.subject(), found.text()));
    }
}
