package org.quantlims.cli.internal.record;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.core.internal.plugin.Printable;

/**
 * Compares what a record holds with what was recomputed. Each recomputed field must be in the record; what else the
 * record holds was added by a later version. So a version that adds a field to format 1 must excuse its absence here.
 */
final class Differences {
    /** JDKs may differ in the last digits of a logarithm or a power, and a quantile passes that on. */
    static final double TOLERANCE = 1e-9;

    private final Consumer<String> listener;
    private long count;

    Differences(Consumer<String> listener) {
        this.listener = listener;
    }

    long count() {
        return count;
    }

    void add(String place, String recorded, String recomputed) {
        count++;
        listener.accept(Printable.of(place) + ": recorded " + recorded + ", recomputed " + recomputed);
    }

    /**
     * Compares two objects.
     *
     * @param about what they are about, to follow the path in a message
     */
    void compare(Field recorded, Map<?, ?> recomputed, String about) {
        members(recorded.path(), about, recorded.members(), recomputed);
    }

    private void members(String prefix, String about, Map<?, ?> recorded, Map<?, ?> recomputed) {
        recomputed.forEach((key, value) -> {
            Object held = recorded.get(key);
            if (held == null && !recorded.containsKey(key)) {
                add(prefix + key + about, "nothing (the field is missing)", JsonTree.show(value));
            } else if (key.equals("flags") && !codes(held).equals(codes(value))) {
                add(prefix + key + about, codes(held), codes(value));
            } else if (!(key.equals("message") && held instanceof String) && !same(held, value)) {
                values(prefix + key, about, held, value);
            }
        });
    }

    private void values(String path, String about, @Nullable Object recorded, @Nullable Object recomputed) {
        if (recorded instanceof Map<?, ?> held && recomputed instanceof Map<?, ?> found) {
            members(path + ".", about, held, found);
        } else if (recorded instanceof List<?> held
                && recomputed instanceof List<?> found
                && held.size() == found.size()) {
            for (int i = 0; i < held.size(); i++) {
                values(path + "." + i, about, held.get(i), found.get(i));
            }
        } else if (!same(recorded, recomputed)) {
            add(path + about, JsonTree.show(recorded), JsonTree.show(recomputed));
        }
    }

    private static boolean same(@Nullable Object recorded, @Nullable Object recomputed) {
        if (recorded instanceof Number held && recomputed instanceof Double found) {
            return Math.abs(held.doubleValue() - found) <= TOLERANCE * Math.abs(found);
        }
        if (recorded instanceof Double held && recomputed instanceof Long found) {
            return held == found.doubleValue();
        }
        return Objects.equals(recorded, recomputed);
    }

    private static String codes(@Nullable Object flags) {
        if (!(flags instanceof List<?> list)) {
            return JsonTree.show(flags);
        }
        StringJoiner codes = new StringJoiner(" and ").setEmptyValue("none");
        list.forEach(flag -> codes.add(JsonTree.show(flag instanceof Map<?, ?> members ? members.get("code") : flag)));
        return codes.toString();
    }
}
