package org.quantlims.core.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.text.Printable;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.json.JsonFields;

/**
 * Compares what a record holds with what was recomputed. Each recomputed field must be in the record, unless it came
 * after the record's release. What else the record holds was added by a later version. Wording is not compared.
 */
final class Differences {
    /** JDKs may differ in the last digits of a logarithm or a power, and a quantile passes that on. */
    static final double TOLERANCE = 1e-9;

    private static final Set<String> WORDING = Set.of("title", "message", "reason");

    private final Consumer<String> listener;
    private final Release release;
    private long count;

    Differences(Consumer<String> listener, Release release) {
        this.listener = listener;
        this.release = release;
    }

    long count() {
        return count;
    }

    void add(String place, String recorded, String recomputed) {
        add(place + ": recorded " + recorded + ", recomputed " + recomputed);
    }

    void add(String line) {
        count++;
        listener.accept(Printable.of(line));
    }

    /** Compares a recorded object with a recomputed one. In a message, {@code about} follows the path and names the sample or analyte. */
    void compare(String prefix, String about, Map<?, ?> recorded, Object recomputed) {
        compare(prefix, about, recorded, recomputed, Set.of());
    }

    /** Compares all fields but those that are named. */
    void compare(String prefix, String about, Map<?, ?> recorded, Object recomputed, Set<String> except) {
        JsonFields.visit(recomputed, (name, value) -> {
            if (except.contains(name)) {
                return;
            }
            Object held = recorded.get(name);
            if (!recorded.containsKey(name)) {
                if (JsonFields.isWrittenBy(release, recomputed, name)) {
                    add(prefix + name + about, "nothing (the field is missing)", JsonTree.show(plain(value)));
                }
            } else if (name.equals("flags") && held instanceof List<?> flags && value instanceof List<?> raised) {
                flags(
                        prefix + name,
                        about,
                        flags,
                        raised.stream().map(Flag.class::cast).toList());
            } else if (!(WORDING.contains(name) && held instanceof String)) {
                values(prefix, name, about, held, plain(value));
            }
        });
    }

    /** The order in which checks run is no part of a result, so each flag is compared with one of its code. */
    private void flags(String path, String about, List<?> recorded, List<Flag> raised) {
        List<String> held = recorded.stream()
                .map(flag -> JsonTree.show(flag instanceof Map<?, ?> members ? members.get("code") : flag))
                .toList();
        List<String> found =
                raised.stream().map(flag -> JsonTree.show(flag.code())).toList();
        if (!held.stream().sorted().toList().equals(found.stream().sorted().toList())) {
            add(
                    path + about,
                    held.isEmpty() ? "none" : String.join(" and ", held),
                    found.isEmpty() ? "none" : String.join(" and ", found));
            return;
        }
        List<String> unpaired = new ArrayList<>(found);
        for (int i = 0; i < held.size(); i++) {
            int partner = unpaired.indexOf(held.get(i));
            unpaired.set(partner, "");
            values(path + ".", i, about, recorded.get(i), raised.get(partner));
        }
    }

    private void values(
            String prefix, Object name, String about, @Nullable Object recorded, @Nullable Object recomputed) {
        if (recorded instanceof Map<?, ?> held && (recomputed instanceof Record || recomputed instanceof Map)) {
            compare(prefix + name + ".", about, held, recomputed);
        } else if (recorded instanceof List<?> held
                && recomputed instanceof List<?> found
                && held.size() == found.size()) {
            for (int i = 0; i < held.size(); i++) {
                values(prefix + name + ".", i, about, held.get(i), plain(found.get(i)));
            }
        } else if (!same(recorded, recomputed)) {
            add(prefix + name + about, JsonTree.show(recorded), JsonTree.show(recomputed));
        }
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof Record || value instanceof Map || value instanceof List) {
            return value;
        }
        return value instanceof Double number && !Double.isFinite(number)
                ? null
                : JsonFields.plain(value, Locale.ENGLISH);
    }

    private static boolean same(@Nullable Object recorded, @Nullable Object recomputed) {
        if (recorded instanceof Number held && recomputed instanceof Number found) {
            return Math.abs(held.doubleValue() - found.doubleValue())
                    <= (found instanceof Double ? TOLERANCE * Math.abs(found.doubleValue()) : 0);
        }
        return Objects.equals(recorded, recomputed);
    }
}
