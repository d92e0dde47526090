package org.quantlims.core.internal.rows;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.method.Settings;

/** An analyte is measured on one channel. Where the file has it on several, the method must pick. */
final class Channels {
    private Channels() {}

    static boolean isPicked(Peak peak, Settings settings) {
        return settings.channel() == null
                || peak.channel() == null
                || settings.channel().equalsIgnoreCase(peak.channel());
    }

    /** Returns the rows on the analyte's channel. If there is no such one channel, it returns all and adds a failure. */
    static List<Injection> pick(List<Injection> rows, Settings settings, Flags flags) {
        Set<String> channels = new LinkedHashSet<>();
        for (Injection row : rows) {
            if (row.peak().channel() != null
                    && !row.isExcluded()
                    && (row.peak().area() != null || row.peak().height() != null)) {
                channels.add(row.peak().channel());
            }
        }
        String wanted = settings.channel();
        if (wanted == null) {
            if (channels.size() > 1) {
                flags.add(Finding.AMBIGUOUS_CHANNEL, Messages.names(channels));
            }
            return rows;
        }
        if (!channels.isEmpty()
                && rows.stream()
                        .noneMatch(row -> wanted.equalsIgnoreCase(row.peak().channel()))) {
            flags.add(Finding.AMBIGUOUS_CHANNEL__ABSENT, QuantException.quote(wanted), Messages.names(channels));
            return rows;
        }
        List<Injection> picked = new ArrayList<>();
        for (Injection row : rows) {
            if (isPicked(row.peak(), settings)) {
                picked.add(row);
            } else {
                row.leaveOut("on another channel");
            }
        }
        return picked;
    }
}
