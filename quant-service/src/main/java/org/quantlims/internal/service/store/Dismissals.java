package org.quantlims.internal.service.store;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.ResultKey;

/** Who gave which result up, and why. */
public final class Dismissals {
    private final Handle sql;

    /** One result that was given up at one destination. */
    public record Dismissal(
            ResultKey result,
            String destination,
            long batch,
            Figures figures,
            String person,
            @Nullable String reason,
            Instant time) {}

    Dismissals(Handle sql) {
        this.sql = sql;
    }

    public void add(Dismissal dismissal) {
        sql.execute(
                "INSERT INTO dismissal VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                dismissal.result().sample(),
                dismissal.result().analyte(),
                dismissal.destination(),
                dismissal.batch(),
                Json.text(dismissal.figures()),
                dismissal.person(),
                dismissal.reason(),
                dismissal.time().toString());
    }

    /** Returns the dismissals of a sample and analyte with these figures, newest first. */
    public List<Dismissal> of(ReportedResult result) {
        return sql.select(
                        "SELECT * FROM dismissal WHERE sample = ? AND analyte = ? ORDER BY rowid DESC",
                        result.sample(),
                        result.analyte())
                .map((row, context) -> new Dismissal(
                        result.key(),
                        row.getString("destination"),
                        row.getLong("batch"),
                        Json.read(row.getString("figures"), Figures.class),
                        row.getString("person"),
                        row.getString("reason"),
                        Instant.parse(row.getString("time"))))
                .filter(dismissal -> dismissal.figures().equals(result.figures()))
                .list();
    }
}
