package org.quantlims.core.internal.derived;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.BudgetKeys;
import org.quantlims.core.internal.method.BudgetTerm;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.NameLookup;
import org.quantlims.core.internal.outcome.Outcome;

/** The preferred results of one sample that a sum or a ratio is made of. */
record SampleParts(String sample, Map<String, Result> byAnalyte) {
    /** Returns the parts of each sample that has any of these analytes. */
    static List<SampleParts> of(List<Result> results, List<String> analytes) {
        Map<String, SampleParts> bySample = new LinkedHashMap<>();
        for (Result result : results) {
            if (result.preferred() && analytes.contains(result.analyte())) {
                bySample.computeIfAbsent(result.sample(), sample -> new SampleParts(sample, new HashMap<>()))
                        .byAnalyte
                        .put(result.analyte(), result);
            }
        }
        return List.copyOf(bySample.values());
    }

    /** Returns the batch's spelling of an analyte that the method names at this key. */
    static String analyte(String name, Set<String> analytes, Message key) {
        return new NameLookup(analytes)
                .matches(name).stream()
                        .findFirst()
                        .orElseThrow(() -> QuantException.input(
                                key, Text.of("sum.noAnalyte", QuantException.quote(name), Text.names(analytes))));
    }

    Outcome outcome(String name, Result.Technique technique) {
        return new Outcome(sample, byAnalyte.values().stream().allMatch(Result::sampleNamed), name, technique, 1);
    }

    /** Returns a part, and passes its warning on. If it is missing or has failed, flags that and returns null. */
    @Nullable
    Result take(String analyte, Outcome outcome, Finding missing, Finding failed) {
        Result part = byAnalyte.get(analyte);
        if (part == null || part.status() == Status.FAILED) {
            outcome.flags().add(part == null ? missing : failed, QuantException.quote(analyte));
            return null;
        }
        if (part.status() == Status.WARNING) {
            outcome.flags().add(Finding.warning("PART_HAS_WARNING", Release.V1_0), QuantException.quote(analyte));
        }
        return part;
    }

    /**
     * Returns the coverage factor and the target of a sum or ratio: its own, or else those of its first part that has a
     * budget. The check by simulation and the published sum are left to the parts.
     */
    static @Nullable BudgetKeys budgetKeys(String name, List<Result> parts, CheckedMethod method) {
        return Stream.concat(Stream.of(name), parts.stream().map(Result::analyte))
                .map(analyte -> method.of(analyte).uncertainty())
                .filter(Objects::nonNull)
                .findFirst()
                .map(keys -> new BudgetKeys(keys.coverageFactor(), keys.target(), List.of(), false, 0, 0))
                .orElse(null);
    }

    static List<BudgetTerm> components(Result part, CheckedMethod method) {
        BudgetKeys budget = method.of(part.analyte()).uncertainty();
        return budget == null ? List.of() : budget.terms();
    }

    /** Returns a component as that of one part alone, named after it. */
    static BudgetTerm own(Result part, BudgetTerm term) {
        String name = part.analyte() + ": " + term.name();
        return new BudgetTerm(
                name, term.value(), term.unit(), term.standard(), term.shape(), term.degreesOfFreedom(), false);
    }
}
