package org.quantlims.internal.service.policy;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/**
 * The results of a run's quality controls, for a LIMS that keeps them.
 *
 * <p>A control has the same name in every run, and would each time correct the last. So each injection gets a sample name of its own,
 * from its time, or else from its export and its place in that.
 *
 * @param samples those names, of the excluded injections too
 */
public record ControlResults(List<ReportedResult> results, Set<String> samples) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);
    private static final MathContext DIGITS = new MathContext(4);

    /** Returns the controls of a run, whose export has a hash. */
    public static ControlResults of(RunResult run, String exportHash) {
        Map<Integer, String> names = names(run.provenance().rows(), exportHash);
        List<ReportedResult> results = new ArrayList<>();
        for (Calibration curve : run.calibrations()) {
            curve.qcs().stream()
                    .flatMap(level -> level.injections().stream())
                    .filter(qc -> qc.found() != null && names.containsKey(qc.row()))
                    .forEach(qc -> results.add(result(
                            requireNonNull(names.get(qc.row())),
                            curve,
                            requireNonNull(qc.found()),
                            run.provenance()
                                    .rows()
                                    .get(requireNonNull(qc.row()))
                                    .peak())));
        }
        return new ControlResults(results, Set.copyOf(names.values()));
    }

    /** Returns the sample name of each control's injection, by its row. */
    private static Map<Integer, String> names(List<Provenance.Use> rows, String exportHash) {
        Map<Integer, String> names = new HashMap<>();
        Map<ResultKey, Integer> seen = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            Peak peak = rows.get(row).peak();
            if (peak.role() == Role.QC && peak.sampleNamed()) {
                LocalDateTime acquired = peak.time(Column.ACQUIRED);
                String name =
                        peak.sample() + "." + (acquired == null ? exportHash.substring(0, 8) : TIME.format(acquired));
                int count = seen.merge(new ResultKey(name, requireNonNullElse(peak.analyte(), "")), 1, Integer::sum);
                names.put(row, count == 1 ? name : name + "." + count);
            }
        }
        return names;
    }

    /** A control that missed its limits goes as it is, since the LIMS's own chart needs it most. */
    private static ReportedResult result(String sample, Calibration curve, double found, Peak peak) {
        BigDecimal number = BigDecimal.valueOf(found).round(DIGITS);
        return new ReportedResult(
                sample,
                true,
                curve.analyte(),
                Result.Technique.CALIBRATION,
                Status.OK,
                new Figures(null, number.toPlainString(), curve.unit(), null, null, null),
                null,
                null,
                List.of(),
                Specimen.ofControl(peak));
    }
}
