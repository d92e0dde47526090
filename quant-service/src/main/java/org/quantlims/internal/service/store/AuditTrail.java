package org.quantlims.internal.service.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** The chained record of what people and the service did, within one transaction. Its entries are the journal's, without the routine. */
public final class AuditTrail {
    /** What the service works out by itself for each result, or repeats with each try. */
    private static final Set<String> ROUTINE =
            Set.of("held", "unchanged", "superseded", "not-sent", "sending", "deferred", "unreachable");

    private static final int MOST_UNWRITTEN = 2000;

    private final Handle sql;
    private final List<String> unwritten = new ArrayList<>();

    /**
     * The entries that somebody looks for. An empty part means any.
     *
     * @param text what must stand anywhere in the entry
     * @param from the first day, as in {@code 2026-03-01}, by UTC
     */
    public record Filter(
            String event, String person, @Nullable Long batch, String text, String from, String to) {
        public static final Filter ALL = new Filter("", "", null, "", "", "");
    }

    AuditTrail(Handle sql) {
        this.sql = sql;
    }

    void add(String event, String text) {
        if (!ROUTINE.contains(event)) {
            unwritten.add(text);
        }
        if (unwritten.size() >= MOST_UNWRITTEN) {
            flush();
        }
    }

    /** Returns the number and hash that the last entry must have. */
    public AuditEntry head() {
        flush();
        return storedHead();
    }

    private AuditEntry storedHead() {
        return sql.select("SELECT number, '' AS text, hash FROM audit_head")
                .map(AuditTrail::entry)
                .findFirst()
                .orElse(AuditEntry.START);
    }

    /** Visits every entry, oldest first. */
    public void visit(Consumer<AuditEntry> visitor) {
        flush();
        sql.select("SELECT * FROM audit ORDER BY number").map(AuditTrail::entry).forEach(visitor);
    }

    /** Visits at most so many of the entries before a number that pass a filter, newest first. */
    public void visit(Filter filter, long before, long most, Consumer<AuditEntry> visitor) {
        flush();
        sql.createQuery("""
                SELECT * FROM audit WHERE number < :before AND (:event = '' OR text ->> 'event' = :event)
                    AND (:person = '' OR instr(text ->> 'person', :person)) AND (:batch IS NULL OR text ->> 'batch' = :batch)
                    AND instr(text, :text) AND text ->> 'time' >= :first AND (:last = '' OR substr(text ->> 'time', 1, 10) <= :last)
                ORDER BY number DESC LIMIT :most""")
                .bind("before", before)
                .bind("event", filter.event())
                .bind("person", filter.person())
                .bind("batch", filter.batch())
                .bind("text", filter.text())
                .bind("first", filter.from())
                .bind("last", filter.to())
                .bind("most", most)
                .map(AuditTrail::entry)
                .forEach(visitor);
    }

    /** Returns the events that the trail has. */
    public List<String> events() {
        return sql.select("SELECT DISTINCT text ->> 'event' FROM audit ORDER BY 1")
                .mapTo(String.class)
                .list();
    }

    /** Returns the number of the last entry of an event; 0 if there is none. */
    public long lastOf(String event) {
        flush();
        return sql.select("SELECT coalesce(max(number), 0) FROM audit WHERE text ->> 'event' = ?", event)
                .mapTo(Long.class)
                .one();
    }

    void flush() {
        if (unwritten.isEmpty()) {
            return;
        }
        AuditEntry last = storedHead();
        // A row that somebody has put past the end must not stop the service, nor be overwritten. Verifying names it.
        long taken = sql.select("SELECT coalesce(max(number), 0) FROM audit")
                .mapTo(Long.class)
                .one();
        last = new AuditEntry(Math.max(taken, last.number()), "", last.hash());
        try (PreparedBatch rows = sql.prepareBatch("INSERT INTO audit VALUES (?, ?, ?)")) {
            for (String text : unwritten) {
                last = last.followedBy(text);
                rows.bind(0, last.number()).bind(1, text).bind(2, last.hash()).add();
            }
            rows.execute();
        }
        sql.execute("UPDATE audit_head SET number = ?, hash = ?", last.number(), last.hash());
        unwritten.clear();
    }

    private static AuditEntry entry(ResultSet row, StatementContext context) throws SQLException {
        return new AuditEntry(row.getLong("number"), row.getString("text"), row.getString("hash"));
    }
}
