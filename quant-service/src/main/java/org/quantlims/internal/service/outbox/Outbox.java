package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.outbox.Item.Stage;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.store.Transaction;

/** Moves items from stage to stage within a transaction, and keeps the journal and the samples' histories in step. */
final class Outbox {
    private final Transaction transaction;

    Outbox(Transaction transaction) {
        this.transaction = transaction;
    }

    /** Returns the item of a number, in whichever of these queues or other stages it is; null if there is none. */
    @Nullable
    Item find(long number, List<String> queues) throws IOException {
        for (Stage stage : Stage.values()) {
            for (String destination : stage == Stage.PENDING ? queues : List.of("")) {
                Item item = transaction.read(Item.file(stage, destination, number), Item.class);
                if (item != null) {
                    return item;
                }
            }
        }
        return null;
    }

    /** Counts an attempt, and returns the message; null if it is no longer pending or must wait for an earlier one. */
    @Nullable
    Item attempt(Destination to, long number) throws IOException {
        Item item = transaction.read(Item.file(Stage.PENDING, to.name(), number), Item.class);
        if (item == null) {
            return null;
        }
        for (long earlier : requireNonNull(item.message()).after()) {
            if (transaction.read(Item.file(Stage.PENDING, to.name(), earlier), Item.class) != null) {
                return null;
            }
        }
        Item counted = move(item, item.tried(1, false, false));
        journal(
                "sending",
                counted,
                "address",
                to.delivery().address(),
                "try",
                requireNonNull(counted.message()).tries());
        return counted;
    }

    /** Records an answer. A person may have dismissed the message while it was on its way. If the receiver was silent, it may have the message. */
    Item answered(Item sent, Answer.Kind kind, String text, boolean silent) throws IOException {
        Item item = requireNonNull(find(sent.number(), List.of(sent.destination())));
        journal(kind.name().toLowerCase(Locale.ROOT), item, "answer", text);
        if (kind == Answer.Kind.ACCEPTED) {
            mark(item, Fate.SENT);
            return move(item, item.tried(0, true, false).at(Stage.ACCEPTED, text));
        }
        if (item.stage() != Stage.PENDING) {
            return item;
        }
        Item counted = item.tried(0, false, !silent);
        if (kind == Answer.Kind.REFUSED) {
            // A receiver may refuse a message because it has it already, from a try whose answer was lost.
            mark(item, requireNonNull(counted.message()).mayHaveArrived() ? Fate.DOUBTFUL : Fate.REFUSED);
        }
        return move(item, counted.at(kind == Answer.Kind.REFUSED ? Stage.REFUSED : Stage.PENDING, text));
    }

    /** Queues a message again with the same id and bytes, unless that would overwrite a newer result. */
    Item resend(Item item, boolean whole) throws IOException {
        Set<Long> after = new TreeSet<>(requireNonNull(item.message()).after());
        for (String sample : samples(item)) {
            History history = History.read(transaction, item.destination(), sample);
            Mark later = history.overwrittenBy(item.number(), whole);
            if (later != null) {
                throw QuantException.input(
                        "number " + item.number(),
                        "it would overwrite a newer result for " + QuantException.quote(sample) + " and "
                                + QuantException.quote(later.analyte()) + ", that of number " + later.item(),
                        "Rebuild it, which leaves such results out, or dismiss it");
            }
            Mark earlier = history.silentlyReplacedBy(item.number());
            if (earlier != null) {
                throw QuantException.input(
                        "number " + item.number(),
                        "it is not marked as a correction, and number " + earlier.item() + " has another result for "
                                + QuantException.quote(sample) + " and " + QuantException.quote(earlier.analyte()),
                        "Rebuild it, or dismiss it");
            }
            after.addAll(history.messagesBefore(item.number(), whole));
        }
        mark(item, Fate.SENT);
        return move(item, item.after(after).at(Stage.PENDING, ""));
    }

    /** Takes an item out of what waits. Its file is kept. */
    Item close(Item item, String why) throws IOException {
        if (item.stage() == Stage.PENDING) {
            mark(item, Fate.DOUBTFUL);
        } else if (item.stage() == Stage.HELD && item.results().get(0).sampleNamed()) {
            History.read(transaction, item.destination(), item.results().get(0).sample())
                    .without(mark -> mark.item() == item.number() && mark.fate() == Fate.HELD)
                    .write(transaction, item.destination());
        }
        return move(item, item.at(Stage.CLOSED, why));
    }

    /** Stops a pending or refused message. If the receiver cannot have it, it leaves no trace in the histories. */
    void recall(Item item, boolean mayHaveArrived) throws IOException {
        if (!mayHaveArrived) {
            for (String sample : samples(item)) {
                History history = History.read(transaction, item.destination(), sample);
                history.without(mark -> mark.item() == item.number() && !isRepeated(history, mark))
                        .with(item.number(), Fate.REFUSED)
                        .write(transaction, item.destination());
            }
        }
        journal("recalled", mayHaveArrived ? close(item, "recalled") : move(item, item.at(Stage.CLOSED, "recalled")));
    }

    private static boolean isRepeated(History history, Mark own) {
        return own.isOwnIn(own.item()) && history.last(mark -> mark.repeats(own)) != null;
    }

    private static List<String> samples(Item item) {
        return item.results().stream().map(Deliverable::sample).distinct().toList();
    }

    /** Adds a line about an item to the journal. */
    void journal(String event, Item item, @Nullable Object... more) {
        List<@Nullable Object> fields = new ArrayList<>(Arrays.<@Nullable Object>asList(
                "number",
                item.number(),
                "delivery",
                item.destination(),
                "id",
                item.messageId(),
                "batch",
                item.origin().batch()));
        fields.addAll(Arrays.asList(more));
        transaction.journal(event, fields.toArray());
    }

    private void mark(Item item, Fate fate) throws IOException {
        if (requireNonNull(item.message()).everAccepted()) {
            return;
        }
        for (String sample : samples(item)) {
            History history = History.read(transaction, item.destination(), sample);
            History marked = history.with(item.number(), fate);
            if (!marked.equals(history)) {
                marked.write(transaction, item.destination());
            }
        }
    }

    private Item move(Item from, Item to) {
        transaction.delete(from.file());
        transaction.write(to.file(), to);
        return to;
    }

    /** Returns those of the items that are still at their stage. */
    List<Item> standing(List<Item> items) throws IOException {
        List<Item> standing = new ArrayList<>();
        for (Item item : items) {
            if (transaction.read(item.file(), Item.class) != null) {
                standing.add(item);
            }
        }
        return standing;
    }
}
