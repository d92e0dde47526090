package org.quantlims.core.internal.sequence;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;

/**
 * The names that stand for more than one sample, since their rows differ in patient or in time of collection. An empty
 * cell differs from nothing. Where it could belong to either sample, its row joins neither. Excluded rows do not count.
 */
public final class SharedNames {
    private final Set<String> ofSeveralPatients = new HashSet<>();
    private final Set<Specimen> collectedSeveralTimes = new HashSet<>();
    private final Set<String> shared = new HashSet<>();

    /** A sample's name, with as much as it takes to tell it from others of that name. */
    public record Specimen(
            String name, @Nullable String patient, @Nullable LocalDateTime collected) {}

    SharedNames(List<Measurement> rows) {
        List<Peak> timed = new ArrayList<>();
        Map<String, String> patients = new HashMap<>();
        for (Measurement row : rows) {
            Peak peak = row.peak();
            if (row.isExcluded() || (peak.role() != Role.UNKNOWN && peak.role() != Role.ADDITION)) {
                continue;
            }
            String patient = peak.text(Column.PATIENT);
            if (patient != null && !patient.equals(patients.computeIfAbsent(peak.sample(), first -> patient))) {
                ofSeveralPatients.add(peak.sample());
                shared.add(peak.sample());
            }
            if (peak.time(Column.COLLECTED) != null) {
                timed.add(peak);
            }
        }
        Map<Specimen, LocalDateTime> times = new HashMap<>();
        for (Peak peak : timed) {
            LocalDateTime collected = peak.time(Column.COLLECTED);
            LocalDateTime first = times.putIfAbsent(byPatient(peak), collected);
            if (first != null && !first.equals(collected)) {
                collectedSeveralTimes.add(byPatient(peak));
                shared.add(peak.sample());
            }
        }
    }

    public boolean contains(String name) {
        return shared.contains(name);
    }

    /** Returns what two rows have in common only if they may be pooled. For most that is just the sample's name. */
    public Object poolingKey(Peak peak) {
        return contains(peak.sample()) ? specimenOf(peak) : peak.sample();
    }

    public Specimen specimenOf(Peak peak) {
        Specimen specimen = byPatient(peak);
        return collectedSeveralTimes.contains(specimen)
                ? new Specimen(specimen.name, specimen.patient, peak.time(Column.COLLECTED))
                : specimen;
    }

    private Specimen byPatient(Peak peak) {
        return new Specimen(
                peak.sample(), ofSeveralPatients.contains(peak.sample()) ? peak.text(Column.PATIENT) : null, null);
    }
}
