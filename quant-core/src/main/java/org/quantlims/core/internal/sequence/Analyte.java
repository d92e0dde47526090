package org.quantlims.core.internal.sequence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.ControlKeys;
import org.quantlims.core.internal.method.Keys;
import org.quantlims.core.internal.method.NamePatterns;

/** The rows of one analyte that is to be quantified. */
public final class Analyte {
    private final String name;
    private final AnalyteMethod method;
    private final List<Measurement> rows;
    private final Flags failures;
    private final Map<Role, List<Measurement>> byRole = new EnumMap<>(Role.class);

    public Analyte(String name, AnalyteMethod method, List<Measurement> rows, Flags failures) {
        this.name = name;
        this.method = method;
        this.rows = rows;
        this.failures = failures;
        for (Measurement row : rows) {
            if (row.peak().role() == Role.QC && !isOwnQc(row)) {
                row.leaveOut("QC that does not hold the analyte");
            } else {
                byRole.computeIfAbsent(row.peak().role(), role -> new ArrayList<>())
                        .add(row);
            }
        }
        byRole.replaceAll((role, own) -> List.copyOf(own));
    }

    public String name() {
        return name;
    }

    public AnalyteMethod method() {
        return method;
    }

    /** Returns the rows on its channel, excluded ones too, in the order of the batch. */
    public List<Measurement> rows() {
        return rows;
    }

    /** Returns the failures that fall on all its results, such as a channel that was not chosen. */
    public Flags failures() {
        return failures;
    }

    /** Returns whether a row is a QC that holds this analyte, and not one of another mix. */
    public boolean isOwnQc(Measurement row) {
        Peak peak = row.peak();
        if (peak.role() != Role.QC) {
            return false;
        }
        if (ControlKeys.of(peak, method) != null) {
            return true;
        }
        // Another analyte's control says nothing of this one, unless it has a nominal value.
        if (peak.conc() == null && method.allControls().matches(peak)) {
            return false;
        }
        NamePatterns own = method.find(CalibrationKeys.QCS);
        return own == null || own.matches(peak);
    }

    /** Returns the rows of a role. QCs of another mix have none. */
    public List<Measurement> withRole(Role role) {
        return byRole.getOrDefault(role, List.of());
    }

    /** Returns whether any row is to be divided by an internal standard. */
    public boolean hasInternalStandard() {
        for (Measurement row : rows) {
            if (row.wantsInternal()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the rows that are not excluded, and notes the others. */
    public List<Measurement> admit(List<Measurement> group, Flags flags) {
        List<Measurement> kept = new ArrayList<>(group.size());
        for (Measurement row : group) {
            String reason = row.peak().exclude();
            if (reason == null) {
                kept.add(row);
            } else {
                flags.add(
                        Finding.note("ROW_EXCLUDED", Release.V1_0),
                        Text.place(row.peak()),
                        QuantException.quote(reason));
            }
        }

        return kept;
    }

    /**
     * Returns the unit that these rows share with the curve or the method. If the units differ, adds a failure and
     * returns null.
     */
    public @Nullable String unitOf(List<Measurement> group, @Nullable String against, Flags flags) {
        return oneUnit(group, Peak::unit, against == null ? method.find(Keys.UNIT) : against, flags);
    }

    /**
     * Returns the unit that these rows share with the stated one, if any is stated. If they differ, adds a failure and
     * returns null.
     */
    public static @Nullable String oneUnit(
            List<Measurement> rows, Function<Peak, @Nullable String> unitOf, @Nullable String stated, Flags flags) {
        String unit = stated;
        for (Measurement row : rows) {
            String own = unitOf.apply(row.peak());
            if (unit == null) {
                unit = own;
            } else if (own != null && !Units.same(unit, own)) {
                flags.add(
                        Finding.failure("MIXED_UNITS", Release.V1_0),
                        Text.place(row.peak()),
                        QuantException.quote(own),
                        QuantException.quote(unit));
                return null;
            }
        }
        return unit;
    }
}
