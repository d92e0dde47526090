package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Status;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.policy.SendingRules;
import org.quantlims.internal.service.policy.WaitingMessages;
import org.quantlims.internal.service.store.Dismissals;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;
import org.quantlims.internal.service.store.Transaction;

/** Writes down what becomes of one revision's results at one destination, and closes the held ones that they displace. */
final class Ledger {
    final Transaction transaction;
    final Outbox outbox;
    final Destination to;
    final Item.Origin origin;

    /** The earlier batches of the same export, which this one replaces. */
    private final Set<Long> replaced;

    /** The results of the last few messages that were looked into, since one may hold a whole batch. */
    private final Map<Long, Map<ResultKey, ReportedResult>> contents = new HashMap<>();

    private @Nullable Boolean awaitsApproval;
    private @Nullable Boolean requiresOrders;

    Ledger(Transaction transaction, Destination to, Item.Origin origin) {
        this(transaction, to, origin, Set.of());
    }

    Ledger(Transaction transaction, Destination to, Item.Origin origin, Set<Long> replaced) {
        this.transaction = transaction;
        this.outbox = new Outbox(transaction);
        this.to = to;
        this.origin = origin;
        this.replaced = replaced;
    }

    /** Returns whether these results lack a signature that they need. Every result passes this on its way into a message. */
    boolean awaitsApproval() {
        if (awaitsApproval == null) {
            awaitsApproval = transaction.approvals().isAwaited(origin.version());
        }
        return awaitsApproval;
    }

    boolean requiresOrders() {
        if (requiresOrders == null) {
            requiresOrders = transaction.orders().areRequired(origin.batch());
        }
        return requiresOrders;
    }

    SampleHistory history(String sample) {
        return transaction.histories().of(to.name(), sample);
    }

    /** Returns the history of a result's sample and analyte. A name that is only a file's has none. */
    SampleHistory history(ReportedResult result) {
        return sampleOf(result).about(result.analyte(), to.code(result.analyte()));
    }

    private SampleHistory sampleOf(ReportedResult result) {
        return result.sampleNamed() ? history(result.sample()) : SampleHistory.empty(result.sample());
    }

    /** Returns what the receiver has for a result's sample and analyte, or is about to get; null if nothing. */
    @Nullable
    HistoryEntry delivered(ReportedResult result) {
        return sampleOf(result).delivered(result.analyte(), to.code(result.analyte()));
    }

    SendingRules rules(ReportedResult result) {
        return new SendingRules(to, origin.version(), sampleOf(result), waiting(history(result)));
    }

    WaitingMessages waiting(SampleHistory history) {
        return history.entries().isEmpty()
                ? WaitingMessages.NONE
                : new WaitingMessages(at(Stage.PENDING, history), at(Stage.REFUSED, history));
    }

    private Set<Long> at(Stage stage, SampleHistory history) {
        return history.entries().stream()
                .filter(entry -> entry.fate() != Fate.HELD)
                .map(HistoryEntry::item)
                .filter(number -> transaction.items().stageOf(number) == stage)
                .collect(Collectors.toSet());
    }

    /** Returns the whole result behind an entry. */
    ReportedResult result(SampleHistory history, HistoryEntry entry) {
        if (contents.size() > 100) {
            contents.clear();
        }
        Map<ResultKey, ReportedResult> content = contents.computeIfAbsent(
                history.original(entry).item(),
                number -> transaction.items().get(number).results().stream()
                        .collect(Collectors.toMap(ReportedResult::key, result -> result, (first, second) -> first)));
        return requireNonNull(content.get(new ResultKey(history.sample(), entry.analyte())));
    }

    /** Holds a result for some reasons. The words, if there are any, open its note. Returns its number; 0 if it need not be held. */
    long hold(Offer offer, Set<HoldReason> reasons, @Nullable String words) {
        if (offer.heldAs() > 0) {
            return hold(offer.heldAs(), offer.result(), reasons, words);
        }
        if (reasons.contains(HoldReason.WITHDRAWAL) && wasKept(offer.result(), reasons, words)) {
            return 0;
        }
        // A preliminary result is both held and in a message. If that is made anew, the result must not be held twice.
        Item twin = reasons.contains(HoldReason.WITHDRAWAL) ? null : heldAlready(offer.result());
        if (twin == null) {
            return hold(transaction.items().nextNumber(), offer.result(), reasons, words);
        }
        Set<HoldReason> all = new HashSet<>(reasons);
        all.addAll(twin.doubts());
        return hold(twin.number(), offer.result(), all, words);
    }

