package org.quantlims.internal.service.outbox;

import java.time.Instant;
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
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.store.Dismissals;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Items;
import org.quantlims.internal.service.store.Transaction;

/** Moves items from stage to stage within a transaction, and keeps the journal and the samples' histories in step. */
final class Outbox {
    private final Transaction transaction;
    private final Items items;

    Outbox(Transaction transaction) {
        this.transaction = transaction;
        this.items = transaction.items();
    }

    /** Counts a try, and returns the message; null if it is no longer pending, is not due, or must wait for an earlier one. */
    @Nullable
    Item attempt(Destination to, long number) {
        Item item = items.find(number, Stage.PENDING);
        if (item == null
                || !item.progress().isDue(transaction.now().toInstant(), to.maxRejected())
                || item.progress().after().stream().anyMatch(earlier -> items.stageOf(earlier) == Stage.PENDING)) {
            return null;
        }
        Item counted = items.update(item.with(item.progress().tried()));
        if (item.note().isEmpty()) {
            journal("sending", counted, "address", to.delivery().address(), "try", counted.tries());
        }
        return counted;
    }

    /**
     * Records an answer. A person may have dismissed the message while it was on its way.
     *
     * @param silent whether no answer came, so that the receiver may have the message
     */
    Item answered(Destination to, long number, Answer answer, boolean silent) {
        Item item = items.get(number);
        Instant now = transaction.now().toInstant();
        if (answer.kind() == Answer.Kind.ACCEPTED) {
            journal("accepted", item, "answer", answer.text());
            setFate(item, Fate.SENT);
            return items.update(item.with(item.progress().accepted()).at(Stage.ACCEPTED, answer.text()));
        }
        if (answer.kind() == Answer.Kind.REFUSED || !answer.text().equals(item.note())) {
            journal(answer.kind().name().toLowerCase(Locale.ROOT), item, "answer", answer.text());
        }
        if (item.stage() != Stage.PENDING) {
            return item;
        }
        Item counted = silent ? item : item.with(item.progress().notTaken());
        if (answer.kind() == Answer.Kind.REFUSED) {
            Recall.ofConflicts(transaction, to, refuse(counted, answer.text()), answer.conflicts());
            return items.get(number);
        }
        if (answer.kind() == Answer.Kind.DEFERRED && !silent) {
            counted = counted.with(counted.progress().rejected(now));
            if (counted.progress().isRejectedFor(to.maxRejected(), now)) {
                String why = answer.text() + "; rejected for longer than maxRejectedHours";
                journal("refused", item, "answer", why);
                return refuse(counted, why);
            }
        }
        return items.update(counted.at(Stage.PENDING, answer.text()));
    }

    /** A receiver may refuse a message because it has it already, from a try whose answer was lost. */
    private Item refuse(Item message, String why) {
        setFate(message, message.progress().mayHaveArrived() ? Fate.DOUBTFUL : Fate.REFUSED);
        return items.update(message.at(Stage.REFUSED, why));
    }

    /** Queues a message again with the same id and bytes, unless that would undo something newer. */
    void resend(Item item, boolean wholeReport) {
        Set<Long> after = new TreeSet<>(item.progress().after());
        for (String sample : samples(item)) {
            SampleHistory history = transaction.histories().of(item.destination(), sample);
            checkResend(item, history, wholeReport);
            after.addAll(history.messagesBefore(item.number(), wholeReport));
        }
        setFate(item, Fate.SENT);
        items.update(item.with(item.progress().queuedAgain(after)).at(Stage.PENDING, ""));
    }

