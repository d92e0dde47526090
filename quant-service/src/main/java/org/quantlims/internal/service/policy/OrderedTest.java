package org.quantlims.internal.service.policy;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.order.Order;

/**
 * An {@link Order} as the store and the archive keep it, so its fields are a stored format.
 *
 * @param code null if every analyte is ordered
 * @param collected a local time in ISO 8601
 */
public record OrderedTest(
        String sample,
        @Nullable String code,
        @Nullable String order,
        @Nullable String patient,
        @Nullable String collected,
        boolean cancelled,
        @Nullable String specimen,
        Map<String, String> references) {
    public static OrderedTest of(Order order) {
        return new OrderedTest(
                order.sample(),
                order.code(),
                order.number(),
                order.patient(),
                Objects.toString(order.collected(), null),
                order.cancelled(),
                order.specimen(),
                new TreeMap<>(order.references()));
    }
}
