package org.quantlims.internal.service.outbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** Looks into the outbox, within one transaction. */
public final class OutboxReader {
    private static final Pattern NUMBER_OR_ID = Pattern.compile("(\\d{1,18})(-[A-Z0-9]{6})?");

    private final ServiceConfig config;
    private final Transaction transaction;

    public OutboxReader(ServiceConfig config, Transaction transaction) {
        this.config = config;
        this.transaction = transaction;
    }

    /** Visits what is selected of the pending, then of the refused, then of the held. */
    public void visitWaiting(Selection selection, Consumer<Item> visitor) {
        for (Stage stage : List.of(Stage.PENDING, Stage.REFUSED, Stage.HELD)) {
            transaction.items().visit(stage, selection.batch(), item -> {
                if (selection.takes(item)) {
                    visitor.accept(item);
                }
            });
        }
    }

    /** Returns the item of a number, or of a control id, which starts with one. */
    public Item find(String name) {
        Matcher number = NUMBER_OR_ID.matcher(name);
        Item item = number.matches() ? transaction.items().find(Long.parseLong(number.group(1))) : null;
        if (item == null || (number.group(2) != null && !name.equals(item.messageId()))) {
            throw QuantException.input(
                    config.state().toString(),
                    "the outbox has no number " + QuantException.quote(name),
                    "Take a number from quant outbox list");
        }
        return item;
    }

    /** Returns the selected items in the order of their numbers: those named, or else those that wait. */
    public List<Item> select(Selection selection) {
        Map<Long, Item> items = new TreeMap<>();
        if (selection.isBulk()) {
            visitWaiting(selection, item -> items.put(item.number(), item));
        }
        selection.numbers().stream()
                .map(this::find)
                .filter(selection::takes)
                .forEach(item -> items.put(item.number(), item));
        return List.copyOf(items.values());
    }

    /** Returns what an item's receiver has, or is about to get, for one of its results; null if nothing. */
    public @Nullable HistoryEntry delivered(Item item, ReportedResult result) {
        return history(item.destination(), result).delivered(result.analyte(), null);
    }

    /** Returns whether a held result's receiver has other figures for it. */
    public boolean wouldCorrect(Item held) {
        HistoryEntry delivered = delivered(held, held.result());
        return delivered != null && !delivered.figures().equals(held.result().figures());
    }

    /** Returns what has become of a sample's results, oldest first for each destination. The name must be exact. */
    public List<SampleEvent> history(String sample) {
        List<SampleEvent> events = new ArrayList<>();
        for (Destination to : config.destinations()) {
            for (HistoryEntry entry : transaction
                    .histories()
                    .of(to.name(), sample)
                    .without(any -> any.kind() == HistoryEntry.Kind.REPEAT)
                    .entries()) {
                Item item = transaction.items().find(entry.item());
                events.add(new SampleEvent(
                        to.name(),
                        entry.batch(),
                        entry.item(),
                        entry.analyte(),
                        entry.figures().shown(),
                        outcome(entry, item),
                        entry.standing() == Observation.Standing.CORRECTED && !entry.withdraws(),
                        item == null ? null : item.since()));
            }
        }
        return events;
    }

    private static String outcome(HistoryEntry entry, @Nullable Item item) {
        if (entry.fate() != HistoryEntry.Fate.SENT || item == null) {
            return entry.fate().name().toLowerCase(Locale.ROOT);
        }
        return entry.withdraws() ? "withdrawn" : item.stage().key();
    }

    /** Returns the numbers of the other items, at other destinations, that have the results of these. */
    Set<Long> copiesElsewhere(List<Item> items) {
        Set<Long> copies = new TreeSet<>();
        for (Item item : items) {
            boolean withdrawal = item.withdraws() || item.reasons().contains(HoldReason.WITHDRAWAL);
            config.destinations().stream()
                    .filter(to -> !to.name().equals(item.destination()))
                    .forEach(to -> item.results()
                            .forEach(result -> history(to.name(), result).entries().stream()
                                    .filter(entry ->
                                            entry.version().equals(item.origin().version())
                                                    && entry.withdraws() == withdrawal
                                                    && entry.kind() != HistoryEntry.Kind.REPEAT)
                                    .forEach(entry -> copies.add(entry.item()))));
        }
        items.forEach(item -> copies.remove(item.number()));
        return copies;
    }

    /** Returns the items that ask whether a destination's copy of a result is to be withdrawn. */
    List<Long> heldWithdrawals(Destination to, ReportedResult result) {
        SampleHistory history = history(to.name(), result);
        HistoryEntry delivered = history.delivered(result.analyte(), null);
        return delivered == null || !delivered.figures().equals(result.figures())
                ? List.of()
                : history.held().stream()
                        .filter(HistoryEntry::withdraws)
                        .map(HistoryEntry::item)
                        .toList();
    }

    @Nullable
    HistoryEntry heldRerun(Item held) {
        return history(held.destination(), held.result())
                .heldRerun(held.origin().version());
    }

    private SampleHistory history(String destination, ReportedResult result) {
        return result.sampleNamed()
                ? transaction.histories().of(destination, result.sample()).about(result.analyte(), null)
                : SampleHistory.empty(result.sample());
    }
}
