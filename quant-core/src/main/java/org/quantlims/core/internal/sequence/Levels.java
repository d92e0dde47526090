package org.quantlims.core.internal.sequence;

import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.InputKeys;

/** Gives standards, QCs and additions the concentrations that the method has for their levels. */
final class Levels {
    private Levels() {}

    static Batch fill(Batch batch, CheckedMethod method) {
        if (method.all().noneMatch(own -> own.isGiven(InputKeys.LEVELS))) {
            return batch;
        }
        IdentityHashMap<AnalyteMethod, Map<String, Double>> inAnyCase = new IdentityHashMap<>();
        return batch.withPeaks(batch.peaks().stream()
                .map(peak -> {
                    String level = peak.text(Column.LEVEL);
                    Double conc = level == null || peak.analyte() == null
                            ? null
                            : inAnyCase
                                    .computeIfAbsent(method.of(peak.analyte()), Levels::of)
                                    .get(level);
                    return level == null || conc == null ? peak : filled(peak, level, conc);
                })
                .toList());
    }

    private static Map<String, Double> of(AnalyteMethod method) {
        Map<String, Double> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        levels.putAll(Objects.requireNonNullElse(method.find(InputKeys.LEVELS), Map.of()));
        return levels;
    }

    /** A row with no role becomes a standard. Data systems write a level on unknowns and blanks too, where it means nothing. */
    private static Peak filled(Peak peak, String level, double conc) {
        Peak known = peak.toBuilder().conc(conc).build();
        if (known.role() == Role.UNKNOWN || known.role() == Role.BLANK || peak.isInternalStandard()) {
            return peak;
        }
        Double own = peak.conc();
        if (own != null && Math.abs(own - conc) > 1e-9 * conc) {
            throw QuantException.input(
                    peak.place(),
                    Text.of(
                            "levels.other",
                            BigDecimal.valueOf(own),
                            QuantException.quote(level),
                            BigDecimal.valueOf(conc)));
        }
        return known;
    }
}
