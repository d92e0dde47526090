package org.quantlims.core.internal.check.series;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.addition.QuantifiedSeries;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.check.SeriesCheck;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.ResponseScale;
import org.quantlims.core.internal.sequence.SpikeVolumes;

/** Whether the volumes of a series' portions were applied, and can be what was meant. */
final class VolumesCheck implements SeriesCheck {
    private static final Finding INCOMPLETE = Finding.warning("VOLUMES_IN_DOUBT__INCOMPLETE", Release.V1_1);
    private static final Finding SAMPLE_VARIES = Finding.warning("VOLUMES_IN_DOUBT__SAMPLE", Release.V1_1);
    private static final Finding SHRUNK = Finding.warning("VOLUMES_IN_DOUBT__FINAL", Release.V1_1);
    private static final Finding TWICE = Finding.warning("VOLUMES_IN_DOUBT__TWICE", Release.V1_1);

    /** Volumes that differ by less than this share change nothing that matters. */
    private static final double CLOSE = 0.01;

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.series().stream()
                .anyMatch(series -> isSpikedByVolume(series.outcome().rows()));
    }

    private static boolean isSpikedByVolume(List<Measurement> rows) {
        for (Measurement row : rows) {
            if (row.peak().number(Column.SPIKE_VOLUME) != null) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void examine(QuantifiedSeries series, Findings findings) {
        Outcome outcome = series.outcome();
        if (!isSpikedByVolume(outcome.rows())) {
            return;
        }
        List<Measurement> rows = series.estimates().series.rows();
        ResponseScale responses = series.estimates().series.responses;
        if (!SpikeVolumes.areComplete(rows)) {
            if (!responses.internal()) {
                findings.flag(outcome, INCOMPLETE);
            }
            return;
        }
        List<Peak> peaks = rows.stream().map(Measurement::peak).toList();
        DoubleSummaryStatistics taken = peaks.stream()
                .mapToDouble(peak -> requireNonNull(peak.number(Column.SAMPLE_VOLUME)))
                .summaryStatistics();
        if (responses.internal() && !responses.internalConc() && taken.getMax() > (1 + CLOSE) * taken.getMin()) {
            findings.flag(outcome, SAMPLE_VARIES, taken.getMin(), taken.getMax());
        }
        if (!responses.internal()
                && peaks.stream()
                        .anyMatch(peak -> SpikeVolumes.dilution(peak) < (1 - CLOSE) * SpikeVolumes.mixed(peak))) {
            findings.flag(outcome, SHRUNK);
        }
        if (outcome.dilution() != 1
                && peaks.stream()
                        .allMatch(peak -> Math.abs(SpikeVolumes.dilution(peak) / outcome.dilution() - 1) < CLOSE)) {
            findings.flag(outcome, TWICE, outcome.dilution());
        }
    }
}
