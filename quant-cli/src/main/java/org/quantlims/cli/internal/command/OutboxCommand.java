package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.KnownFolder;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
            OutboxCommand.Withdraw.class,
            OutboxCommand.Moved.class
        },
        footer = {
            "",
            "Examples:",
            "  quant outbox list service.yaml",
            "  quant outbox release service.yaml 12 --reason \"peak checked\"",
            "  quant outbox release service.yaml --batch 7 --flag ABOVE_RANGE"
        })
public final class OutboxCommand extends CommandGroup {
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
            return new Selection(List.copyOf(numbers), batch, List.copyOf(flags));
        }
    }

    @Command(name = "list", description = "List what is pending, held or refused, by batch and cause.")
    static final class ListItems extends StateCommand {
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
        int run(ServiceConfig config) throws IOException {

            Selection selection = filter.of(List.of());
            return look(config, reader -> {
                if (format.isJson()) {
                    listing.print("{\"items\":[");
                    reader.visitWaiting(selection, this::print);
                    listing.print("]}\n");
                } else {
                    listing.grouped(visitor -> reader.visitWaiting(selection, visitor), filter.isGiven());
                }
            });
        }

        private void print(Item item) {

            Entry entry = new Entry(
                    item.number(),
                    item.stage().key(),
                    item.destination(),
                    item.messageId(),
                    item.tries(),
                    item.note(),
                    item.origin().archive(),
                    item.results().stream()
                            .map(result -> new Line(result.sample(), result.analyte(), result.shown()))
                            .toList(),
                    item.origin().batch(),
                    item.causes(),
                    Objects.toString(item.since(), null));
            listing.print((count++ == 0 ? "\n" : ",\n") + Json.MAPPER.writeValueAsString(entry));
        }
    }

    @Command(name = "show", description = "Show one item whole: its results, their flags and the message.")
    static final class Show extends StateCommand {
        @Parameters(index = "1", paramLabel = "NUMBER", description = "Its number or control id.")
        private String number = "";

        @Inject
        Show(Tools tools) {
            super(tools);
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            return look(config, reader -> listing.whole(reader.find(number)));
        }
    }

    @Command(sortOptions = false)
    abstract static class Decide extends StateCommand {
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

        @Option(names = "--everywhere", description = "Decide on the copies at the other destinations too.")
        private boolean everywhere;

        @Option(names = "--reason", paramLabel = "TEXT", description = "Why, for the journal.")
        private @Nullable String reason;

        Decide(Tools tools, Decision decision) {
            super(tools);
            this.decision = decision;
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            if (numbers.isEmpty() ? !all && !filter.isGiven() : all || filter.isGiven()) {
                throw QuantException.input(
                        "quant outbox",
                        "it is not clear which items are meant",
                        "Give numbers; or else --all, --batch or --flag");
            }

            Decisions.Outcome decided = change(
                    config,
                    transaction -> new Decisions(config, transaction, new DecidedBy(person(), reason))
                            .byCommand()
                            .decide(decision, filter.of(numbers), everywhere));
            List<Item> outcome = decided.items();
            print(outcome);
            if (!decided.elsewhere().isEmpty()) {
                listing.line(
                        everywhere
                                ? "At other destinations:"
                                : "The same results at other destinations, which --everywhere decides too:");
                print(decided.elsewhere());
            }
            if (outcome.isEmpty()) {
                listing.line("Nothing " + (filter.isGiven() ? "that matches " : "") + "is "
                        + decision.all().key() + (decision == Decision.WITHDRAW ? " for withdrawal." : "."));
            }
            return outcome.stream()
                            .anyMatch(item -> item.stage() == Stage.HELD
                                    && !item.reasons().equals(List.of(HoldReason.ORDERS_AWAITED)))
                    ? ExitCode.CHECK_FAILED
                    : ExitCode.DONE;
        }

        /** Prints a long outcome as the first few of each stage. */
        private void print(List<Item> outcome) {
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

    @Command(
            name = "moved",
            description = "Accept that a drop folder is now on another disk or share, so that files go there again.")
    static final class Moved extends StateCommand {
        @Parameters(index = "1", paramLabel = "DELIVERY", description = "The delivery's name.")
        private String name = "";

        @Inject
        Moved(Tools tools) {
            super(tools);
        }

        @Override
        int run(ServiceConfig config) throws IOException {
            Destination to = config.destination(name);
            change(config, transaction -> {
                transaction.facts().delete(KnownFolder.TOPIC, to.name());
                transaction.journal("folder-moved", "delivery", to.name(), "person", person());
                return true;
            });
            listing.line("Files go to " + to.delivery().address() + " as it is now.");
            return ExitCode.DONE;
        }
    }
}
