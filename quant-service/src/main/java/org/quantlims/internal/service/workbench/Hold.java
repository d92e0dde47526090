package org.quantlims.internal.service.workbench;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;

/**
 * The items of a batch that wait for the same thing, other than a decision on a cause: a doubt of the service, a matter of one
 * destination, or a receiver.
 *
 * @param id the keys of its reasons, the stage of its messages, {@code warnings} or {@link #CORRECTIONS}
 * @param unblocked those that no open cause, and no draft, keeps from being released
 */
public record Hold(String id, List<Item> items, List<Item> unblocked) {
    /** The id of the results that wait only for the signature, and would then replace what a LIMS has. */
    public static final String CORRECTIONS = "corrections";

    /** Returns the holds of a batch: held results first, then refused messages, then pending ones. */
    public static List<Hold> of(OpenBatch open) {
        Predicate<Item> blocked = item -> item.stage() == Item.Stage.HELD
                && !item.reasons().contains(HoldReason.WITHDRAWAL)
                && !item.reasons().contains(HoldReason.NOTHING_TO_SEND)
                && (open.draft() != null
                        || (!open.isUnsaved()
                                && open.review().holdsBack(item.result().key())));
        return open.waiting().stream()
                .filter(item -> !waitsForSignatureAlone(item)
                        || open.correcting().contains(item.number())
                        || open.review().rejection(item.result().key()) != null
                        || open.revisions().isEmpty())
                .filter(item -> !blocked.test(item)
                        || open.review().rejection(item.result().key()) != null
                        || item.reasons().stream()
                                .anyMatch(reason -> reason != HoldReason.FAILED && reason != HoldReason.ORDERS_AWAITED))
                .sorted(Comparator.comparing(item -> List.of(Item.Stage.HELD, Item.Stage.REFUSED, Item.Stage.PENDING)
                        .indexOf(item.stage())))
                .collect(Collectors.groupingBy(item -> idOf(open, item), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Hold(
                        group.getKey(),
                        group.getValue(),
                        group.getValue().stream().filter(blocked.negate()).toList()))
                .toList();
    }

    /** Returns a hold of one item alone, whatever its stage. */
    public static Hold of(OpenBatch open, Item item) {
        boolean free = item.stage() != Item.Stage.HELD
                || of(open).stream()
                        .flatMap(hold -> hold.unblocked().stream())
                        .anyMatch(other -> other.number() == item.number());
        return new Hold(idOf(open, item), List.of(item), free ? List.of(item) : List.of());
    }

    /** Returns whether the button that approves the batch is all that a held result needs. */
    public static boolean waitsForSignatureAlone(Item item) {
        return item.reasons().contains(HoldReason.APPROVAL)
                && item.reasons().stream()
                        .allMatch(reason -> Signing.LIFTED.contains(reason) || reason == HoldReason.ORDERS_AWAITED);
    }

    private static String idOf(OpenBatch open, Item item) {
        if (item.message() != null) {
            return item.stage().key();
        }
        if (waitsForSignatureAlone(item) && open.correcting().contains(item.number())) {
            return CORRECTIONS;
        }
        return item.reasons().isEmpty()
                ? "warnings"
                : shownReasons(item).stream().map(HoldReason::key).collect(Collectors.joining("+"));
    }

    /** Returns the reasons that tell holds apart. Nothing else matters of a test that nobody ordered, nor what a signature will lift. */
    public static List<HoldReason> shownReasons(Item item) {
        if (item.reasons().contains(HoldReason.NOT_ORDERED)) {
            return List.of(HoldReason.NOT_ORDERED);
        }
        if (waitsForSignatureAlone(item)) {
            return List.of(HoldReason.APPROVAL);
        }
        boolean unsigned = item.reasons().contains(HoldReason.APPROVAL);
        return item.reasons().stream()
                .filter(reason -> !unsigned || !Signing.LIFTED.contains(reason))
                .toList();
    }

    public Item first() {
        return items.get(0);
    }

    public boolean needsPerson() {
        return first().stage() != Item.Stage.PENDING
                && !first().reasons().contains(HoldReason.NOT_ORDERED)
                && !first().reasons().equals(List.of(HoldReason.ORDERS_AWAITED));
    }

    /** Returns the items that a decision would take. Messages on their way are given up only one by one. */
    public List<Item> takenBy(Decision decision) {
        boolean fits = switch (decision) {
            case WITHDRAW ->
                first().stage() == Item.Stage.ACCEPTED
                        ? !first().withdraws()
                        : !Collections.disjoint(
                                        first().reasons(), List.of(HoldReason.WITHDRAWAL, HoldReason.OTHER_PATIENT))
                                && !first().reasons().contains(HoldReason.BY_HAND);
            case DISMISS -> needsPerson() || items.size() == 1;
            case RELEASE -> !id.equals(CORRECTIONS);
            default -> true;
        };
        return fits
                ? (decision == Decision.RELEASE ? unblocked : items)
                        .stream().filter(decision::helps).toList()
                : List.of();
    }

    /** Returns whether dismissing these rejects their values, and so holds for every destination. */
    public boolean isAboutValues() {
        return first().stage() == Item.Stage.HELD
                && first().reasons().stream()
                        .noneMatch(reason -> reason.concernsOneDestination() || reason == HoldReason.RESTORED);
    }
}
