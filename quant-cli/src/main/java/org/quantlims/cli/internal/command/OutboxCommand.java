package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.Console;
import org.quantlims.cli.internal.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.cli.internal.service.outbox.Decision;
import org.quantlims.cli.internal.service.outbox.Decisions;
import org.quantlims.cli.internal.service.outbox.Item;
import org.quantlims.cli.internal.service.outbox.Item.Stage;
import org.quantlims.cli.internal.service.outbox.Selection;
import org.quantlims.cli.internal.service.store.State;
import org.quantlims.cli.internal.service.store.Transaction;
import org.quantlims.core.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The administrator's view of the outbox, and the decisions on it. All of them work while the service runs. */
@Command(
        name = "outbox",
        description = "List what is pending, held or refused; release it, or send it again.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            OutboxCommand.ListItems.class,
            OutboxCommand.Show.class,
            OutboxCommand.Release.class,
            OutboxCommand.Resend.class,
            OutboxCommand.Rebuild.class,
            OutboxCommand.Dismiss.class
        },
        footer = {
            "",
            "Examples:",
            "  quant outbox list service.yaml",
            "  quant outbox release service.yaml 12 --reason \"peak checked\""
        })
public final class OutboxCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandSpec command = requireNonNull(spec);
        throw new ParameterException(
                command.commandLine(),
                "Name one of " + String.join(", ", command.subcommands().keySet()));
    }

    /** Returns who runs a command, for the journal. */
    static String person() {
        String account = System.getProperty("user.name", "unknown");
        return System.getenv("SUDO_USER") == null ? account : System.getenv("SUDO_USER") + " as " + account;
    }

    /** What each subcommand is given. */
    record Tools(Provider<Plugins> plugins, Console console, Clock clock) {
        @Inject
        Tools {}
    }

    abstract static class OnState implements Callable<Integer> {
        final Tools tools;
        final Listing listing;

        @Parameters(index = "0", paramLabel = "CONFIG", description = "The service's configuration.")
        private @Nullable Path file;

        OnState(Tools tools) {
            this.tools = tools;
            this.listing = new Listing(tools.console());
        }

        @Override
        public Integer call() throws IOException {
            ServiceConfig config =
                    ServiceConfig.load(requireNonNull(file), tools.plugins().get());
            return run(new Decisions(config, State.open(config.state(), tools.clock())));
        }

        abstract int run(Decisions decisions) throws IOException;
    }

    @Command(name = "list", description = "List what is pending, held or refused.")
    static final class ListItems extends OnState {
        @Option(names = "--format", paramLabel = "text|json", description = "What to print; text by default.")
        private Format format = Format.TEXT;

        private long count;

        private enum Format {
            TEXT,
            JSON
        }

        /** One item, as programs read it. */
        record Entry(
                long number,
                String stage,
                String delivery,
                @Nullable String id,
                int tries,
                String note,
                String archive,
                List<Line> results) {}

        record Line(String sample, String analyte, String result) {}

        @Inject
        ListItems(Tools tools) {
            super(tools);
        }

        @Override
        int run(Decisions decisions) throws IOException {

            tools.console().print(format == Format.JSON ? "{\"items\":[" : "");
            decisions.visitWaiting(item -> {
                print(item);
                count++;
            });
            if (format == Format.JSON) {
                tools.console().print("]}\n");
            } else if (count == 0) {
                listing.line("Nothing is pending, held or refused.");
            }
            return ExitCode.DONE;
        }

        private void print(Item item) throws IOException {
            if (format == Format.TEXT) {
                listing.item(item);
                return;
            }
            Entry entry = new Entry(
                    item.number(),
                    item.stage().key(),
                    item.destination(),
                    item.messageId(),
                    item.message() == null ? 0 : item.message().tries(),
                    item.note(),
                    item.origin().archive(),
                    item.results().stream()
                            .map(result -> new Line(result.sample(), result.analyte(), result.shown()))
                            .toList());
            tools.console().print((count == 0 ? "\n" : ",\n") + Transaction.JSON.writeValueAsString(entry));
        }
    }

    @Command(name = "show", description = "Show one item whole: its results, their flags and the message.")
    static final class Show extends OnState {
        @Parameters(index = "1", paramLabel = "NUMBER", description = "Its number or control id.")
        private String number = "";

        @Inject
        Show(Tools tools) {
            super(tools);
        }

        @Override
        int run(Decisions decisions) throws IOException {
            listing.whole(decisions.find(number));
            return ExitCode.DONE;
        }
    }

    @Command(sortOptions = false)
    abstract static class Decide extends OnState {
        private final Decision decision;

        @Parameters(index = "1..*", paramLabel = "NUMBER", description = "Numbers or control ids.")
        private List<String> numbers = new ArrayList<>();

        @Option(names = "--all", description = "Everything held; for resend, everything refused.")
        private boolean all;

        @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the journal.")
        private @Nullable String reason;

        Decide(Tools tools, Decision decision) {
            super(tools);
            this.decision = decision;
        }

        @Override
        int run(Decisions decisions) throws IOException {
            if (all != numbers.isEmpty()) {
                throw QuantException.input(
                        "quant outbox", "it is not clear which items are meant", "Give numbers, or --all");
            }

            List<Item> outcome = decisions.decide(decision, Selection.of(numbers), person(), reason);
            for (Item item : outcome) {
                listing.item(item);
            }
            if (outcome.isEmpty()) {
                listing.line("Nothing is " + decision.all().key() + ".");
            }
            return outcome.stream().anyMatch(item -> item.stage() == Stage.HELD)
                    ? ExitCode.CHECK_FAILED
                    : ExitCode.DONE;
        }
    }

    @Command(
            name = "release",
            description = "Accept the warnings of held results, and queue them. Exit 1 if one stays held.")
    static final class Release extends Decide {
        @Inject
        Release(Tools tools) {
            super(tools, Decision.RELEASE);
        }
    }

    @Command(name = "resend", description = "Queue refused or accepted messages again, with the same id and bytes.")
    static final class Resend extends Decide {
        @Inject
        Resend(Tools tools) {
            super(tools, Decision.RESEND);
        }
    }

    @Command(
            name = "rebuild",
            description =
                    "Prepare held results or refused messages anew, after a change of the configuration. Warnings stay held.")
    static final class Rebuild extends Decide {
        @Inject
        Rebuild(Tools tools) {
            super(tools, Decision.REBUILD);
        }
    }

    @Command(name = "dismiss", description = "Give up held, refused or pending items, as after entering them by hand.")
    static final class Dismiss extends Decide {
        @Inject
        Dismiss(Tools tools) {
            super(tools, Decision.DISMISS);
        }
    }
}
