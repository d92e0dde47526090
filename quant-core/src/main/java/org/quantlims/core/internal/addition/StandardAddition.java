package org.quantlims.core.internal.addition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.InputLimit;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.method.Settings;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.rows.Analyte;
import org.quantlims.core.internal.rows.Basis;
import org.quantlims.core.internal.rows.Defect;
import org.quantlims.core.internal.rows.Injection;

/** Quantifies the series of one analyte. */
public final class StandardAddition {
    private final Analyte analyte;
    private final Settings settings;
    private final Messages messages;
    private final List<Injection> solvent = new ArrayList<>();
    private final Flags solventFlags;
    private final @Nullable String solventUnit;

    public StandardAddition(Analyte analyte, Messages messages) {
        this.analyte = analyte;
        this.settings = analyte.settings();
        this.messages = messages;
        for (Injection row : analyte.withRole(Role.STANDARD)) {
            if (!row.isExcluded() && row.defect() == null && row.conc() > 0 && row.raw() > 0) {
                solvent.add(row);
            }
        }
        solvent.sort(Comparator.comparingDouble(Injection::conc).thenComparingDouble(Injection::raw));
        solventFlags = new Flags(messages);
        solventUnit = analyte.unitOf(solvent, null, solventFlags);
    }

    /** Quantifies the {@code addition} rows of one sample. */
    public Outcome quantify(List<Injection> rows) {
        Outcome outcome = Outcome.of(rows, analyte.name(), Result.Technique.ADDITION, messages);
        Series all = series(rows, outcome);
        if (outcome.flags().failed()) {
            return outcome;
        }
        AdditionLine line = fit(all);
        SuspectInjection suspect = line == null ? null : SuspectInjection.find(all, line);
        Estimates estimates = Estimates.of(all, line, settings);
        Addition.Suspect named = null;
        if (suspect != null) {
            Series rest = all.without(suspect.index());
            Estimates without = Estimates.of(rest, fit(rest), settings);
            named = name(suspect, all, without, outcome);
            estimates = named.excluded() ? without : estimates;
        }
        if (estimates == null) {
            outcome.flags().add(Finding.NO_RESPONSE_TO_ADDITION);
            return outcome;
        }
        RecoveryMatrix matrix = RecoveryMatrix.of(estimates, solvent);
        Addition.Recovery recovery = null;
        if (matrix != null) {
            recovery = matrix.recovery(settings);
            solvent.forEach(Injection::use);
        }
        outcome.addition(new Addition(
                settings.addition().estimator(),
                estimates.series.size(),
                estimates.pairSummary,
                estimates.pairwise,
                estimates.regression,
                estimates.quadratic,
                recovery,
                named,
                new SeriesDetail(all, suspect == null ? -1 : suspect.index(), estimates, matrix, settings)));
        report(estimates, outcome);
        AdditionChecks.shape(estimates, settings.addition().estimator(), outcome);
        AdditionChecks.notes(estimates, recovery, outcome.flags());
        return outcome;
    }

    private Series series(List<Injection> rows, Outcome outcome) {
        Flags flags = outcome.flags();
        List<Injection> admitted = analyte.admit(rows, flags);
        if (admitted.size() > InputLimit.SERIES_INJECTIONS.max()) {
            throw InputLimit.SERIES_INJECTIONS.refusal(
                    admitted.get(0).peak().file() + ", sample " + QuantException.quote(outcome.sample()));
        }
        flags.addAll(analyte.failures());
        flags.addAll(solventFlags.list());
        outcome.unit(analyte.unitOf(admitted, solventUnit, flags));
        Basis basis = Basis.of(admitted);
        List<Injection> usable = new ArrayList<>();
        boolean oneDilution = true;
        for (Injection row : admitted) {
            oneDilution &= row.dilution() == outcome.dilution();
            Defect defect = basis.defectOfKnown(row);
            if (defect == null) {
                usable.add(row);
            } else if (defect == Defect.NO_PEAK) {
                defect.leaveOut(row, flags);
            } else {
                defect.fail(row, flags);
            }
        }
        Series series = new Series(usable, basis);
        if (!oneDilution) {
            flags.add(Finding.MIXED_DILUTIONS);
        }
        if (series.levels() < 2 && !flags.failed()) {
            flags.add(Finding.TOO_FEW_LEVELS, series.levels());
        }
        return series;
    }

    private @Nullable AdditionLine fit(Series series) {
        return AdditionLine.fit(
                series.added, series.response, settings.addition().noisePower());
    }

    private Addition.Suspect name(SuspectInjection suspect, Series all, @Nullable Estimates without, Outcome outcome) {
        Injection row = all.rows.get(suspect.index());
        Estimate other = without == null ? null : without.by(settings.addition().estimator());
        boolean exclude = settings.addition().excludeSuspect();
        String injection = row.peak().injection();
        String place = (injection == null ? "" : QuantException.quote(injection) + ", ") + messages.place(row.peak());
        if (exclude) {
            row.leaveOut("suspect injection");
            outcome.flags().add(Finding.SUSPECT_INJECTION__EXCLUDED, row.conc(), place);
        } else if (other == null) {
            outcome.flags().add(Finding.SUSPECT_INJECTION__NO_VALUE, row.conc(), place);
        } else {
            outcome.flags().add(Finding.SUSPECT_INJECTION, row.conc(), place, other.value() * outcome.dilution());
        }
        return new Addition.Suspect(
                row.peak(), suspect.statistic(), suspect.critical(), other == null ? null : other.value(), exclude);
    }

    private void report(Estimates estimates, Outcome outcome) {
        Flags flags = outcome.flags();
        String estimator = settings.addition().estimator();
        Estimate estimate = estimates.by(estimator);
        if (estimate == null) {
            flags.add(estimates.parabola == null ? Finding.TOO_FEW_LEVELS__QUADRATIC : Finding.NO_ROOT__ADDITION);
            return;
        }
        outcome.measured(estimate, estimates.degreesOfFreedom(estimator));
        Interval interval = estimate.interval();
        if ((interval == null ? estimate.value() : interval.high()) <= 0) {
            flags.add(Finding.NEGATIVE_RESULT, estimate.value() * outcome.dilution());
        } else if (interval == null) {
            flags.add(Finding.NO_INTERVAL);
        }
        outcome.boundIfNotAboveZero();
        AdditionChecks.design(estimates.series, estimate.value(), flags);
    }
}