    private static void checkResend(Item item, SampleHistory history, boolean wholeReport) {
        String where = "number " + item.number();
        String sample = QuantException.quote(history.sample());
        HistoryEntry later = history.overwrittenBy(item.number(), wholeReport);
        if (later != null) {
            throw QuantException.input(
                    where,
                    "it would overwrite a newer result for " + sample + " and " + QuantException.quote(later.analyte())
                            + ", that of number " + later.item(),
                    "Rebuild it, which leaves such results out, or dismiss it");
        }
        HistoryEntry earlier = history.silentlyReplacedBy(item.number());
        if (earlier != null) {
            throw QuantException.input(
                    where,
                    "it is not marked as a correction, and number " + earlier.item() + " has another result for "
                            + sample + " and " + QuantException.quote(earlier.analyte()),
                    "Rebuild it, or dismiss it");
        }
        HistoryEntry wrong =
                history.last(entry -> entry.isOwnIn(item.number()) && entry.contradicted() && !entry.withdraws());
        if (wrong != null) {
            throw QuantException.input(
                    where,
                    "its result for " + sample + " and " + QuantException.quote(wrong.analyte())
                            + " has since been revised or rejected",
                    "Decide on what is held for that sample");
        }
    }

    /** Takes an item out of what waits. It can still be looked up. */
    Item close(Item item, String why) {
        if (item.stage() == Stage.PENDING) {
            setFate(item, Fate.DOUBTFUL);
        } else if (item.stage() == Stage.HELD) {
            forgetHeld(item.destination(), item.result().sample(), item.number());
        }
        return items.update(item.at(Stage.CLOSED, why));
    }

    void forgetHeld(String destination, String sample, long number) {
        transaction
                .histories()
                .change(
                        destination,
                        sample,
                        history -> history.without(entry -> entry.item() == number && entry.fate() == Fate.HELD));
    }

    /** Closes a held result or a message that a person has given up, and remembers who did. */
    Item dismiss(Item item, DecidedBy by) {
        if (item.stage() == Stage.HELD && !item.reasons().contains(HoldReason.WITHDRAWAL)) {
            noteDismissal(item.destination(), item.origin().batch(), item.result(), by);
        } else if (item.stage() == Stage.HELD && !item.reasons().contains(HoldReason.BY_HAND)) {
            new KeptValues(transaction, item.destination()).keep(item);
        }
        Item closed = close(item, "dismissed by " + by.person());
        journal("dismissed", closed, by);
        return closed;
    }

    void noteDismissal(String destination, long batch, ReportedResult result, DecidedBy by) {
        transaction
                .dismissals()
                .add(new Dismissals.Dismissal(
                        result.key(),
                        destination,
                        batch,
                        result.figures(),
                        by.person(),
                        by.reason(),
                        transaction.now().toInstant()));
    }

    /** Stops a pending or refused message. If the receiver cannot have it, it leaves no trace in the histories. */
    void recall(Item item, boolean mayHaveArrived) {
        if (!mayHaveArrived) {
            for (String sample : samples(item)) {
                transaction
                        .histories()
                        .change(
                                item.destination(),
                                sample,
                                history -> history.without(
                                                entry -> entry.item() == item.number() && !isRepeated(history, entry))
                                        .with(item.number(), Fate.REFUSED));
            }
        }
        journal("recalled", mayHaveArrived ? close(item, "recalled") : items.update(item.at(Stage.CLOSED, "recalled")));
    }

    private static boolean isRepeated(SampleHistory history, HistoryEntry own) {
        return own.isOwnIn(own.item()) && history.last(entry -> entry.repeats(own)) != null;
    }

    private static List<String> samples(Item item) {
        return item.results().stream().map(ReportedResult::sample).distinct().toList();
    }

    /** Adds a line to the journal that says which result is held, and why. */
    void journalHeld(Item held) {
        ReportedResult result = held.result();
        journal(
                "held",
                held,
                "sample",
                result.sample(),
                "analyte",
                result.analyte(),
                "result",
                result.shown(),
                "reason",
                held.note(),
                "cause",
                held.cause());
    }

    /** Adds a line about a person's decision to the journal. */
    void journal(String event, Item item, DecidedBy by) {
        journal(
                event,
                item,
                "results",
                item.summary(),
                "person",
                by.person(),
                "reason",
                by.reason(),
                "outcome",
                item.note().isEmpty() ? null : item.note());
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

    private void setFate(Item message, Fate fate) {
        if (!message.progress().everAccepted()) {
            transaction.histories().setFate(message.number(), fate);
        }
    }
}
