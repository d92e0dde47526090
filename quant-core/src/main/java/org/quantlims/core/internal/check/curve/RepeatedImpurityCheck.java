package org.quantlims.core.internal.check.curve;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.calibration.Plates;
import org.quantlims.core.internal.calibration.Reading;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.Check;
import org.quantlims.core.internal.check.Findings;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.Impurities;
import org.quantlims.core.internal.sequence.Measurement;

/** Whether an impurity that counts is in each of its sample's injections. One that lacks the peak has no row to show it. */
final class RepeatedImpurityCheck implements Check {
    private static final Finding NOT_REPEATED = Finding.warning("PEAK_NOT_REPEATED", Release.V1_2);

    @Override
    public boolean appliesTo(AnalyteRun run) {
        return Impurities.isImpurity(run.method()) && run.isCalibrated();
    }

    @Override
    public void examine(AnalyteRun run, Findings findings) {
        String drug = run.method().get(CalibrationKeys.CURVE_OF);
        Map<List<?>, Long> injections = run.sequence().analytes().stream()
                .filter(analyte -> analyte.name().equals(drug))
                .flatMap(analyte -> analyte.withRole(Role.UNKNOWN).stream())
                .filter(row -> !row.isExcluded())
                .collect(Collectors.groupingBy(RepeatedImpurityCheck::solution, Collectors.counting()));
        Map<List<?>, Long> own = run.analyte().withRole(Role.UNKNOWN).stream()
                .collect(Collectors.groupingBy(RepeatedImpurityCheck::solution, Collectors.counting()));
        for (Reading reading : run.readings()) {
            List<?> solution = solution(reading.peaks().get(0));
            long found = own.getOrDefault(solution, 0L);
            long all = injections.getOrDefault(solution, 0L);
            if (found < all) {
                findings.flag(reading.outcome(), NOT_REPEATED, found, all);
            }
        }
    }

    private static List<?> solution(Measurement row) {
        return List.of(row.peak().sample(), row.dilution(), Plates.of(row));
    }
}
