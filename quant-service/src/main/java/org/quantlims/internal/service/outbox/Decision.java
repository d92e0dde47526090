package org.quantlims.internal.service.outbox;

import java.util.List;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Item.Stage;

/** What a person can decide about items, and what each decision allows. */
public enum Decision {
    /** Accepts a held result's warnings and doubts. */
    RELEASE("released", Stage.HELD),
    /** Prepares results anew under the present configuration, and accepts no warning. */
    REBUILD("rebuilt", Stage.HELD),
    /** Queues the same bytes again. */
    RESEND("resent", Stage.REFUSED),
    /** Gives an item up. */
    DISMISS("dismissed", Stage.HELD),
    /** Tells the receiver that what it has for a held result, or from an accepted message, is wrong. */
    WITHDRAW("withdrawn", Stage.HELD);

    private final String event;
    private final Stage all;

    Decision(String event, Stage all) {
        this.event = event;
        this.all = all;
    }

    /** Returns its name in the journal. */
    public String event() {
        return event;
    }

    /** Returns the stage that {@code --all} means. */
    public Stage all() {
        return all;
    }

    private List<Stage> stages() {
        return switch (this) {
            case RELEASE -> List.of(Stage.HELD);
            case REBUILD -> List.of(Stage.HELD, Stage.REFUSED);
            case RESEND -> List.of(Stage.REFUSED, Stage.ACCEPTED);
            case DISMISS -> List.of(Stage.PENDING, Stage.HELD, Stage.REFUSED);
            case WITHDRAW -> List.of(Stage.HELD, Stage.ACCEPTED);
        };
    }

    /** Returns whether it can be made on an item that is named by its number. */
    public boolean allows(Item item) {
        boolean noResult =
                item.reasons().contains(HoldReason.WITHDRAWAL) || item.reasons().contains(HoldReason.NOTHING_TO_SEND);
        return stages().contains(item.stage()) && !(noResult && (this == RELEASE || this == REBUILD));
    }

    /** Returns whether it takes an item that is not named by its number. */
    public boolean takesInBulk(Item item) {
        return item.stage() == all
                && allows(item)
                && (this != WITHDRAW || item.reasons().contains(HoldReason.WITHDRAWAL));
    }

    /** Returns whether it is worth offering for an item. It is not, where the result would only be held again. */
    public boolean helps(Item item) {
        return allows(item)
                && switch (this) {
                    case RELEASE ->
                        item.reasons().stream()
                                .allMatch(reason -> reason.isDoubt()
                                        || reason == HoldReason.OTHER_PATIENT
                                        || reason == HoldReason.APPROVAL
                                        || (reason == HoldReason.ORDERS_AWAITED
                                                && item.reasons().size() > 1));
                    case REBUILD ->
                        item.message() != null || item.reasons().stream().anyMatch(HoldReason::concernsOneDestination);
                    case RESEND, DISMISS, WITHDRAW -> true;
                };
    }

    void check(Item item) {
        String where = "number " + item.number();
        if (!stages().contains(item.stage())) {
            throw QuantException.input(
                    where,
                    "it is " + item.stage().key() + (item.stage() == Stage.CLOSED ? " (" + item.note() + ")" : ""),
                    "Only what is " + stages().stream().map(Stage::key).collect(Collectors.joining(" or ")) + " can be "
                            + event);
        }
        if (!allows(item)) {
            throw item.reasons().contains(HoldReason.WITHDRAWAL)
                    ? QuantException.input(
                            where,
                            "it is held for withdrawal",
                            "Withdraw it, or dismiss it to keep what the receiver has")
                    : QuantException.input(
                            where,
                            "its export gave no result to send",
                            "Drop the export again with its sheet, or dismiss this");
        }
    }
}
