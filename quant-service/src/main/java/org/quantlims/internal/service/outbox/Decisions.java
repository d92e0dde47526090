package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** Carries out a person's decisions on the outbox, within one transaction. */
public final class Decisions {
    private final ServiceConfig config;
    private final Transaction transaction;
    private final Outbox outbox;
    private final OutboxReader reader;
    private final DecidedBy by;
    private final boolean byCommand;

    /**
     * What came of a decision.
     *
     * @param items what changed at the destinations that were decided on, and what stays held there
     * @param elsewhere the copies of the same results at other destinations
     */
    public record Outcome(List<Item> items, List<Item> elsewhere) {}

    public Decisions(ServiceConfig config, Transaction transaction, DecidedBy by) {
        this(config, transaction, by, false);
    }

    private Decisions(ServiceConfig config, Transaction transaction, DecidedBy by, boolean byCommand) {
        this.byCommand = byCommand;
        this.config = config;
        this.transaction = transaction;
        this.outbox = new Outbox(transaction);
        this.reader = new OutboxReader(config, transaction);
        this.by = by;
    }

    /** Returns these decisions as a command makes them. A command knows no user, so it cannot stand in for a first or second person. */
    public Decisions byCommand() {
        return new Decisions(config, transaction, by, true);
    }

    /**
     * Decides on the items that are named, or else on those selected that the decision {@link Decision#takesInBulk takes}.
     *
     * @param everywhere whether it holds for the copies at other destinations too
     */
    public Outcome decide(Decision decision, Selection selection, boolean everywhere) {
        KnownDestinations.update(transaction, config.destinations());
        List<Item> taken = new ArrayList<>();
        Map<Long, Item> outcome = new TreeMap<>();
        for (Item item : reader.select(selection)) {
            if (selection.isBulk() && (!decision.takesInBulk(item) || selection.passesOverUnordered(item))) {
                continue;
            }
            String obstacle = decision == Decision.RELEASE ? obstacleToRelease(selection, item) : null;
            if (obstacle == null) {
                decision.check(item);
                taken.add(item);
            } else {
                outcome.put(item.number(), item.at(Stage.HELD, obstacle));
            }
        }
        Set<Long> before = Set.copyOf(transaction.items().changed());
        Set<String> here = taken.stream().map(Item::destination).collect(Collectors.toSet());
        Set<Long> copies = reader.copiesElsewhere(taken);
        carryOut(decision, taken, everywhere);

        taken.stream()
                .map(item -> transaction.items().get(item.number()))
                .filter(item -> item.stage() != Stage.ACCEPTED)
                .forEach(item -> outcome.put(item.number(), withWhyItWaits(item)));
        List<Item> elsewhere = new ArrayList<>();
        Stream.concat(
                        transaction.items().changed().stream().filter(number -> !before.contains(number)),
                        copies.stream())
                .distinct()
                .sorted()
                .filter(number -> !outcome.containsKey(number))
                .map(number -> transaction.items().get(number))
                .forEach(item -> {
                    if (!copies.contains(item.number()) && (everywhere || here.contains(item.destination()))) {
                        outcome.put(item.number(), item);
                    } else {
                        elsewhere.add(item);
                    }
                });
        return new Outcome(List.copyOf(outcome.values()), elsewhere);
    }

    private @Nullable String obstacleToRelease(Selection selection, Item item) {
        if (byCommand
                && item.reasons().contains(HoldReason.APPROVAL)
                && transaction.approvals().ruleOf(item.origin().batch()) == ApprovalRule.SECOND_PERSON) {
            return "its batch needs two persons, so decide on it in the workbench";
        }
        List<String> unnamed = selection.unnamed(item).stream()
                .filter(cause ->
                        !cause.equals(HoldReason.APPROVAL.key()) && !cause.equals(HoldReason.ORDERS_AWAITED.key()))
                .toList();
        return unnamed.isEmpty()
                ? null
                : "it also has " + String.join(" and ", unnamed) + ", which --flag does not name";
    }

    private void carryOut(Decision decision, List<Item> taken, boolean everywhere) {
        List<Item> items = everywhere && decision != Decision.WITHDRAW ? withHeldCopies(decision, taken) : taken;
        switch (decision) {
            case RELEASE, REBUILD -> groups(items).forEach(group -> offerAgain(group, decision == Decision.RELEASE));
            case RESEND -> items.forEach(item -> outbox.resend(item, reportsWholeSamples(item)));
            case DISMISS -> dismiss(items, everywhere);
            case WITHDRAW -> withdraw(items, everywhere);
        }
        for (Item item : decision == Decision.DISMISS ? List.<Item>of() : items) {
            Item now = transaction.items().get(item.number());
            boolean goesLater =
                    decision == Decision.RELEASE && transaction.approvals().wasReleased(now.number());
            if (now.stage() != Stage.HELD || decision == Decision.WITHDRAW || goesLater) {
                outbox.journal(decision.event(), now, by);
            }
        }
        if (decision == Decision.RESEND) {
            completeReports(items);
        }
    }

    private List<Item> withHeldCopies(Decision decision, List<Item> taken) {
        return Stream.concat(
                        taken.stream(),
                        reader.copiesElsewhere(taken).stream()
                                .map(number -> transaction.items().find(number, Stage.HELD))
                                .filter(Objects::nonNull)
                                .filter(decision::allows))
                .toList();
    }

