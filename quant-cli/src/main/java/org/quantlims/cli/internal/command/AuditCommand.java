package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.audit.ArchivedRecords;
import org.quantlims.internal.service.audit.AuditCheck;
import org.quantlims.internal.service.config.ServiceConfig;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Checks the service's audit trail, and notes in it what the lab has removed from the archive. */
@Command(
        name = "audit",
        description = "Check the audit trail and the archived records, or note removed ones.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {AuditCommand.Verify.class, AuditCommand.Prune.class},
        footer = {
            "",
            "Examples:",
            "  quant audit verify service.yaml",
            "  quant audit prune service.yaml --before 2021-01-01"
        })
public final class AuditCommand extends CommandGroup {
    @Command(
            name = "verify",
            description =
                    "Check the chain and every archived record. Exit 1, and name the first that was changed, removed or inserted.")
    static final class Verify extends StateCommand {
        @Inject
        Verify(Tools tools) {
            super(tools);
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            checkHasRun(config);
            AuditCheck.Outcome outcome;
            try (OpenService service = tools.opener().forReading(config)) {
                outcome = service.get(AuditCheck.class).run();
            }
            if (outcome.fault() != null) {
                listing.line(outcome.fault());
                return ExitCode.CHECK_FAILED;
            }
            if (outcome.last().number() == 0) {
                listing.line("The audit trail has no entry yet.");
                return ExitCode.DONE;
            }
            listing.line("The chain of " + outcome.last().number() + " entries is unbroken, and " + outcome.records()
                    + " archived records agree with it.");
            listing.line("The hash of entry " + outcome.last().number() + " is "
                    + outcome.last().hash());
            listing.line("Keep it elsewhere: whoever can rewrite the whole store can rewrite the chain.");
            return ExitCode.DONE;
        }
    }

    @Command(
            name = "prune",
            description =
                    "Note in the trail that the lab has removed old batches from the archive. It removes nothing itself.")
    static final class Prune extends StateCommand {
        @Option(
                names = "--before",
                required = true,
                paramLabel = "DATE",
                description = "The first day that is kept, as in 2021-01-01.")
        private String before = "";

        @Inject
        Prune(Tools tools) {
            super(tools);
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            LocalDate day;
            try {
                day = LocalDate.parse(before);
            } catch (DateTimeParseException e) {
                throw QuantException.input(
                        "--before", QuantException.quote(before) + " is not a date", "Write it as in 2021-01-01");
            }
            checkHasRun(config);
            try (OpenService service = tools.opener().forWriting(config)) {
                List<String> gone = service.get(ArchivedRecords.class).prune(service.store(), day, person());
                listing.line("Records from before " + day + " that are now noted as removed: " + gone.size() + ".");
            }
            return ExitCode.DONE;
        }
    }
}
