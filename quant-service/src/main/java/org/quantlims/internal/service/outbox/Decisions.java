package org.quantlims.internal.service.outbox;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Item.Stage;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;

/** What waits in the outbox, and a person's decisions on it. All of it works while the service runs. */
public final class Decisions {
    private static final Pattern NUMBER_OR_ID = Pattern.compile("(\\d{1,18})(-[A-Z0-9]{6})?");

    private final ServiceConfig config;
    private final State state;

    /** Takes items one by one, since there may be more than the heap holds. */
    public interface Visitor {
        void visit(Item item) throws IOException;
    }

    public Decisions(ServiceConfig config, State state) {
        this.config = config;
        this.state = state;
    }

    /** Visits what is pending, then what is refused, then what is held. */
    public void visitWaiting(Visitor visitor) throws IOException {
        List<String> folders =
                new ArrayList<>(state.queues().stream().map(Item::queue).toList());
        folders.addAll(List.of(Stage.REFUSED.key(), Stage.HELD.key()));
        for (String folder : folders) {
            state.visit(folder, 0, number -> {
                Item item = state.view().read(folder + "/" + number + ".json", Item.class);
                if (item != null) {
                    visitor.visit(item);
                }
                return true;
            });
        }
    }

    /** Returns the item of a number, or of a control id, which starts with one. */
    public Item find(String name) throws IOException {
        return find(state.view(), name);
    }

    /** Returns what waits, by batch and cause. Only the groups are kept in memory. */
    public List<Group> groups(Selection selection) throws IOException {
        Map<List<Object>, Group> groups = new HashMap<>();
        visitWaiting(
                selection,
                item -> groups.merge(
                        List.of(item.origin().batch(), item.stage(), item.cause()),
                        new Group(item.origin(), item.stage(), item.cause(), 1, item),
                        Group::plus));
        return groups.values().stream().sorted(Group.ORDER).toList();
    }

    /** Visits what waits and is selected. */
    public void visitWaiting(Selection selection, Visitor visitor) throws IOException {
        visitWaiting(item -> {
            if (selection.takes(item)) {
                visitor.visit(item);
            }
        });
    }

    /** Returns the selected items in the order of their numbers: those named, or else those that wait. */
    public List<Item> select(Selection selection) throws IOException {
        Map<Long, Item> items = new TreeMap<>();
        if (selection.numbers().isEmpty()) {
            visitWaiting(selection, item -> items.put(item.number(), item));
        }
        Transaction view = state.view();
        for (String name : selection.numbers()) {
            Item item = find(view, name);
            if (selection.takes(item)) {
                items.put(item.number(), item);
            }
        }
        return List.copyOf(items.values());
    }

    /** Returns, by each item's number, what its receiver has now and what would be sent. */
    public Map<Long, List<Change>> changes(List<Item> items) throws IOException {
        Transaction view = state.view();
        Map<Long, List<Change>> changes = new LinkedHashMap<>();
        for (Item item : items) {
            List<Change> own = new ArrayList<>();
            for (Deliverable result : item.results()) {
                Mark now = result.sampleNamed()
                        ? History.read(view, item.destination(), result.sample())
                                .delivered(result.analyte(), null)
                        : null;
                boolean goes =
                        result.number() != null && !item.heldFor().contains(Reason.WITHDRAWAL) && !item.withdraws();
                own.add(new Change(
                        result.sample(),
                        result.analyte(),
                        now == null ? null : now.shown(),
                        now == null ? 0 : now.item(),
                        goes ? result.shown() : null));
            }
            changes.put(item.number(), own);
        }
        return changes;
    }

    /** Returns a text that changes if one of the items does, or what its receiver has. Give it what {@link #select} gave. */
    public String stamp(List<Item> items) throws IOException {
        Map<Long, List<Change>> changes = changes(items);
        return Disk.sha256(items.stream()
                .map(item -> item.number() + " " + item.stage() + " " + item.cause() + " " + changes.get(item.number()))
                .collect(Collectors.joining("\n")));
    }

    /** Returns what has become of a sample's results, oldest first for each destination. The name must be exact. */
    public List<SampleEvent> history(String sample) throws IOException {
        Transaction view = state.view();
        List<SampleEvent> events = new ArrayList<>();
        for (Destination to : config.destinations()) {
            for (Mark mark : History.read(view, to.name(), sample)
                    .without(mark -> mark.kind() == Mark.Kind.REPEAT)
                    .marks()) {
                Item item = new Outbox(view).find(mark.item(), List.of(to.name()));

                events.add(new SampleEvent(
                        to.name(),
                        mark.batch(),
                        mark.item(),
                        mark.analyte(),
                        mark.shown(),
                        outcome(mark, item),
                        mark.standing() == Observation.Standing.CORRECTED && !mark.withdraws(),
                        item == null ? null : item.since()));
            }
        }
        return events;
    }

    /**
     * Decides on the items that are named, or else on those selected that the decision {@link Decision#takesInBulk takes}.
     * Returns what changed, and what stays held.
     */
    public List<Item> decide(Decision decision, Selection selection, String person, @Nullable String reason)
            throws IOException {
        if (!state.exists()) {
            throw QuantException.input(
                    state.root().toString(), "the service has not run on this state", "Check the configuration's path");
        }
        state.checkOwner();
        return state.change(transaction -> {
            KnownDestinations.update(transaction, config.destinations());
            List<Item> items = select(selection);
            if (selection.stamp() != null && !selection.stamp().equals(stamp(items))) {
                throw new Changed();
            }
            List<Item> taken = new ArrayList<>();
            List<Item> outcome = new ArrayList<>();
            for (Item item : items) {
                List<String> unnamed = decision == Decision.RELEASE ? selection.unnamed(item) : List.of();
                if (selection.numbers().isEmpty() && !decision.takesInBulk(item)) {
                    continue;
                }
                if (unnamed.isEmpty()) {
                    taken.add(item);
                } else {
                    outcome.add(item.at(
                            Stage.HELD,
                            "it also has " + String.join(" and ", unnamed) + ", which --flag does not name"));
                }
            }
            outcome.addAll(decision.apply(transaction, config, taken, person, reason));
            outcome.sort(Comparator.comparingLong(Item::number));
            return outcome;
        });
    }

    /** Says that a selection is no longer what was shown. Nothing was decided. */
    public static final class Changed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Changed() {
            super("The items have changed since they were shown");
        }
    }

    private static String outcome(Mark mark, @Nullable Item item) {
        if (mark.fate() != Mark.Fate.SENT || item == null) {
            return mark.fate().name().toLowerCase(Locale.ROOT);
        }
        return mark.withdraws() ? "withdrawn" : item.stage().key();
    }

    private Item find(Transaction transaction, String name) throws IOException {
        Matcher number = NUMBER_OR_ID.matcher(name);
        Item item =
                number.matches() ? new Outbox(transaction).find(Long.parseLong(number.group(1)), state.queues()) : null;
        if (item == null || (number.group(2) != null && !name.equals(item.messageId()))) {
            throw QuantException.input(
                    state.root().toString(),
                    "the outbox has no number " + QuantException.quote(name),
                    "Take a number from quant outbox list");
        }
        return item;
    }
}
