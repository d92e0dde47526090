package org.quantlims.internal.service.outbox;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The items that a person means. Each part that is given narrows it.
 *
 * @param numbers numbers or control ids; with none, everything that waits
 * @param batch the batch's number
 * @param cause exactly an item's {@link Item#cause}
 * @param flags flag codes or reasons, of which an item must have one; {@code A+B} means both
 * @param stamp what {@link Decisions#stamp} gave for the items that were shown; a decision is refused if it differs now
 */
public record Selection(
        List<String> numbers,
        @Nullable Long batch,
        @Nullable String cause,
        List<String> flags,
        @Nullable String stamp) {
    public static final Selection ALL = of(List.of());

    public static Selection of(List<String> numbers) {
        return new Selection(List.copyOf(numbers), null, null, List.of(), null);
    }

    public Selection inBatch(@Nullable Long number) {
        return new Selection(numbers, number, cause, flags, stamp);
    }

    public Selection withCause(@Nullable String exactly) {
        return new Selection(numbers, batch, exactly, flags, stamp);
    }

    public Selection withFlags(List<String> any) {
        return new Selection(numbers, batch, cause, List.copyOf(any), stamp);
    }

    public Selection asShown(@Nullable String shown) {
        return new Selection(numbers, batch, cause, flags, shown);
    }

    boolean takes(Item item) {
        return (batch == null || batch == item.origin().batch())
                && (cause == null || cause.equals(item.cause()))
                && (flags.isEmpty()
                        || flags.stream().anyMatch(flag -> parts(flag).allMatch(part -> has(item, part))));
    }

    /** Returns the causes of an item that the flags do not name. Who releases by flag has not weighed those. */
    List<String> unnamed(Item item) {
        return flags.isEmpty()
                ? List.of()
                : item.causes().stream()
                        .filter(own -> flags.stream().flatMap(Selection::parts).noneMatch(own::equalsIgnoreCase))
                        .toList();
    }

    private static boolean has(Item item, String cause) {
        return item.causes().stream().anyMatch(cause::equalsIgnoreCase);
    }

    private static Stream<String> parts(String flag) {
        return Arrays.stream(flag.split("\\+", -1));
    }
}
