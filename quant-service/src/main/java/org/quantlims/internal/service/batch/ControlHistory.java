package org.quantlims.internal.service.batch;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Control;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.policy.ControlRules;
import org.quantlims.internal.service.policy.ControlValue;
import org.quantlims.internal.service.store.Controls;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Enters a revision's controls among those of earlier runs, and finds the analytes for which they break a rule together. */
final class ControlHistory {
    /** Far more than the longest rule needs, since an injection may have come in several batches. */
    private static final int LOOK_BACK = 200;

    private ControlHistory() {}

    /** Returns the analytes whose results are to be held. */
    static Set<String> enter(Transaction transaction, StoredBatch batch, @Nullable InboxConfig inbox, RunResult run) {
        Controls controls = transaction.controls();
        controls.forget(batch.number());
        String arrival = LocalDateTime.ofInstant(
                        batch.received(), transaction.now().getOffset())
                .toString();
        Map<Controls.Chart, String> latest = new LinkedHashMap<>();
        Map<List<?>, Integer> alike = new HashMap<>();
        for (Calibration curve : run.calibrations()) {
            long results = curve.controls().isEmpty()
                    ? 0
                    : run.results().stream()
                            .filter(result -> result.preferred()
                                    && result.analyte().equals(curve.analyte())
                                    && (inbox == null || inbox.sends(result.sample())))
                            .count();
            for (Control control : curve.controls()) {
                if (control.z() == null || control.found() == null || control.row() == null) {
                    continue;
                }
                Peak peak = run.provenance().rows().get(control.row()).peak();
                LocalDateTime acquired = peak.time(Column.ACQUIRED);
                Controls.Chart chart =
                        new Controls.Chart(inbox == null ? "" : inbox.key(), curve.analyte(), control.name());
                String injection = acquired != null
                        ? acquired.toString()
                        : peak.area() + " " + peak.height() + " " + peak.isArea();
                ControlValue value = new ControlValue(
                        batch.number(),
                        injection + " #" + alike.merge(List.of(chart, injection), 1, Integer::sum),
                        acquired == null ? arrival : acquired.toString(),
                        requireNonNullElse(control.lot(), ""),
                        control.mean(),
                        control.sd(),
                        control.found(),
                        control.z(),
                        curve.controlRules());
                controls.add(chart, value, results);
                latest.merge(chart, value.time(), BinaryOperator.maxBy(Comparator.naturalOrder()));
            }
        }
        return latest.entrySet().stream()
                .filter(chart -> ControlRules.isBrokenAcrossRuns(
                        controls.values(chart.getKey(), chart.getValue(), LOOK_BACK), batch.number()))
                .map(chart -> chart.getKey().analyte())
                .collect(Collectors.toSet());
    }
}
