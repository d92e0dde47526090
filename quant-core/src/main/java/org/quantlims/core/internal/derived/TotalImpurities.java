package org.quantlims.core.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.AmountKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.method.SumKeys;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** The sum of a sample's impurities above the disregard limit, and the largest of those that have no name. */
public final class TotalImpurities {
    private final CheckedMethod method;
    private final String drug;
    private final List<Calibration> curves;
    private final Map<String, SampleParts> bySample = new LinkedHashMap<>();
    private final Set<String> named = new HashSet<>();
    private final Set<String> withDrug = new HashSet<>();
    private boolean listsDrug;

    public TotalImpurities(
            CheckedMethod method, Sequence sequence, List<Result> results, List<Calibration> calibrations) {
        this.method = method;
        drug = requireNonNull(Impurities.drug(method.common()));
        curves = calibrations.stream()
                .filter(curve -> curve.analyte().equalsIgnoreCase(drug))
                .toList();
        // A pure sample has no impurity's row, and still has a total.
        sequence.rows().stream()
                .filter(row -> row.peak().role() == Role.UNKNOWN && !row.isExcluded())
                .forEach(this::enter);
        for (Result result : results) {
            SampleParts parts = bySample.get(result.sample());
            if (parts != null
                    && result.preferred()
                    && Impurities.isImpurity(method.of(result.analyte()))
                    && counts(result)) {
                parts.byAnalyte().put(result.analyte(), result);
            }
        }
    }

    private void enter(Measurement row) {
        Peak peak = row.peak();
        boolean ofDrug = drug.equalsIgnoreCase(peak.analyte());
        if (ofDrug || (peak.analyte() != null && Impurities.isImpurity(method.of(peak.analyte())))) {
            bySample.computeIfAbsent(peak.sample(), sample -> new SampleParts(sample, new LinkedHashMap<>()));
        }
        if (peak.sampleNamed()) {
            named.add(peak.sample());
        }
        listsDrug |= ofDrug;
        if (ofDrug && row.raw() > 0) {
            withDrug.add(peak.sample());
        }
    }

    private static boolean counts(Result result) {
        return result.status() == Status.FAILED
                || result.flags().stream().noneMatch(flag -> flag.code().equals(Impurities.DISREGARDED.code()));
    }

    public List<Outcome> totals() {
        return bySample.values().stream()
                .map(parts -> sum(
                        Impurities.TOTAL, parts, List.copyOf(parts.byAnalyte().keySet())))
                .toList();
    }

    public List<Outcome> largestUnspecified() {
        return bySample.values().stream()
                .map(parts -> sum(Impurities.LARGEST, parts, largest(parts)))
                .toList();
    }

    /** A peak that has no value may be the largest, so it comes first. */
    private static List<String> largest(SampleParts parts) {
        return parts.byAnalyte().values().stream()
                .filter(result -> Impurities.isUnspecified(result.analyte()))
                .max(Comparator.comparingDouble(result -> Objects.requireNonNullElse(
                        result.value(), Objects.requireNonNullElse(result.limit(), Double.POSITIVE_INFINITY))))
                .map(Result::analyte)
                .stream()
                .toList();
    }

    private Outcome sum(String name, SampleParts parts, List<String> names) {
        Outcome outcome = names.isEmpty()
                ? nothing(name, parts.sample())
                : new SumOfParts(new SumKeys("impurities", name, names), method).sum(names, parts);
        if (listsDrug && !withDrug.contains(parts.sample())) {
            outcome.flags().add(Finding.warning("NO_MAIN_PEAK", Release.V1_2), QuantException.quote(drug));
        }
        return outcome;
    }

    /** To find nothing means something only if the standard is sound. */
    private Outcome nothing(String name, String sample) {
        Outcome outcome = new Outcome(sample, named.contains(sample), name, Result.Technique.SUM, 1);
        Status status = curves.stream()
                .map(Calibration::status)
                .max(Comparator.naturalOrder())
                .orElse(Status.FAILED);
        if (status == Status.FAILED) {
            outcome.flags().add(Finding.failure("NO_SUM__NO_STANDARD", Release.V1_2), QuantException.quote(drug));
            return outcome;
        }
        if (status == Status.WARNING) {
            outcome.flags()
                    .add(Finding.warning("PART_HAS_WARNING__STANDARD", Release.V1_2), QuantException.quote(drug));
        }
        String unit = method.common().find(AmountKeys.RESULT_UNIT);
        outcome.settleUnit(unit == null ? curves.get(0).unit() : unit);
        double limit = Impurities.disregardLimit(method.common());
        if (limit > 0) {
            outcome.bounded(Result.Qualifier.BELOW, limit);
        } else {
            outcome.measured(new Estimate(0, null, null), Double.POSITIVE_INFINITY);
        }
        return outcome;
    }
}
