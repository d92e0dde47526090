package org.quantlims.core.internal.check.series;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Result;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.outcome.Outcome;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether an unknown was made up to a volume that nothing applies. Only an addition's volumes enter a figure. */
final class UnknownVolumesCheck implements Check {
    private static final Finding IGNORED = Finding.warning("VOLUMES_IN_DOUBT__UNKNOWN", Release.V1_1);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return run.calibrator() != null && run.sequence().has(Column.FINAL_VOLUME);
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        Set<List<?>> ofStandards =
                run.rows(Role.STANDARD).stream().map(row -> volumes(row.peak())).collect(Collectors.toSet());
        for (Outcome outcome : run.outcomes()) {
            if (outcome.technique() == Result.Technique.CALIBRATION
                    && outcome.rows().stream()
                            .anyMatch(row -> isMadeUp(row) && !ofStandards.contains(volumes(row.peak())))) {
                findings.flag(outcome, IGNORED);
            }
        }
    }

    /** An internal standard is diluted with the analyte, and a dilution that is given answers the question. */
    private static boolean isMadeUp(Measurement row) {
        Peak peak = row.peak();
        Double taken = peak.number(Column.SAMPLE_VOLUME);
        Double whole = peak.number(Column.FINAL_VOLUME);
        return taken != null
                && whole != null
                && peak.dilution() == null
                && !row.wantsInternal()
                && !(taken.equals(whole)
                        && Objects.equals(
                                peak.units().get(Column.SAMPLE_VOLUME),
                                peak.units().get(Column.FINAL_VOLUME)));
    }

    private static List<?> volumes(Peak peak) {
        return Arrays.asList(peak.number(Column.SAMPLE_VOLUME), peak.number(Column.FINAL_VOLUME));
    }
}
