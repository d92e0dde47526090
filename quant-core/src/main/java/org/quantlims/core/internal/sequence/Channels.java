package org.quantlims.core.internal.sequence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;

/** An analyte is measured on one channel. Where the file has it on several, the method must pick. */
final class Channels {
    private Channels() {}

    static boolean isPicked(Peak peak, AnalyteMethod method) {
        String wanted = method.find(Keys.CHANNEL);
        return wanted == null || peak.channel() == null || wanted.equalsIgnoreCase(peak.channel());
    }

    /** Returns the rows on the analyte's channel. If there is no such one channel, it returns all and adds a failure. */
    static List<Measurement> pick(List<Measurement> rows, AnalyteMethod method, Flags flags) {
        Set<String> channels = new LinkedHashSet<>();
        for (Measurement row : rows) {
            if (row.peak().channel() != null
                    && !row.isExcluded()
                    && (row.peak().area() != null || row.peak().height() != null)) {
                channels.add(row.peak().channel());
            }
        }
        String wanted = method.find(Keys.CHANNEL);
        if (wanted == null) {
            if (channels.size() > 1) {
                flags.add(Finding.failure("AMBIGUOUS_CHANNEL", Release.V1_0), Text.names(channels));
            }
            return rows;
        }
        if (!channels.isEmpty()
                && rows.stream()
                        .noneMatch(row -> wanted.equalsIgnoreCase(row.peak().channel()))) {
            flags.add(
                    Finding.failure("AMBIGUOUS_CHANNEL__ABSENT", Release.V1_0),
                    QuantException.quote(wanted),
                    Text.names(channels));
            return rows;
        }
        List<Measurement> picked = new ArrayList<>();
        for (Measurement row : rows) {
            if (isPicked(row.peak(), method)) {
                picked.add(row);
            } else {
                row.leaveOut("on another channel");
            }
        }
        return picked;
    }
}
