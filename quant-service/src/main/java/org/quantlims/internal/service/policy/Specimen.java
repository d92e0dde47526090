package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * @param ambiguous whether the sample's rows differ in patient, order or time of collection
 */
public record Specimen(
        @Nullable String patient,
        @Nullable String order,
        @Nullable String collected,
        @Nullable String acquired,
        @Nullable Long peaks,
        boolean ambiguous) {
    public static final Specimen UNKNOWN = new Specimen(null, null, null, null, null, false);

    /** Returns, for a run, the specimen of each of its results. */
    static Function<Result, Specimen> of(RunResult run) {
        Map<String, Specimen> samples = new HashMap<>();
        Map<List<String>, Specimen> analytes = new HashMap<>();
        for (Provenance.Use row : run.provenance().rows()) {
            Peak peak = row.peak();
            if (peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION) {
                Specimen one = of(peak, row.leftOut() == null);
                samples.merge(peak.sample(), one, Specimen::plus);
                analytes.merge(
                        List.of(peak.sample(), Objects.requireNonNullElse(peak.analyte(), "")), one, Specimen::plus);
            }
        }
        return result -> {
            Specimen sample = samples.getOrDefault(result.sample(), UNKNOWN);
            Specimen own = analytes.getOrDefault(List.of(result.sample(), result.analyte()), sample);
            return new Specimen(
                    sample.patient, sample.order, sample.collected, own.acquired, own.peaks, sample.ambiguous);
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

    private static Specimen of(Peak peak, boolean used) {
        long peaks = 0;
        for (Column column : List.of(Column.AREA, Column.HEIGHT, Column.IS_AREA)) {
            Double number = peak.number(column);
            peaks = Long.rotateLeft(
                    (peaks ^ (number == null ? 0 : Double.doubleToLongBits(number))) * 0x9E3779B97F4A7C15L, 31);
        }
        String acquired = used ? text(peak.time(Column.ACQUIRED)) : null;
        return peak.exclude() != null
                ? new Specimen(null, null, null, acquired, peaks, false)
                : new Specimen(
                        peak.text(Column.PATIENT),
                        peak.text(Column.ORDER),
                        text(peak.time(Column.COLLECTED)),
                        acquired,
                        peaks,
                        false);
    }

    private Specimen plus(Specimen row) {
        Specimen both = over(row);
        return new Specimen(
                both.patient,
                both.order,
                both.collected,
                acquired == null || isBefore(row) ? row.acquired : acquired,
                requireNonNull(peaks) + requireNonNull(row.peaks),
                ambiguous || contradicts(row) || differ(collected, row.collected));
    }

    /** Returns this with its gaps filled from what was said before, since a rerun often comes without a sheet. */
    public Specimen over(Specimen before) {
        return new Specimen(
                patient == null ? before.patient : patient,
                order == null ? before.order : order,
                collected == null ? before.collected : collected,
                acquired,
                peaks,
                ambiguous);
    }

    /** Returns this injection as one of another specimen. */
    public Specimen belongingTo(Specimen whose) {
        return new Specimen(whose.patient, whose.order, whose.collected, acquired, peaks, ambiguous);
    }

    /** Returns whether the two name different patients or orders. */
    public boolean contradicts(Specimen other) {
        return differ(patient, other.patient) || differ(order, other.order);
    }

    /** Returns whether a receiver that has been told the other would learn something of the sample from this. */
    boolean addsTo(Specimen other) {
        return !over(other).equals(belongingTo(other));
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
        builder.patient(patient).order(order).collected(time(collected)).acquired(time(acquired));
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
