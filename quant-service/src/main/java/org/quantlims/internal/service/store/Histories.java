package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementContext;
import org.quantlims.api.delivery.Observation;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.policy.Specimen;
import org.quantlims.internal.service.policy.Version;

/** What has become of each sample's results at each destination, within one transaction. Changes are written many at a time. */
public final class Histories {
    private static final int MOST_KEPT = 2000;

    private final Handle sql;
    private final Map<Key, SampleHistory> kept = new HashMap<>();
    private final Set<Key> unwritten = new LinkedHashSet<>();

    /** The samples with no history, which most are. The rules look at each several times, and these cost little to remember. */
    private final Set<Key> empty = new HashSet<>();

    private record Key(String destination, String sample) {}

    Histories(Handle sql) {
        this.sql = sql;
    }

    public SampleHistory of(String destination, String sample) {
        Key key = new Key(destination, sample);
        if (empty.contains(key)) {
            return SampleHistory.empty(sample);
        }
        if (kept.size() >= MOST_KEPT) {
            flush();
        }
        SampleHistory history = kept.get(key);
        if (history != null) {
            return history;
        }
        history = new SampleHistory(
                sample,
                sql.select(
                                "SELECT * FROM history WHERE destination = ? AND sample = ? ORDER BY position",
                                destination,
                                sample)
                        .map(Histories::entry)
                        .list());
        if (history.entries().isEmpty()) {
            empty.add(key);
        } else {
            kept.put(key, history);
        }
        return history;
    }

    public void change(String destination, String sample, UnaryOperator<SampleHistory> change) {
        SampleHistory before = of(destination, sample);
        SampleHistory after = change.apply(before);
        if (!after.equals(before)) {
            if (kept.size() >= MOST_KEPT) {
                flush();
            }
            Key key = new Key(destination, sample);
            empty.remove(key);
            kept.put(key, after);
            unwritten.add(key);
        }
    }

    /** Gives all the results of a message a new fate. */
    public void setFate(long message, HistoryEntry.Fate fate) {
        flush();
        sql.execute("UPDATE history SET fate = ? WHERE item = ? AND fate NOT IN ('UNCHANGED', ?)", fate, message, fate);
    }

    void flush() {
        if (!unwritten.isEmpty()) {
            try (PreparedBatch old = sql.prepareBatch("DELETE FROM history WHERE destination = ? AND sample = ?");
                    PreparedBatch rows = sql.prepareBatch(
                            "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
                for (Key key : unwritten) {
                    old.bind(0, key.destination()).bind(1, key.sample()).add();
                    int position = 0;
                    for (HistoryEntry entry : requireNonNull(kept.get(key)).entries()) {
                        rows.bind(0, key.destination())
                                .bind(1, key.sample())
                                .bind(2, position++)
                                .bind(3, entry.fate().name())
                                .bind(4, entry.kind().name())
                                .bind(5, entry.analyte())
                                .bind(6, entry.code())
                                .bind(7, entry.batch())
                                .bind(8, entry.version().revision())
                                .bind(9, entry.item())
                                .bind(10, entry.standing().name())
                                .bind(11, Json.text(entry.figures()))
                                .bind(12, Json.text(entry.concerns()))
                                .bind(13, Json.text(entry.specimen()))
                                .bind(14, entry.partial())
                                .bind(15, entry.contradicted())
                                .add();
                    }
                }
                old.execute();
                rows.execute();
            }
        }
        unwritten.clear();
        kept.clear();
    }

    private static HistoryEntry entry(ResultSet row, StatementContext context) throws SQLException {
        return new HistoryEntry(
                HistoryEntry.Fate.valueOf(row.getString("fate")),
                HistoryEntry.Kind.valueOf(row.getString("kind")),
                row.getString("analyte"),
                row.getString("code"),
                new Version(row.getLong("batch"), row.getInt("revision")),
                row.getLong("item"),
                Observation.Standing.valueOf(row.getString("standing")),
                Json.read(row.getString("figures"), Figures.class),
                Json.list(row.getString("concerns"), String[].class),
                Json.read(row.getString("specimen"), Specimen.class),
                row.getBoolean("partial"),
                row.getBoolean("contradicted"));
    }
}
