package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** What a person can decide about items. */
public enum Decision {
    /** Accepts a held result's warnings. */
    RELEASE("released", Stage.HELD, Set.of(Stage.HELD)),
    /** Prepares results anew under the present configuration, and accepts no warning. */
    REBUILD("rebuilt", Stage.HELD, Set.of(Stage.HELD, Stage.REFUSED)),
    /** Queues the same bytes again. */
    RESEND("resent", Stage.REFUSED, Set.of(Stage.REFUSED, Stage.ACCEPTED)),
    /** Gives an item up. */
    DISMISS("dismissed", Stage.HELD, Set.of(Stage.HELD, Stage.REFUSED, Stage.PENDING)),
    /** Tells the receiver that what it has for a held result, or from an accepted message, is wrong. */
    WITHDRAW("withdrawn", Stage.HELD, Set.of(Stage.HELD, Stage.ACCEPTED));

    private final String event;
    private final Stage all;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Stage> stages;

    Decision(String event, Stage all, Set<Stage> stages) {
        this.event = event;
        this.all = all;
        this.stages = stages;
    }

    /** Returns the stage that {@code --all} means. */
    public Stage all() {
        return all;
    }

    /** Carries the decision out, and returns the items that it changed or made. */
    List<Item> apply(
            Transaction transaction, ServiceConfig config, List<Item> items, String person, @Nullable String reason)
            throws IOException {
        Outbox outbox = new Outbox(transaction);
        items.forEach(this::check);
        List<Item> made = new ArrayList<>();
        for (List<Item> group : groups(items)) {
            made.addAll(
                    switch (this) {
                        case RELEASE, REBUILD ->
                            dispatch(
                                    transaction, config.destination(group.get(0).destination()), group);
                        case WITHDRAW ->
                            new Withdrawal(
                                            transaction,
                                            config.destination(group.get(0).destination()),
                                            group.get(0).origin())
                                    .of(group);
                        case RESEND, DISMISS -> List.of();
                    });
        }
        Map<Long, Item> outcome = new TreeMap<>();
        for (Item item : items) {
            Item now = switch (this) {
                case RELEASE, REBUILD, WITHDRAW -> requireNonNull(outbox.find(item.number(), List.of()));
                case RESEND -> outbox.resend(item, reportsWholeSamples(config, item));
                case DISMISS -> outbox.close(item, "dismissed by " + person);
            };
            if (now.stage() != Stage.HELD || this == WITHDRAW) {
                outbox.journal(
                        event,
                        now,
                        "person",
                        person,
                        "reason",
                        reason,
                        "outcome",
                        now.note().isEmpty() ? null : now.note());
            }
            if (now.stage() != Stage.HELD && now.stage() != Stage.ACCEPTED) {
                outcome.put(now.number(), now);
            }
        }
        if (this == DISMISS) {
            made.addAll(recallRepeats(transaction, config, items));
        }
        if (this == DISMISS || this == RESEND) {
            made.addAll(completeReports(
                    transaction,
                    config,
                    items.stream()
                            .filter(item -> this == RESEND || item.stage() == Stage.HELD)
                            .toList()));
        }
        outbox.standing(made).forEach(item -> outcome.put(item.number(), item));
        return List.copyOf(outcome.values());
    }

    private void check(Item item) {
        if (!stages.contains(item.stage())) {
            throw QuantException.input(
                    "number " + item.number(),
                    "it is " + item.stage().key() + (item.stage() == Stage.CLOSED ? " (" + item.note() + ")" : ""),
                    "Only what is " + stages.stream().sorted().map(Stage::key).collect(Collectors.joining(" or "))
                            + " can be " + event);
        }
        if (!allows(item)) {
            throw QuantException.input(
                    "number " + item.number(),
                    "it is held for withdrawal",
                    "Withdraw it, or dismiss it to keep what the receiver has");
        }
    }

    /** The newest batch goes first, so that an older result for the same sample and analyte is superseded, not sent. */
    private static Collection<List<Item>> groups(List<Item> items) {
        return items.stream()
                .sorted(Comparator.comparingLong(item -> -item.origin().batch()))
                .collect(Collectors.groupingBy(
                        item -> List.of(item.origin(), item.destination()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static boolean reportsWholeSamples(ServiceConfig config, Item item) {
        return config.destinations().stream()
                .anyMatch(to ->
                        to.name().equals(item.destination()) && to.delivery().reportsWholeSamples());
    }

    /** A later report of the whole sample must not carry what a dismissed message said. */
    private static List<Item> recallRepeats(Transaction transaction, ServiceConfig config, List<Item> dismissed)
            throws IOException {
        List<Item> made = new ArrayList<>();
        for (Item item : dismissed) {
            if (item.message() != null && reportsWholeSamples(config, item)) {
                made.addAll(Recall.ofRepeats(transaction, config.destination(item.destination()), item));
            }
        }
        return made;
    }

    /** Tells a receiver that waits for the rest of a report that no more is to come. */
    private static List<Item> completeReports(Transaction transaction, ServiceConfig config, List<Item> decided)
            throws IOException {
        List<Item> made = new ArrayList<>();
        for (List<Item> group : groups(decided.stream()
                .filter(item -> reportsWholeSamples(config, item))
                .toList())) {
            Ledger ledger = new Ledger(
                    transaction,
                    config.destination(group.get(0).destination()),
                    group.get(0).origin(),
                    Set.of());
            Packing packing = new Packing(ledger);
            group.forEach(item -> packing.touch(item.results().get(0).sample()));
            packing.finish();
            made.addAll(ledger.made());
        }
        return made;
    }

    private List<Item> dispatch(Transaction transaction, Destination to, List<Item> group) throws IOException {
        Outbox outbox = new Outbox(transaction);
        List<Item> made = new ArrayList<>();
        List<Offer> offers = new ArrayList<>();
        for (Item item : group) {
            if (item.stage() == Stage.HELD && transaction.read(item.file(), Item.class) != null) {
                offers.add(Offer.of(item, this == RELEASE));
            }
        }
        made.addAll(Dispatch.of(transaction, to, group.get(0).origin(), offers));
        for (Item item : group) {
            if (item.stage() == Stage.REFUSED) {
                Rebuilding rebuilding = new Rebuilding(transaction, to, item);
                outbox.close(item, "rebuilt");
                made.addAll(rebuilding.carryOut(offer -> offer));
            }
        }
        return made;
    }

    /** Returns whether it can be made on an item that is named by its number. */
    public boolean allows(Item item) {
        return stages.contains(item.stage())
                && !(item.heldFor().contains(Reason.WITHDRAWAL) && (this == RELEASE || this == REBUILD));
    }

    /** Returns whether it takes an item that is not named by its number. */
    public boolean takesInBulk(Item item) {
        return item.stage() == all
                && allows(item)
                && (this != WITHDRAW || item.heldFor().contains(Reason.WITHDRAWAL));
    }
}