    private void offerAgain(List<Item> group, boolean released) {
        Destination to = config.destination(group.get(0).destination());
        forgetRemovedSource(group.get(0).origin().batch(), released);
        Ledger ledger = new Ledger(transaction, to, group.get(0).origin());
        MessagePacker packer = new MessagePacker(ledger);
        new Dispatch(ledger, packer)
                .decide(group.stream()
                        .filter(item -> transaction.items().stageOf(item.number()) == Stage.HELD)
                        .map(item ->
                                new Offer(item.result(), released, item.number(), released ? Set.of() : item.doubts()))
                        .toList());
        packer.finish();
        for (Item refused :
                group.stream().filter(item -> item.stage() == Stage.REFUSED).toList()) {
            MessageRebuild rebuilding = new MessageRebuild(transaction, to, refused);
            outbox.close(refused, "rebuilt");
            rebuilding.carryOut(offer -> offer);
        }
    }

    /** A rebuild follows the present configuration, which may have no source of orders any more. */
    private void forgetRemovedSource(long batch, boolean released) {
        if (!released && transaction.orders().areRequired(batch)) {
            InboxConfig inbox = config.inboxOf(transaction.batches().get(batch).inbox());
            transaction.orders().require(batch, inbox != null && inbox.orders() != null);
        }
    }

    private void dismiss(List<Item> items, boolean everywhere) {
        items.forEach(item -> outbox.dismiss(item, by));
        // A later report of the whole sample must not carry what a dismissed message said.
        items.stream()
                .filter(item -> item.message() != null && reportsWholeSamples(item))
                .forEach(item -> Recall.ofRepeats(transaction, config.destination(item.destination()), item));
        for (List<Item> group :
                groups(items.stream().filter(Decisions::speaksAgainstValue).toList())) {
            List<ReportedResult> results =
                    group.stream().flatMap(item -> item.results().stream()).toList();
            for (Destination to : config.destinations()) {
                Rejection rejection =
                        new Rejection(transaction, to, group.get(0).origin());
                if (everywhere) {
                    rejection.reject(results, by);
                } else if (!to.name().equals(group.get(0).destination())) {
                    rejection.questionHeld(results);
                }
            }
            if (byCommand) {
                GivenUp.note(transaction, config.destinations(), group.get(0).origin(), results, by);
            }
        }
        items.forEach(this::reopenWhatItReplaced);
        completeReports(
                items.stream().filter(item -> item.stage() == Stage.HELD).toList());
    }

    /** The destination of a dismissed item may no longer be configured. */
    private void reopenWhatItReplaced(Item dismissed) {
        config.destinations().stream()
                .filter(to -> to.name().equals(dismissed.destination()) && !dismissed.withdraws())
                .map(to -> new Ledger(transaction, to, dismissed.origin()))
                .forEach(ledger -> dismissed.results().forEach(ledger::reopenPreliminaryBefore));
    }

    private static boolean speaksAgainstValue(Item dismissed) {
        return dismissed.stage() != Stage.REFUSED
                && !dismissed.withdraws()
                && dismissed.reasons().stream().noneMatch(HoldReason::concernsOneDestination);
    }

    private void withdraw(List<Item> items, boolean everywhere) {
        IdentityHashMap<List<Item>, List<ReportedResult>> withdrawn = new IdentityHashMap<>();
        List<List<Item>> groups = groups(items);
        groups.forEach(group -> withdrawn.put(
                group,
                new Withdrawal(
                                transaction,
                                config.destination(group.get(0).destination()),
                                group.get(0).origin())
                        .of(group)));
        Set<Long> asked = new TreeSet<>();
        for (List<Item> group : groups) {
            List<ReportedResult> results = requireNonNull(withdrawn.get(group));
            for (Destination to : config.destinations()) {
                if (!to.name().equals(group.get(0).destination())) {
                    new Rejection(transaction, to, group.get(0).origin())
                            .followWithdrawal(results, group.get(0).destination(), by);
                    results.forEach(result -> asked.addAll(reader.heldWithdrawals(to, result)));
                }
            }
            GivenUp.note(transaction, config.destinations(), group.get(0).origin(), results, by);
        }
        if (everywhere) {
            carryOut(
                    Decision.WITHDRAW,
                    asked.stream()
                            .map(number -> transaction.items().get(number))
                            .toList(),
                    false);
        }
    }

    /** Tells a receiver that waits for the rest of a report that no more is to come. */
    private void completeReports(List<Item> decided) {
        for (List<Item> group :
                groups(decided.stream().filter(this::reportsWholeSamples).toList())) {
            MessagePacker packer = new MessagePacker(new Ledger(
                    transaction,
                    config.destination(group.get(0).destination()),
                    group.get(0).origin()));
            group.forEach(item -> packer.reconsider(item.result().sample()));
            packer.finish();
        }
    }

    private Item withWhyItWaits(Item item) {
        HistoryEntry rerun = item.stage() == Stage.HELD ? reader.heldRerun(item) : null;
        return rerun == null
                ? item
                : item.at(
                        Stage.HELD,
                        "it is superseded by number " + rerun.item()
                                + ", which is held; dismiss that first if this one is meant");
    }

    /** The newest batch goes first, so that an older result for the same sample and analyte is superseded, not sent. */
    static List<List<Item>> groups(List<Item> items) {
        return List.copyOf(items.stream()
                .sorted(Comparator.comparing((Item item) -> item.origin().version())
                        .reversed())
                .collect(Collectors.groupingBy(
                        item -> List.of(item.origin(), item.destination()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private boolean reportsWholeSamples(Item item) {
        return config.destinations().stream()
                .anyMatch(to -> to.name().equals(item.destination()) && to.reportsWholeSamples());
    }
}
