package org.quantlims.core.internal.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.InputKeys;

/** Gives compounds the names that the method has for them. */
final class Aliases {
    private final Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private Aliases(CheckedMethod method) {
        Object forAll = method.common().find(InputKeys.ALIASES);
        if (forAll instanceof List) {
            throw QuantException.input("aliases", Text.of("aliases.form"));
        }
        if (forAll instanceof Map<?, ?> pairs) {
            pairs.forEach((alias, name) -> add(alias.toString(), name.toString()));
        }
        method.analytes().forEach((name, own) -> {
            Object aliases = own.find(InputKeys.ALIASES);
            if (aliases instanceof List<?> list) {
                list.forEach(alias -> add(alias.toString(), name));
            } else if (!Objects.equals(aliases, forAll)) {
                throw QuantException.input("analytes." + name + ".aliases", Text.of("aliases.form"));
            }
        });
        // Otherwise a batch that is labelled again would be renamed again.
        names.values().forEach(name -> {
            if (!names.getOrDefault(name, name).equals(name)) {
                throw twoMeanings(name, name);
            }
        });
    }

    private void add(String alias, String name) {
        if (!names.computeIfAbsent(alias, any -> name).equals(name)) {
            throw twoMeanings(alias, name);
        }
    }

    private QuantException twoMeanings(String alias, String name) {
        return QuantException.input(
                "aliases",
                Text.of(
                        "aliases.twice",
                        QuantException.quote(alias),
                        Text.names(List.of(requireNonNull(names.get(alias)), name))));
    }

    static Batch rename(Batch batch, CheckedMethod method) {
        Aliases aliases = new Aliases(method);
        return aliases.names.isEmpty()
                ? batch
                : batch.withPeaks(aliases.rename(batch.peaks()))
                        .withWarnings(
                                batch.warnings().stream().map(aliases::rename).toList());
    }

    private Batch.Warning rename(Batch.Warning old) {
        return new Batch.Warning(old.code(), old.file(), old.message(), old.sample(), nameOf(old.analyte()));
    }

    private List<Peak> rename(List<Peak> peaks) {
        Set<String> targets = new HashSet<>(names.values());
        Map<List<?>, String> seen = new HashMap<>();
        List<Peak> renamed = new ArrayList<>(peaks.size());
        for (Peak peak : peaks) {
            String old = peak.analyte();
            String name = nameOf(old);
            String standard = nameOf(peak.internalStandard());
            if (old != null && targets.contains(name) && peak.exclude() == null) {
                String other = seen.putIfAbsent(
                        Arrays.asList(peak.file(), peak.sample(), peak.injection(), peak.channel(), name), old);
                if (other != null && !other.equalsIgnoreCase(old)) {
                    throw QuantException.input(
                            peak.place(),
                            Text.of(
                                    "aliases.together",
                                    Text.names(List.of(other, old)),
                                    QuantException.quote(requireNonNull(name))));
                }
            }
            boolean same = Objects.equals(name, old) && Objects.equals(standard, peak.internalStandard());
            renamed.add(
                    same
                            ? peak
                            : peak.toBuilder()
                                    .analyte(name)
                                    .internalStandard(standard)
                                    .build());
        }
        return renamed;
    }

    private @Nullable String nameOf(@Nullable String alias) {
        return alias == null ? null : names.getOrDefault(alias, alias);
    }
}