    /** Returns whether an edit, which replaces its own batch, would only repeat a question that a person has answered. */
    private boolean wasKept(ReportedResult result, Set<HoldReason> reasons, @Nullable String words) {
        return replaced.contains(origin.batch())
                && new KeptValues(transaction, to.name())
                        .isAnswered(
                                result.key(), new KeptValues.Question(origin.batch(), note(result, reasons, words)));
    }

    private @Nullable Item heldAlready(ReportedResult result) {
        HistoryEntry held = history(result)
                .last(entry -> entry.fate() == Fate.HELD
                        && !entry.withdraws()
                        && entry.version().equals(origin.version())
                        && entry.analyte().equals(result.analyte()));
        return held == null ? null : transaction.items().find(held.item());
    }

    private long hold(long number, ReportedResult result, Set<HoldReason> reasons, @Nullable String words) {
        Item item = transaction
                .items()
                .add(new Item(
                        number,
                        Stage.HELD,
                        to.name(),
                        origin,
                        List.of(result),
                        note(result, reasons, words),
                        null,
                        reasons.stream().sorted().toList(),
                        transaction.now().toInstant()));
        outbox.journalHeld(item);
        if (result.sampleNamed()) {
            outbox.forgetHeld(to.name(), result.sample(), number);
            record(result, entry(result, number, Fate.HELD, kind(result, reasons)));
        }
        return number;
    }

    private static Kind kind(ReportedResult held, Set<HoldReason> reasons) {
        if (!reasons.contains(HoldReason.WITHDRAWAL)) {
            return reasons.stream().anyMatch(HoldReason::questionsBatch) ? Kind.QUESTIONED : Kind.RESULT;
        }
        return reasons.contains(HoldReason.REVISED) && held.figures().qualifier() != null
                ? Kind.WITHDRAWAL_FOR_EDIT
                : Kind.WITHDRAWAL;
    }

    /** Holds what the receiver has for withdrawal, unless that is held already. */
    void holdForWithdrawal(String sample, HistoryEntry delivered, String why, HoldReason... doubts) {
        SampleHistory history = history(sample);
        if (history.about(delivered.analyte(), delivered.code()).held().stream().noneMatch(HistoryEntry::withdraws)) {
            hold(
                    Offer.of(result(history, delivered), Set.of()),
                    EnumSet.of(HoldReason.WITHDRAWAL, doubts),
                    why + "; withdraw it, or dismiss this to keep it");
        }
    }

    /** Holds a preliminary result again, if the result that closed its item has been stopped or dismissed. */
    void holdIfLeftPreliminary(String sample, HistoryEntry delivered) {
        SampleHistory history = history(sample).about(delivered.analyte(), delivered.code());
        if (delivered.standing() == Standing.PRELIMINARY
                && !history.original(delivered).contradicted()
                && history.held().stream().noneMatch(held -> held.withdraws() || held.isSameResult(delivered))) {
            Item message = transaction.items().get(history.original(delivered).item());
            new Ledger(transaction, to, message.origin())
                    .hold(Offer.of(result(history, delivered), Set.of()), Set.of(), null);
        }
    }

    /** Holds the preliminary result that a dismissed rerun was to replace, unless a person has given that up too. */
    void reopenPreliminaryBefore(ReportedResult rerun) {
        HistoryEntry delivered = delivered(rerun);
        if (delivered != null
                && delivered.standing() == Standing.PRELIMINARY
                && delivered.batch() < origin.batch()
                && dismissal(result(history(rerun), delivered), Set.of(delivered.batch(), origin.batch())) == null) {
            holdIfLeftPreliminary(rerun.sample(), delivered);
        }
    }

    /** Returns the last time that a person gave a result up here, in one of some batches; null if nobody has. */
    Dismissals.@Nullable Dismissal dismissal(ReportedResult result, Set<Long> batches) {
        return batches.isEmpty()
                ? null
                : transaction.dismissals().of(result).stream()
                        .filter(dismissal -> batches.contains(dismissal.batch())
                                && dismissal.destination().equals(to.name()))
                        .findFirst()
                        .orElse(null);
    }

