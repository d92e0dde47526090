package org.quantlims.internal.service.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.quantlims.internal.service.policy.ControlRules;
import org.quantlims.internal.service.policy.ControlValue;

/** The index of the controls in each batch's newest revision, within one transaction. */
public final class Controls {
    private final Handle sql;

    /**
     * One control of one analyte.
     *
     * @param inbox empty for uploads that have none
     * @param name the pattern by which the method names it
     */
    public record Chart(String inbox, String analyte, String name) {}

    Controls(Handle sql) {
        this.sql = sql;
    }

    public void forget(long batch) {
        sql.execute("DELETE FROM control WHERE batch = ?", batch);
    }

    /** Adds a value, with the number of its batch's results for the analyte. */
    public void add(Chart chart, ControlValue value, long results) {
        sql.execute(
                "INSERT INTO control VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                chart.inbox(),
                chart.analyte(),
                chart.name(),
                value.lot(),
                value.batch(),
                value.injection(),
                value.time(),
                value.mean(),
                value.sd(),
                value.found(),
                value.z(),
                Json.text(value.rules()),
                results);
    }

    public List<Chart> charts() {
        return sql.select("SELECT DISTINCT inbox, analyte, name FROM control ORDER BY 1, 2, 3")
                .map((row, context) ->
                        new Chart(row.getString("inbox"), row.getString("analyte"), row.getString("name")))
                .list();
    }

    /** Returns the last values up to a time, oldest first. A run counts unless it was discarded, or all its results were given up. */
    public List<ControlValue> values(Chart chart, String until, int most) {
        List<ControlValue> values =
                new ArrayList<>(sql.select("""
                SELECT c.* FROM control c JOIN batch b ON b.number = c.batch
                WHERE c.inbox = ? AND c.analyte = ? AND c.name = ? AND c.time <= ? AND NOT b.discarded
                    AND (c.results = 0 OR c.results > (SELECT count(DISTINCT sample) FROM dismissal WHERE batch = c.batch AND analyte = c.analyte))
                ORDER BY c.time DESC, c.rowid DESC LIMIT ?""", chart.inbox(), chart.analyte(), chart.name(), until, most)
                        .map((row, context) -> new ControlValue(
                                row.getLong("batch"),
                                row.getString("injection"),
                                row.getString("time"),
                                row.getString("lot"),
                                row.getDouble("mean"),
                                row.getDouble("sd"),
                                row.getDouble("found"),
                                row.getDouble("z"),
                                Json.list(row.getString("rules"), String[].class)))
                        .list());
        Collections.reverse(values);
        return ControlRules.inOrder(values);
    }
}
