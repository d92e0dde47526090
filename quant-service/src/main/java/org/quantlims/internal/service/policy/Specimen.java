package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/**
 * What the rows behind a result say of its sample. The store keeps it as it is declared here.
 *
 * @param collected a local time in ISO 8601
 * @param acquired the time of the last injection that was used
 * @param peaks a hash of the areas and heights, by which the same measurement is known in another file
 * @param ambiguous whether the sample's rows differ in patient or time of collection, or this analyte's in their order
 * @param references those of its order; null unless a source of orders gave that
 * @param control the name of the control that it is an injection of; null for a sample
 */
public record Specimen(
        @Nullable String patient,
        @Nullable String order,
        @Nullable String collected,
        @Nullable String acquired,
        @Nullable Long peaks,
        boolean ambiguous,
        @Nullable Map<String, String> references,
        @Nullable String control) {
    public static final Specimen UNKNOWN = new Specimen(null, null, null, null, null, false, null, null);

    /** Returns, for a run, the specimen of each of its results. */
    static Function<Result, Specimen> of(RunResult run) {
        Map<String, Specimen> samples = new HashMap<>();
        Map<String, Set<String>> orders = new HashMap<>();
        Map<List<String>, Specimen> analytes = new HashMap<>();
        for (Provenance.Use row : run.provenance().rows()) {
            Peak peak = row.peak();
            if (peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION) {
                Specimen one = of(peak, row.leftOut() == null);
                samples.merge(peak.sample(), one.under(null, null), Specimen::plus);
                if (one.order != null) {
                    orders.computeIfAbsent(peak.sample(), sample -> new HashSet<>())
                            .add(one.order);
                }
                analytes.merge(
                        List.of(peak.sample(), Objects.requireNonNullElse(peak.analyte(), "")), one, Specimen::plus);
            }
        }
        return result -> {
            Specimen sample = samples.getOrDefault(result.sample(), UNKNOWN);
            Specimen own = analytes.getOrDefault(List.of(result.sample(), result.analyte()), sample);
            // A test that names no order takes its sample's, which is only clear if the sample has one.
            Set<String> meant = own.order != null ? Set.of(own.order) : orders.getOrDefault(result.sample(), Set.of());
            return new Specimen(
                    sample.patient,
                    meant.size() == 1 ? meant.iterator().next() : null,
                    sample.collected,
                    own.acquired,
                    own.peaks,
                    sample.ambiguous || own.ambiguous || meant.size() > 1,
                    null,
                    null);
        };
    }

    /** Returns the injections of samples that a person has excluded, by sample and analyte. */
    public static Map<ResultKey, Specimen> excluded(RunResult run) {
        Map<ResultKey, Specimen> excluded = new LinkedHashMap<>();
        for (Provenance.Use row : run.provenance().rows()) {
            Peak peak = row.peak();
            if (peak.exclude() != null
                    && peak.sampleNamed()
                    && (peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION)) {
                excluded.merge(
                        new ResultKey(peak.sample(), Objects.requireNonNullElse(peak.analyte(), "")),
                        of(peak, true),
                        Specimen::plus);
            }
        }
        return excluded;
    }

    static Specimen ofControl(Peak peak) {
        Specimen row = of(peak, true);
        return new Specimen(null, null, null, row.acquired, row.peaks, false, null, peak.sample());
    }

    private static Specimen of(Peak peak, boolean used) {
        long peaks = 0;
        for (Column column : List.of(Column.AREA, Column.HEIGHT, Column.IS_AREA)) {
            Double number = peak.number(column);
            peaks = Long.rotateLeft(
                    (peaks ^ (number == null ? 0 : Double.doubleToLongBits(number))) * 0x9E3779B97F4A7C15L, 31);
        }
        String acquired = used ? text(peak.time(Column.ACQUIRED)) : null;
        return peak.exclude() != null
                ? new Specimen(null, null, null, acquired, peaks, false, null, null)
                : new Specimen(
                        peak.text(Column.PATIENT),
                        peak.text(Column.ORDER),
                        text(peak.time(Column.COLLECTED)),
                        acquired,
                        peaks,
                        false,
                        null,
                        null);
    }

    private Specimen plus(Specimen row) {
        Specimen both = over(row);
        return new Specimen(
                both.patient,
                both.order,
                both.collected,
                acquired == null || isBefore(row) ? row.acquired : acquired,
                requireNonNull(peaks) + requireNonNull(row.peaks),
                ambiguous || contradicts(row) || differ(collected, row.collected),
                null,
                null);
    }

    /** Returns this with its gaps filled from what was said before, since a rerun often comes without a sheet. */
    public Specimen over(Specimen before) {
        return new Specimen(
                patient == null ? before.patient : patient,
                order == null ? before.order : order,
                collected == null ? before.collected : collected,
                acquired,
                peaks,
                ambiguous,
                references == null ? before.references : references,
                control);
    }

    /** Returns this with the patient, order and time that the LIMS has. The sheet fills what the LIMS leaves open. */
    Specimen orderedBy(OrderedTest test) {
        return new Specimen(
                        test.patient(),
                        test.order(),
                        test.collected(),
                        acquired,
                        peaks,
                        ambiguous,
                        test.references(),
                        null)
                .over(this);
    }

    /** Returns this as it corrects a result that went with an order. It still contradicts that one if its sheet names another order. */
    Specimen correcting(Specimen sent) {
        return new Specimen(patient, order, null, acquired, peaks, ambiguous, null, null)
                .over(sent)
                .over(this);
    }

    Specimen under(@Nullable String otherOrder, @Nullable Map<String, String> itsReferences) {
        return new Specimen(patient, otherOrder, collected, acquired, peaks, ambiguous, itsReferences, control);
    }

    /** Returns this test as a part of a sample's report, whose patient and time it takes. It keeps an order of its own. */
    public Specimen belongingTo(Specimen whose) {
        boolean ordered = order != null || references != null;
        return new Specimen(
                whose.patient,
                ordered ? order : whose.order,
                whose.collected,
                acquired,
                peaks,
                ambiguous,
                references,
                control);
    }

    /** Returns what the tests of one sample have in common: its patient and time, and an order if they name just one. Later ones count first. */
    public static Specimen common(List<Specimen> tests) {
        Specimen all = tests.stream().reduce(UNKNOWN, (before, next) -> next.over(before));
        boolean oneOrder = tests.stream().noneMatch(test -> differ(test.order, all.order));
        return all.under(oneOrder ? all.order : null, null);
    }

    /** Returns whether the two name different patients or orders. */
    public boolean contradicts(Specimen other) {
        return differ(patient, other.patient) || differ(order, other.order);
    }

    /** Returns whether a receiver that has been told the other would learn something of the sample from this. */
    boolean addsTo(Specimen other) {
        return adds(patient, other.patient) || adds(order, other.order) || adds(collected, other.collected);
    }

    /** Returns whether it is known to have been injected before the other. */
    public boolean isBefore(Specimen other) {
        return acquired != null
                && other.acquired != null
                && LocalDateTime.parse(acquired).isBefore(LocalDateTime.parse(other.acquired));
    }

    /** Returns what is the same only for the same injections, whatever they are named; null if their time is not known. */
    @Nullable
    String injections() {
        return acquired == null ? null : acquired + " " + peaks;
    }

    /** Returns whether the two have the same peaks, and are not known to be different injections. */
    public boolean isMeasurementOf(Specimen other) {
        return peaks != null && peaks.equals(other.peaks) && !differ(acquired, other.acquired);
    }

    public void describe(Observation.Builder builder) {
        builder.patient(patient)
                .order(order)
                .collected(time(collected))
                .acquired(time(acquired))
                .references(references == null ? Map.of() : references)
                .control(control);
    }

    private static boolean adds(@Nullable String now, @Nullable String before) {
        return now != null && !now.equals(before);
    }

    private static boolean differ(@Nullable String one, @Nullable String other) {
        return one != null && other != null && !one.equals(other);
    }

    private static @Nullable String text(@Nullable LocalDateTime time) {
        return time == null ? null : time.toString();
    }

    private static @Nullable LocalDateTime time(@Nullable String text) {
        return text == null ? null : LocalDateTime.parse(text);
    }
}
