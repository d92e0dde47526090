package org.quantlims.core.internal.sequence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;

/**
 * The rows of one analyte that is to be quantified.
 *
 * @param rows those on its channel, excluded ones too, in the order of the batch
 * @param failures what fails every result of it
 */
public record Analyte(String name, AnalyteMethod method, List<Measurement> rows, Flags failures) {
    public List<Measurement> withRole(Role role) {
        List<Measurement> found = new ArrayList<>();
        for (Measurement row : rows) {
            if (row.peak().role() == role) {
                found.add(row);
            }
        }
        return found;
    }

    /** Returns the rows that are not excluded, and notes the others. */
    public List<Measurement> admit(List<Measurement> group, Flags flags) {
        List<Measurement> kept = new ArrayList<>(group.size());
        for (Measurement row : group) {
            String reason = row.peak().exclude();
            if (reason == null) {
                kept.add(row);
            } else {
                flags.add(Finding.note("ROW_EXCLUDED"), Text.place(row.peak()), QuantException.quote(reason));
            }
        }

        return kept;
    }

    /** Returns the one unit of these rows and of what they are read against. Two are a failure, and give none. */
    public @Nullable String unitOf(List<Measurement> group, @Nullable String against, Flags flags) {
        return oneUnit(group, Peak::unit, against == null ? method.find(Keys.UNIT) : against, flags);
    }

    /** Returns the unit that these rows share with the stated one, if any is stated. Two are a failure, and give none. */
    public static @Nullable String oneUnit(
            List<Measurement> rows, Function<Peak, @Nullable String> unitOf, @Nullable String stated, Flags flags) {
        String unit = stated;
        for (Measurement row : rows) {
            String own = unitOf.apply(row.peak());
            if (unit == null) {
                unit = own;
            } else if (own != null && !Units.same(unit, own)) {
                flags.add(
                        Finding.failure("MIXED_UNITS"),
                        Text.place(row.peak()),
                        QuantException.quote(own),
                        QuantException.quote(unit));
                return null;
            }
        }
        return unit;
    }
}