    private String note(ReportedResult result, Set<HoldReason> reasons, @Nullable String words) {
        StringJoiner note = new StringJoiner("; and ");
        if (words != null) {
            note.add(words);
        }
        if (reasons.contains(HoldReason.CHANGED_IN_LIMS)) {
            note.add("a person has changed it in the LIMS, so settle it there");
        }
        if (reasons.contains(HoldReason.APPROVAL)) {
            note.add("its batch waits for an approver's signature");
        }
        reasons.stream().sorted().filter(HoldReason::isDoubt).forEach(reason -> note.add(reason.words()));
        if (!reasons.contains(HoldReason.WITHDRAWAL)) {
            if (result.status() == Status.WARNING) {
                note.add("it has warnings (" + result.concerns() + ")");
            }
            transaction.dismissals().of(result).stream()
                    .findFirst()
                    .ifPresent(earlier -> note.add(earlier.person() + " dismissed the same result in batch "
                            + earlier.batch() + (earlier.reason() == null ? "" : " (" + earlier.reason() + ")")));
        }
        HistoryEntry delivered = delivered(result);
        if (delivered != null) {
            note.add("the receiver's last word on it is number " + delivered.item() + ", "
                    + delivered.figures().shown());
        }
        return note.toString();
    }

    HistoryEntry entry(ReportedResult result, long number, Fate fate, Kind kind) {
        return HistoryEntry.of(result, to.code(result.analyte()), origin.version(), number, fate, kind);
    }

    /** Adds a result to its sample's history, and closes the held results that it makes pointless or dangerous. */
    void record(ReportedResult result, HistoryEntry entry) {
        if (!history(result).entries().isEmpty()) {
            new KeptValues(transaction, to.name()).forget(result.key());
        }
        history(result).held().stream()
                .filter(held -> SendingRules.displaces(entry, held, replaced) && !outlasts(held, entry))
                .forEach(held -> {
                    supersede(held, entry.item());
                    if (held.withdraws() && entry.fate() != Fate.UNCHANGED) {
                        keepInQuestion(result.sample(), held);
                    }
                });
        add(result.sample(), entry);
    }

    /** Returns whether a sound, unsigned result stays beside an unsigned rerun, which may yet be rejected or prove to be misnamed. */
    private boolean outlasts(HistoryEntry held, HistoryEntry rerun) {
        return rerun.fate() == Fate.HELD
                && awaitsApproval()
                && !replaced.contains(held.batch())
                && held.concerns().isEmpty()
                && held.specimen().isBefore(rerun.specimen())
                && isHeldFor(held.item(), HoldReason.APPROVAL)
                && !isHeldFor(held.item(), HoldReason.NOT_ORDERED);
    }

    boolean isHeldFor(long number, HoldReason reason) {
        Item item = transaction.items().find(number, Stage.HELD);
        return item != null && item.reasons().contains(reason);
    }

    /** A result has closed a held withdrawal. If that result is later stopped or dismissed, a person must be asked about the old value again. */
    private void keepInQuestion(String sample, HistoryEntry withdrawal) {
        Predicate<HistoryEntry> leftUndone =
                entry -> entry.kind() == Kind.WITHDRAWAL_BY_HAND && entry.item() == withdrawal.item();
        transaction
                .histories()
                .change(to.name(), sample, history -> history.changing(leftUndone, entry -> entry.with(Fate.DOUBTFUL)));
        contradict(
                sample,
                entry -> entry.analyte().equals(withdrawal.analyte())
                        && entry.figures().equals(withdrawal.figures()));
    }

    /** Notes that a lost state may have sent a held result, so that whatever follows it goes as a correction. */
    void mayHaveGone(ReportedResult result, long heldAs) {
        if (result.sampleNamed() && !result.failed()) {
            add(result.sample(), entry(result, heldAs, Fate.DOUBTFUL, Kind.RESULT));
        }
    }

    void add(String sample, HistoryEntry entry) {
        transaction.histories().change(to.name(), sample, history -> history.plus(entry));
    }

    /** Marks the results that their own run, computed again, no longer gives. */
    void contradict(String sample, Predicate<HistoryEntry> wrong) {
        transaction
                .histories()
                .change(to.name(), sample, history -> history.changing(wrong, HistoryEntry::asContradicted));
    }

    /** Closes a held result in favour of an item; or, with null, because this batch no longer has it. */
    void supersede(HistoryEntry held, @Nullable Long by) {
        Item item = transaction.items().find(held.item(), Stage.HELD);
        if (item != null) {
            outbox.journal(
                    "superseded",
                    outbox.close(item, "superseded by " + (by == null ? "batch " + origin.batch() : "number " + by)),
                    "by",
                    by);
        }
    }

    /** Closes the item under which an offer was held, if it was. */
    void unhold(Offer offer, String why) {
        Item held = offer.heldAs() > 0 ? transaction.items().find(offer.heldAs(), Stage.HELD) : null;
        if (held != null) {
            outbox.close(held, why);
        }
    }

    /** Journals a result that needs no item, because of another. */
    void passOver(String event, ReportedResult result, long other) {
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
