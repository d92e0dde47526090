package org.quantlims.cli.internal.command;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.core.Plugins;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.Item.Stage;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The administrator's view of the outbox, and the decisions on it. All of them work while the service runs. */
@Command(
        name = "outbox",
        description = "List what is pending, held or refused; release it, send it again, or withdraw it.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            OutboxCommand.ListItems.class,
            OutboxCommand.Show.class,
            OutboxCommand.Release.class,
            OutboxCommand.Resend.class,
            OutboxCommand.Rebuild.class,
            OutboxCommand.Dismiss.class,
            OutboxCommand.Withdraw.class
        },
        footer = {
            "",
            "Examples:",
            "  quant outbox list service.yaml",
            "  quant outbox release service.yaml 12 --reason \"peak checked\"",
            "  quant outbox release service.yaml --batch 7 --flag ABOVE_RANGE"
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

    /** The options that pick items without their numbers. */
    static final class Filter {
        @Option(names = "--batch", paramLabel = "NUMBER", description = "Only the items of this batch.")
        private @Nullable Long batch;

        @Option(
                names = "--flag",
                paramLabel = "CAUSE",
                split = ",",
                description =
                        "Only results held for this flag or reason, as list names it. A+B means both; A,B either.")
        private List<String> flags = new ArrayList<>();

        boolean isGiven() {
            return batch != null || !flags.isEmpty();
        }

        Selection of(List<String> numbers) {
            return Selection.of(numbers).inBatch(batch).withFlags(flags);
        }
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

    @Command(name = "list", description = "List what is pending, held or refused, by batch and cause.")
    static final class ListItems extends OnState {
        @Mixin
        private FormatOption format = new FormatOption();

        @Mixin
        private Filter filter = new Filter();

        private long count;

        /** One item, as programs read it. */
        record Entry(
                long number,
                String stage,
                String delivery,
                @Nullable String id,
                int tries,
                String note,
                String archive,
                List<Line> results,
                long batch,
                List<String> causes,
                @Nullable String since) {}

        record Line(String sample, String analyte, String result) {}

        @Inject
        ListItems(Tools tools) {
            super(tools);
        }

        @Override
        int run(Decisions decisions) throws IOException {

            Selection selection = filter.of(List.of());
            if (format.isJson()) {
                tools.console().print("{\"items\":[");
                decisions.visitWaiting(selection, this::print);
                tools.console().print("]}\n");
            } else {
                listing.grouped(visitor -> decisions.visitWaiting(selection, visitor), filter.isGiven());
            }
            return ExitCode.DONE;
        }

        private void print(Item item) throws IOException {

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
                            .toList(),
                    item.origin().batch(),
                    item.causes(),
                    item.since());
            tools.console().print((count++ == 0 ? "\n" : ",\n") + Transaction.JSON.writeValueAsString(entry));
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

        @Option(
                names = "--all",
                description =
                        "Everything held; for resend, everything refused; for withdraw, what is held for withdrawal.")
        private boolean all;

        @Mixin
        private Filter filter = new Filter();

        @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the journal.")
        private @Nullable String reason;

        Decide(Tools tools, Decision decision) {
            super(tools);
            this.decision = decision;
        }

        @Override
        int run(Decisions decisions) throws IOException {
            if (numbers.isEmpty() ? !all && !filter.isGiven() : all || filter.isGiven()) {
                throw QuantException.input(
                        "quant outbox",
                        "it is not clear which items are meant",
                        "Give numbers; or else --all, --batch or --flag");
            }

            List<Item> outcome = decisions.decide(decision, filter.of(numbers), person(), reason);
            print(outcome);
            if (outcome.isEmpty()) {
                listing.line("Nothing " + (filter.isGiven() ? "that matches " : "") + "is "
                        + decision.all().key() + (decision == Decision.WITHDRAW ? " for withdrawal." : "."));
            }
            return outcome.stream().anyMatch(item -> item.stage() == Stage.HELD)
                    ? ExitCode.CHECK_FAILED
                    : ExitCode.DONE;
        }

        /** Prints a long outcome as the first few of each stage. */
        private void print(List<Item> outcome) throws IOException {
            Map<Stage, Long> counts = new TreeMap<>();
            boolean whole = outcome.size() <= 10 * Listing.FEW;
            for (Item item : outcome) {
                if (counts.merge(item.stage(), 1L, Long::sum) <= Listing.FEW || whole) {
                    listing.item(item);
                }
            }
            if (!whole) {
                listing.line("In all: "
                        + counts.entrySet().stream()
                                .map(stage ->
                                        stage.getValue() + " " + stage.getKey().key())
                                .collect(Collectors.joining(", "))
                        + ".");
            }
        }
    }

    @Command(
            name = "release",
            description = "Accept the warnings and doubts of held results, and queue them. Exit 1 if one stays held.")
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

    @Command(
            name = "withdraw",
            description =
                    "Tell the LIMS that what it has for a held result, or from an accepted message, is wrong. Exit 1 if that must be done by hand.")
    static final class Withdraw extends Decide {
        @Inject
        Withdraw(Tools tools) {
            super(tools, Decision.WITHDRAW);
        }
    }
}
