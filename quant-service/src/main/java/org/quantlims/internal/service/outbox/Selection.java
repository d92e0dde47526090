package org.quantlims.internal.service.outbox;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;

/**
 * The items that a person means. Each part that is given narrows it.
 *
 * @param numbers numbers or control ids; with none, everything that waits
 * @param flags flag codes or reasons, of which an item must have one; {@code A+B} means both
 */
public record Selection(List<String> numbers, @Nullable Long batch, List<String> flags) {
    public static final Selection ALL = new Selection(List.of(), null, List.of());

    public static Selection ofBatch(long batch) {
        return new Selection(List.of(), batch, List.of());
    }

    /** Returns the selection of some items, of which there must be one at least. */
    public static Selection of(List<Item> items) {
        if (items.isEmpty()) {
            throw new IllegalArgumentException("No numbers would mean everything");
        }
        return new Selection(
                items.stream().map(item -> String.valueOf(item.number())).toList(), null, List.of());
    }

    boolean isBulk() {
        return numbers.isEmpty();
    }

    /** A test that nobody ordered needs no decision, so a decision on many results leaves it alone unless a flag names it. */
    boolean passesOverUnordered(Item item) {
        return item.reasons().contains(HoldReason.NOT_ORDERED)
                && flags.stream().flatMap(Selection::parts).noneMatch(HoldReason.NOT_ORDERED.key()::equalsIgnoreCase);
    }

    boolean takes(Item item) {
        return (batch == null || batch == item.origin().batch())
                && (flags.isEmpty()
                        || flags.stream()
                                .anyMatch(flag -> parts(flag)
                                        .allMatch(part -> item.causes().stream().anyMatch(part::equalsIgnoreCase))));
    }

    /** Returns the causes of an item that this selection does not name, and that therefore keep it from being released. */
    List<String> unnamed(Item item) {
        if (flags.isEmpty()) {
            return isBulk()
                    ? item.reasons().stream()
                            .filter(HoldReason::mustBeNamed)
                            .map(HoldReason::key)
                            .toList()
                    : List.of();
        }
        return item.causes().stream()
                .filter(own -> flags.stream().flatMap(Selection::parts).noneMatch(own::equalsIgnoreCase))
                .toList();
    }

    private static Stream<String> parts(String flag) {
        return Arrays.stream(flag.split("\\+", -1));
    }
}
