package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Status;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.batch.Edit;

/** Fits one analyte's standards with each model and weight, for an analyst to choose from. */
public final class Fits {
    public static final List<String> MODELS = List.of("linear", "origin", "quadratic", "quadratic-origin");
    public static final List<String> WEIGHTS = List.of("none", "1/x", "1/x2");

    private final Quant quant;

    /** How many standards and QCs read back within their limits under one fit. */
    public record Fit(
            String model,
            String weight,
            long standardsPassed,
            long standards,
            long qcsPassed,
            long qcs,
            boolean failed) {}

    @Inject
    Fits(Quant quant) {
        this.quant = quant;
    }

    /** Returns the fits by model, and then by weight. */
    public List<Fit> of(Computed computed, Calibration curve) {
        List<Fit> fits = new ArrayList<>();
        Batch all = requireNonNull(computed.peaks());
        Batch own = all.withPeaks(all.peaks().stream()
                .filter(peak -> peak.analyte() == null
                        || peak.isInternalStandard()
                        || peak.analyte().equals(curve.analyte())
                        || peak.analyte().equals(curve.curveOf()))
                .toList());
        // Other analytes only cost time, unless the method cannot do without them.
        Batch peaks = fit(own, requireNonNull(computed.method()), curve) == null ? all : own;
        for (String model : MODELS) {
            for (String weight : WEIGHTS) {
                fits.add(count(model, weight, tryFit(peaks, computed, curve, model, weight)));
            }
        }
        return fits;
    }

    /** Returns the edit that gives an analyte a model and a weight. */
    public static Edit choose(OpenBatch open, Calibration curve, String model, String weight) {
        String entry = entryOf(open.computed(), curve);
        String method =
                MethodEdits.with(open.edit().method(), List.of("analytes", entry, "calibration", "model"), model);
        return new Edit(
                open.edit().sheet(),
                MethodEdits.with(method, List.of("analytes", entry, "calibration", "weight"), weight));
    }

    private static String entryOf(Computed computed, Calibration curve) {
        return MethodEdits.entryOf(
                requireNonNull(computed.method()).asMap(),
                curve.analyte(),
                requireNonNull(computed.run()).calibrations().stream()
                        .map(Calibration::analyte)
                        .toList());
    }

    private @Nullable Calibration tryFit(
            Batch peaks, Computed computed, Calibration curve, String model, String weight) {
        Method method = requireNonNull(computed.method());
        String keys = "analytes." + entryOf(computed, curve) + ".calibration.";
        try {
            return fit(peaks, method.with(keys + "model", model).with(keys + "weight", weight), curve);
        } catch (QuantException e) {
            return null;
        }
    }

    private @Nullable Calibration fit(Batch peaks, Method method, Calibration like) {
        try {
            return quant.run(peaks, method).calibrations().stream()
                    .filter(curve ->
                            curve.analyte().equals(like.analyte()) && Objects.equals(curve.batch(), like.batch()))
                    .findFirst()
                    .orElse(null);
        } catch (QuantException e) {
            return null;
        }
    }

    private static Fit count(String model, String weight, @Nullable Calibration curve) {
        if (curve == null || curve.curve() == null) {
            return new Fit(model, weight, 0, 0, 0, 0, true);
        }
        List<Calibration.Check> standards = curve.standards().stream()
                .filter(check -> check.used() && check.nominal() > 0)
                .toList();
        List<Calibration.Check> qcs = curve.qcs().stream()
                .filter(level -> level.experiment() == null)
                .flatMap(level -> level.injections().stream())
                .toList();
        return new Fit(
                model,
                weight,
                standards.stream().filter(Calibration.Check::passed).count(),
                standards.size(),
                qcs.stream().filter(Calibration.Check::passed).count(),
                qcs.size(),
                curve.status() == Status.FAILED);
    }
}
