package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.outbox.Mark.Kind;
import org.quantlims.internal.service.store.Transaction;

/** Writes down what becomes of one batch's results at one destination, and closes the held ones that they displace. */
final class Ledger {
    final Transaction transaction;
    final Outbox outbox;
    final Destination to;
    final Item.Origin origin;

    /** The earlier batches of the same export, which this one replaces. */
    private final Set<Long> replaced;

    private final List<Item> made = new ArrayList<>();
    private final Map<Long, Map<List<String>, Deliverable>> results = new HashMap<>();

    Ledger(Transaction transaction, Destination to, Item.Origin origin, Set<Long> replaced) {
        this.transaction = transaction;
        this.outbox = new Outbox(transaction);
        this.to = to;
        this.origin = origin;
        this.replaced = replaced;
    }

    /** Returns the messages and held results that were made. */
    List<Item> made() {
        return made;
    }

    History history(String sample) throws IOException {
        return History.read(transaction, to.name(), sample);
    }

    /** Returns the history of a result's sample and analyte. A name that is only a file's has none. */
    History history(Deliverable result) throws IOException {
        return result.sampleNamed()
                ? history(result.sample()).about(result.analyte(), to.code(result))
                : new History(result.sample(), List.of());
    }

    @Nullable
    Item item(Item.Stage stage, long number) throws IOException {
        return transaction.read(Item.file(stage, to.name(), number), Item.class);
    }

    /** Returns whether a result is held, or is in a refused message that can still go. */
    boolean waits(History history, Mark mark) throws IOException {
        return mark.fate() == Fate.HELD
                || (mark.fate() == Fate.REFUSED
                        && mark.kind() != Kind.REPEAT
                        && item(Item.Stage.REFUSED, mark.item()) != null
                        && history.newer(mark.analyte(), mark.code(), mark.batch(), mark.gist()) == null);
    }

    /** Returns the results that this batch's would replace: what the receiver has, and what waits for a person. */
    List<Mark> rivals(History history) throws IOException {
        List<Mark> rivals = new ArrayList<>(history.delivered());
        for (Mark mark : history.marks()) {
            if (mark.batch() < origin.batch() && !mark.withdraws() && waits(history, mark)) {
                rivals.add(mark);
            }
        }
        return rivals;
    }

    /** Returns the whole result behind a mark. */
    Deliverable result(History history, Mark mark) throws IOException {
        long number = history.original(mark).item();
        if (!results.containsKey(number)) {
            Item item = outbox.find(number, List.of(to.name()));
            if (item == null) {
                throw QuantException.outside(
                        "number " + number,
                        "its file is missing from the service's state",
                        "Restore it from a backup",
                        null);
            }
            results.put(
                    number,
                    item.results().stream()
                            .collect(Collectors.toMap(
                                    one -> List.of(one.sample(), one.analyte()),
                                    one -> one,
                                    (first, second) -> first)));
        }
        return requireNonNull(requireNonNull(results.get(number)).get(List.of(history.sample(), mark.analyte())));
    }

    Item store(
            long number, List<Deliverable> content, String note, Item.@Nullable Message message, Set<Reason> reasons) {
        Item item = new Item(
                number,
                message == null ? Item.Stage.HELD : Item.Stage.PENDING,
                to.name(),
                origin,
                content,
                note,
                message,
                reasons.stream().sorted().toList(),
                transaction.now().toInstant().toString());
        transaction.write(item.file(), item);
        made.add(item);
        return item;
    }

    /** Holds a result, for some words and for the doubts among the reasons. Returns its number. */
    long hold(Offer offer, Set<Reason> reasons, @Nullable String words) throws IOException {
        Deliverable result = offer.deliverable();
        long number = offer.heldAs() > 0 ? offer.heldAs() : transaction.next("number");
        Item item = store(number, List.of(result), note(result, reasons, words), null, reasons);
        outbox.journal(
                "held",
                item,
                "sample",
                result.sample(),
                "analyte",
                result.analyte(),
                "result",
                result.shown(),
                "reason",
                item.note(),
                "cause",
                item.cause());
        if (result.sampleNamed()) {
            if (offer.heldAs() > 0) {
                history(result.sample())
                        .without(mark -> mark.item() == number && mark.fate() == Fate.HELD)
                        .write(transaction, to.name());
            }
            Kind kind = reasons.contains(Reason.WITHDRAWAL)
                    ? Kind.WITHDRAWAL
                    : reasons.stream().anyMatch(Reason::questionsBatch) ? Kind.QUESTIONED : null;
            record(result, mark(result, Fate.HELD, number, Standing.FINAL, kind));
        }
        return number;
    }

