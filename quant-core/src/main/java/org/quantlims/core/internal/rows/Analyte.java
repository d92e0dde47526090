package org.quantlims.core.internal.rows;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Role;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Flag;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.method.Settings;

/**
 * The rows of one analyte that is to be quantified.
 *
 * @param rows those on its channel, excluded ones too, in the order of the batch
 * @param failures what fails every result of it
 */
public record Analyte(String name, Settings settings, List<Injection> rows, List<Flag> failures) {
    public List<Injection> withRole(Role role) {
        List<Injection> found = new ArrayList<>();
        for (Injection row : rows) {
            if (row.peak().role() == role) {
                found.add(row);
            }
        }
        return found;
    }

    /** Makes the checks that every series, curve and unknown needs, and returns the rows that are not excluded. */
    public List<Injection> admit(List<Injection> group, Flags flags) {
        List<Injection> kept = new ArrayList<>(group.size());
        for (Injection row : group) {
            String reason = row.peak().exclude();
            if (reason == null) {
                kept.add(row);
            } else {
                flags.add(Finding.ROW_EXCLUDED, flags.messages().place(row.peak()), QuantException.quote(reason));
            }
        }
        RetentionWindows.check(kept, settings, flags);
        return kept;
    }

    /** Returns the one unit of these rows and of what they are read against. Two are a failure, and give none. */
    public @Nullable String unitOf(List<Injection> group, @Nullable String against, Flags flags) {
        String unit = against == null ? settings.unit() : against;
        for (Injection row : group) {
            String own = row.peak().unit();
            if (unit == null) {
                unit = own;
            } else if (own != null && !Units.same(unit, own)) {
                flags.add(
                        Finding.MIXED_UNITS,
                        flags.messages().place(row.peak()),
                        QuantException.quote(own),
                        QuantException.quote(unit));
                return null;
            }
        }
        return unit;
    }
}
