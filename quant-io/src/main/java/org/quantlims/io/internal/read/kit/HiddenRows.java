package org.quantlims.io.internal.read.kit;

import java.util.List;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.io.internal.read.Text;
import org.quantlims.io.internal.read.workbook.Sheet;

/** Warns of the results that rest on a hidden row, since nobody can know whether it is meant to count. */
public final class HiddenRows {
    private HiddenRows() {}

    /** Returns a warning for each hidden row: on its sample's results, or on all if it is a standard or a control. */
    public static List<Batch.Warning> warnings(Sheet sheet, List<Peak> peaks) {
        return peaks.stream()
                .filter(peak -> sheet.isHidden(peak.line()) && peak.exclude() == null)
                .map(peak -> {
                    boolean own = peak.role() == Role.UNKNOWN || peak.role() == Role.ADDITION;
                    return new Batch.Warning(
                            "INPUT_WARNING",
                            own ? peak.file() : null,
                            Text.of("layout.hiddenRow", peak.file(), QuantException.quote(sheet.name()), peak.line()),
                            own ? peak.sample() : null,
                            null);
                })
                .distinct()
                .toList();
    }
}