    private String note(Deliverable result, Set<Reason> reasons, @Nullable String words) throws IOException {
        StringJoiner note = new StringJoiner("; and ");
        if (words != null) {
            note.add(words);
        }
        reasons.stream().sorted().filter(Reason::isDoubt).forEach(reason -> note.add(reason.words()));
        if (result.status() == Status.WARNING && !reasons.contains(Reason.WITHDRAWAL)) {
            note.add("it has warnings (" + result.concerns() + ")");
        }
        Mark delivered = history(result).delivered(result.analyte(), to.code(result));
        if (delivered != null) {
            note.add("the receiver's last word on it is number " + delivered.item() + ", " + delivered.shown());
        }
        return note.toString();
    }

    Mark mark(Deliverable result, Fate fate, long number, Standing standing, @Nullable Kind kind) {
        return new Mark(
                fate,
                result.analyte(),
                to.code(result),
                origin.batch(),
                number,
                standing,
                result.gist(),
                kind,
                result.specimen(),
                null,
                null);
    }

    /** Adds a result to its sample's history, and closes the held results that it makes pointless or dangerous. */
    void record(Deliverable result, Mark mark) throws IOException {
        for (Mark held : history(result).held()) {
            if (displaces(result, mark, held)) {
                supersede(held, mark.item());
            }
        }
        add(result.sample(), mark);
    }

    private boolean displaces(Deliverable result, Mark mark, Mark held) {
        if (mark.fate() != Fate.HELD) {
            return held.batch() < mark.batch();
        }
        if (held.batch() > mark.batch() || held.withdraws()) {
            return held.withdraws() && mark.withdraws();
        }
        // A held bound or failure leaves an earlier value to be chosen instead.
        boolean value = result.number() != null && result.qualifier() == null && held.batch() < mark.batch();
        // What was recalled for a failure stays beside that failure, for a person to see.
        return (replaced.contains(held.batch()) && (held.kind() != Kind.QUESTIONED || result.number() != null))
                || (mark.kind() == null && (value || held.gist().equals(mark.gist())));
    }

    /** Marks the results that their own run no longer bears out. */
    void disown(String sample, Predicate<Mark> wrong) throws IOException {
        History history = history(sample);
        if (history.last(wrong) != null) {
            new History(
                            sample,
                            history.marks().stream()
                                    .map(mark -> wrong.test(mark) ? mark.disown() : mark)
                                    .toList())
                    .write(transaction, to.name());
        }
    }

    void add(String sample, Mark mark) throws IOException {
        history(sample).plus(mark).write(transaction, to.name());
    }

    /** Closes a held result in favour of an item; or, with null, because this batch no longer has it. */
    void supersede(Mark held, @Nullable Long by) throws IOException {
        Item item = item(Item.Stage.HELD, held.item());
        if (item != null) {
            outbox.journal(
                    "superseded",
                    outbox.close(item, "superseded by " + (by == null ? "batch " + origin.batch() : "number " + by)),
                    "by",
                    by);
        }
    }

    void unhold(Offer offer, String why) throws IOException {
        Item held = offer.heldAs() > 0 ? item(Item.Stage.HELD, offer.heldAs()) : null;
        if (held != null) {
            outbox.close(held, why);
        }
    }

    /** Journals a result that needs no item, because of another. */
    void passOver(String event, Deliverable result, long other) {
        transaction.journal(
                event,
                "delivery",
                to.name(),
                "batch",
                origin.batch(),
                "sample",
                result.sample(),
                "analyte",
                result.analyte(),
                "by",
                other);
    }
}
