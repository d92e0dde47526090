package org.quantlims.cli.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.service.ServiceConfig;
import org.quantlims.cli.internal.service.outbox.Item.Stage;
import org.quantlims.cli.internal.service.store.Transaction;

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
    public List<Item> apply(
            Transaction transaction, ServiceConfig config, List<Item> items, String person, @Nullable String reason)
            throws IOException {
        Outbox outbox = new Outbox(transaction);
        for (Item item : items) {
            if (!stages.contains(item.stage())) {
                throw QuantException.input(
                        "number " + item.number(),
                        "it is " + item.stage().key() + (item.stage() == Stage.CLOSED ? " (" + item.note() + ")" : ""),
                        "Only what is "
                                + stages.stream().sorted().map(Stage::key).collect(Collectors.joining(" or "))
                                + " can be " + event);
            }
        }
        List<Item> outcome = new ArrayList<>();
        if (this == RELEASE || this == REBUILD) {
            outcome.addAll(dispatch(transaction, config, items));
        }
        for (Item item : items) {
            Item now = switch (this) {
                case RELEASE, REBUILD -> requireNonNull(outbox.find(item.number(), List.of()));
                case WITHDRAW ->
                    throw QuantException.input(
                            "number " + item.number(), "this delivery cannot withdraw a result", "Do that in the LIMS");
                case RESEND -> outbox.resend(item);
                case DISMISS -> outbox.close(item, "dismissed by " + person);
            };
            if (now.stage() != Stage.HELD) {
                outbox.journal(
                        event,
                        now,
                        "person",
                        person,
                        "reason",
                        reason,
                        "outcome",
                        now.note().isEmpty() ? null : now.note());
                outcome.add(now);
            }
        }
        outcome.sort(Comparator.comparingLong(Item::number));
        return outcome;
    }

    /** The newest batch goes first, so that an older result for the same sample and analyte is superseded, not sent. */
    private List<Item> dispatch(Transaction transaction, ServiceConfig config, List<Item> items) throws IOException {
        Map<List<Object>, List<Item>> groups = items.stream()
                .sorted(Comparator.comparingLong(item -> -item.origin().batch()))
                .collect(Collectors.groupingBy(
                        item -> List.of(item.origin(), item.destination()), LinkedHashMap::new, Collectors.toList()));
        Outbox outbox = new Outbox(transaction);
        List<Item> made = new ArrayList<>();
        for (List<Item> group : groups.values()) {
            Map<Deliverable, Dispatch.Offer> offers = new LinkedHashMap<>();
            for (Item item : group) {
                Stage stage =
                        requireNonNull(outbox.find(item.number(), List.of())).stage();
                if (stage == Stage.HELD) {
                    offers.put(
                            item.results().get(0),
                            new Dispatch.Offer(item.results().get(0), this == RELEASE, item.number()));
                } else if (stage == Stage.REFUSED) {
                    for (Deliverable result : item.results()) {
                        boolean released = !History.read(transaction, item.destination(), result.sample())
                                .wasPreliminary(item.number(), result.analyte());
                        offers.putIfAbsent(result, new Dispatch.Offer(result, released, 0));
                    }
                    outbox.close(item, "rebuilt");
                }
            }
            Item first = group.get(0);
            made.addAll(Dispatch.of(
                    transaction,
                    config.destination(first.destination()),
                    first.origin(),
                    List.copyOf(offers.values())));
        }
        List<Item> standing = new ArrayList<>();
        for (Item item : made) {
            if (item.equals(transaction.read(item.file(), Item.class))) {
                standing.add(item);
            }
        }
        return standing;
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
