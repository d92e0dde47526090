package org.quantlims.io.internal.read.table;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.io.internal.read.Text;

/** A time of collection that could not be read cannot keep two samples of one name apart, so those get a warning. */
final class UnreadCollectionTimes {
    private final Map<String, Object> firstTimes = new HashMap<>();
    private final Set<String> withUnreadTime = new LinkedHashSet<>();
    private final Set<String> withSeveralTimes = new LinkedHashSet<>();

    /** Takes a peak, and its cell if that could not be read. */
    void add(Peak peak, String unread) {
        LocalDateTime read = peak.time(Column.COLLECTED);
        if (peak.exclude() != null || (read == null && unread.isEmpty())) {
            return;
        }
        if (read == null) {
            withUnreadTime.add(peak.sample());
        }
        Object time = read == null ? unread : read;
        if (!time.equals(firstTimes.computeIfAbsent(peak.sample(), any -> time))) {
            withSeveralTimes.add(peak.sample());
        }
    }

    List<Batch.Warning> warnings(String file) {
        return withSeveralTimes.stream()
                .filter(withUnreadTime::contains)
                .map(sample -> new Batch.Warning(
                        "COLUMN_NOT_READ",
                        null,
                        Text.of("table.timesDiffer", file, QuantException.quote(sample)),
                        sample,
                        null))
                .toList();
    }
}
