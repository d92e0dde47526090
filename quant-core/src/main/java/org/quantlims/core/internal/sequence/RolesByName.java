package org.quantlims.core.internal.sequence;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.InputKeys;
import org.quantlims.core.internal.method.NamePatterns;

/** Gives injections the roles that the method's key {@code roles} has for their names, and makes QCs of its
 * {@code controls}. The sheet's roles win. */
final class RolesByName {
    private final Map<Role, NamePatterns> patterns;

    RolesByName(CheckedMethod method) {
        patterns = new LinkedHashMap<>(InputKeys.roles(method.common()));
        NamePatterns controls = method.common().allControls();
        if (!controls.patterns().isEmpty()) {
            patterns.merge(
                    Role.QC,
                    controls,
                    (qcs, more) -> new NamePatterns(Stream.concat(qcs.patterns().stream(), more.patterns().stream())
                            .toList()));
        }
    }

    /** A name that fits two roles is left as it is, since the sheet may still settle it. */
    Batch give(Batch batch) {
        return patterns.isEmpty()
                ? batch
                : batch.withPeaks(batch.peaks().stream().map(this::withRole).toList());
    }

    /** Gives roles to the names that the sheet brought, refuses what is still in doubt, and notes where the sheet won. */
    Batch finish(Batch batch) {
        if (patterns.isEmpty()) {
            return batch;
        }
        Batch given = give(batch);
        Set<String> overruled = new LinkedHashSet<>();
        for (Peak peak : given.peaks()) {
            List<Role> roles = fitting(peak);
            String name = Objects.requireNonNullElse(peak.injection(), peak.sample());
            if (roles.size() > 1 && !peak.roleSettled()) {
                throw QuantException.input(
                        peak.place(),
                        Text.of(
                                "roles.two",
                                QuantException.quote(name),
                                roles.get(0).key(),
                                roles.get(1).key()));
            }
            if (!roles.isEmpty() && !roles.contains(peak.role())) {
                overruled.add(name);
            }
        }
        Message note = Text.of("roles.overruled", Text.names(overruled));
        return overruled.isEmpty() || given.notes().contains(note.toString())
                ? given
                : Batch.builder().addAll(given).note(note).build();
    }

    private Peak withRole(Peak peak) {
        List<Role> roles = peak.roleSettled() ? List.of() : fitting(peak);
        return roles.size() == 1 ? peak.toBuilder().settleRole(roles.get(0)).build() : peak;
    }

    /** A series of additions stays one, whatever its name: what was added is no nominal value. */
    private List<Role> fitting(Peak peak) {
        return peak.role() == Role.ADDITION
                ? List.of()
                : patterns.entrySet().stream()
                        .filter(names -> names.getValue().matches(peak))
                        .map(Map.Entry::getKey)
                        .toList();
    }
}
