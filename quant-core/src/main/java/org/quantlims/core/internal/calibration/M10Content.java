package org.quantlims.core.internal.calibration;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;

/** What ICH M10 wants a run to hold besides its standards: QCs, before and after the samples, and blanks. */
public final class M10Content {
    private static final int FEWEST_QCS = 6;
    private static final int SAMPLES_FOR_A_QC = 20;

    private M10Content() {}

    static List<Message> lacks(Analyte analyte, List<Qc> qcs) {
        List<Measurement> unknowns = analyte.withRole(Role.UNKNOWN).stream()
                .filter(row -> !row.isExcluded())
                .toList();
        long samples =
                unknowns.stream().map(row -> row.peak().sample()).distinct().count();
        long wanted = Math.max(FEWEST_QCS, (samples + SAMPLES_FOR_A_QC - 1) / SAMPLES_FOR_A_QC);
        QcCount count = QcCount.of(qcs);
        List<Message> lacks = new ArrayList<>();
        if (count.count() < wanted) {
            lacks.add(Text.of("m10.qcs", count.count(), wanted));
        }
        if (count.count() > 0 && count.duplicateLevels() < M10Acceptance.QC_LEVELS) {
            lacks.add(Text.of("m10.qcLevels", count.duplicateLevels()));
        }
        if (Blanks.ofTheRun(analyte).isEmpty()) {
            lacks.add(Text.of("m10.blank"));
        }
        List<Measurement> outside = outside(unknowns, qcs);
        if (!outside.isEmpty()) {
            lacks.add(Text.of(
                    "m10.order",
                    outside.size(),
                    QuantException.quote(outside.get(0).peak().sample())));
        }
        return lacks;
    }

    /** Returns the samples injected before the first QC or after the last. The order of rows proves nothing, only times do. */
    private static List<Measurement> outside(List<Measurement> unknowns, List<Qc> qcs) {
        List<LocalDateTime> times = qcs.stream()
                .map(qc -> qc.row().peak().time(Column.ACQUIRED))
                .filter(Objects::nonNull)
                .sorted()
                .toList();
        if (times.isEmpty() || times.size() < qcs.size()) {
            return List.of();
        }
        return unknowns.stream()
                .filter(row -> {
                    LocalDateTime time = row.peak().time(Column.ACQUIRED);
                    return time != null && (time.isBefore(times.get(0)) || time.isAfter(times.get(times.size() - 1)));
                })
                .toList();
    }

    /** Returns, for each of the run's blanks, whether it has the internal standard and so is a zero sample. */
    public static Set<Boolean> kindsOfBlank(Analyte analyte) {
        return Blanks.ofTheRun(analyte).stream()
                .map(row -> row.internal() > 0 && row.defect() == null)
                .collect(Collectors.toSet());
    }
}
