package org.quantlims.internal.service.outbox;

import java.util.Comparator;
import org.quantlims.internal.service.store.Item;

/**
 * The items of one batch that wait for the same cause.
 *
 * @param cause see {@link Item#cause}
 * @param first the item with the lowest number, as an example
 */
public record ItemGroup(Item.Origin origin, Item.Stage stage, String cause, long count, Item first) {
    /** By batch, stage and cause. */
    public static final Comparator<ItemGroup> ORDER = Comparator.comparingLong(
                    (ItemGroup group) -> group.origin().batch())
            .thenComparing(ItemGroup::stage)
            .thenComparing(ItemGroup::cause);
}
