package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.Version;

/** The batches, with their revisions, the names of their samples and what people did with them, within one transaction. */
public final class Batches {
    private static final String SUMMARIES = """
            SELECT b.*, coalesce(r.number, 0) AS revision, coalesce(r.results, 0) AS results,
                CASE WHEN b.failure IS NOT NULL THEN 'UNREADABLE'
                    WHEN b.open_causes > 0 OR EXISTS (SELECT 1 FROM item WHERE batch = b.number AND stage IN ('HELD', 'REFUSED')
                        AND NOT %1$s AND replace(replace(replace(reasons, ',"ORDERS_AWAITED"', ''), ',"NO_ORDER"', ''), ',"ORDER_CANCELLED"', '')
                            NOT IN ('["APPROVAL"]', '["APPROVAL","REVISED"]', '["APPROVAL","UPLOADED"]', '["APPROVAL","REVISED","UPLOADED"]')) THEN 'REVIEW'
                    WHEN b.approval <> 'NONE' AND NOT b.discarded AND r.number > (SELECT coalesce(max(revision), 0) FROM approval WHERE batch = b.number)
                        OR EXISTS (SELECT 1 FROM item WHERE batch = b.number AND stage = 'HELD' AND NOT %1$s) THEN 'APPROVAL'
                    WHEN EXISTS (SELECT 1 FROM item WHERE batch = b.number
                        AND (stage = 'PENDING' OR (stage = 'HELD' AND reasons = '["ORDERS_AWAITED"]'))) THEN 'SENDING'
                    ELSE 'DONE' END AS state
            FROM batch b LEFT JOIN revision r ON r.batch = b.number AND r.number = (SELECT max(number) FROM revision WHERE batch = b.number)
            """.formatted(Items.WAITS_FOR_LIMS);

    private final Handle sql;
    private final Items items;

    /** A sample of a batch. */
    public record BatchSample(long batch, String sample) {}

    Batches(Handle sql, Items items) {
        this.sql = sql;
        this.items = items;
    }

    /** Returns the number that the next batch will get. */
    public long nextNumber() {
        return sql.select("SELECT coalesce(max(number), 0) + 1 FROM batch")
                .mapTo(Long.class)
                .one();
    }

    /** Returns the folder of the last batch that has one; empty if none has. */
    public String lastFolder() {
        return sql.select("SELECT archive FROM batch WHERE archive <> '' ORDER BY number DESC LIMIT 1")
                .mapTo(String.class)
                .findOne()
                .orElse("");
    }

    public void add(StoredBatch batch) {
        sql.execute(
                "INSERT INTO batch (number, name, inbox, received, export_sha256, sheet_sha256, method_sha256, archive, repeats, failure) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                batch.number(),
                batch.name(),
                batch.inbox(),
                batch.received().toString(),
                batch.content().export(),
                batch.content().sheet(),
                batch.content().method(),
                batch.archive(),
                batch.repeats(),
                batch.failure());
    }

    public void add(Revision revision) {
        sql.execute(
                "INSERT INTO revision VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                revision.origin().batch(),
                revision.number(),
                revision.origin().archive(),
                Json.text(revision.recipe()),
                revision.author(),
                revision.reason(),
                revision.created().toString(),
                revision.results());
    }

    /** Notes that a batch's results were offered to the outbox, so that it counts when its export comes again. */
    public void markOffered(long batch) {
        sql.execute("UPDATE batch SET offered = 1, failure = NULL WHERE number = ?", batch);
    }

    public void markDiscarded(long batch) {
        sql.execute("UPDATE batch SET discarded = 1, offered = 0, open_causes = 0 WHERE number = ?", batch);
    }

    public void setOpenCauses(long batch, int count) {
        sql.execute("UPDATE batch SET open_causes = ? WHERE number = ?", count, batch);
    }

    public @Nullable StoredBatch find(long number) {
        return sql.select("SELECT * FROM batch WHERE number = ?", number)
                .map(Batches::batch)
                .findOne()
                .orElse(null);
    }

    /** Returns a batch that is known to exist. */
    public StoredBatch get(long number) {
        return requireNonNull(find(number));
    }

    /** Returns the batches of an export whose results were offered, oldest first. */
    public List<StoredBatch> ofExport(String sha256) {
        return sql.select(
                        "SELECT * FROM batch WHERE export_sha256 = ? AND offered AND inbox IS NOT NULL ORDER BY number",
                        sha256)
                .map(Batches::batch)
                .list();
    }

    /** Returns a batch's revisions, oldest first. */
    public List<Revision> revisions(long batch) {
        return sql.select("SELECT * FROM revision WHERE batch = ? ORDER BY number", batch)
                .map((row, context) -> new Revision(
                        new Item.Origin(new Version(batch, row.getInt("number")), row.getString("archive")),
                        Json.read(row.getString("recipe"), Recipe.class),
                        row.getString("author"),
                        row.getString("reason"),
                        Instant.parse(row.getString("created")),
                        row.getInt("results")))
                .list();
    }

    public @Nullable Revision latestRevision(long batch) {
        List<Revision> all = revisions(batch);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    /** Returns at most so many of the batches before a number, newest first. */
    public List<BatchSummary> summaries(long before, int most) {
        items.flush();
        return sql.select(SUMMARIES + "WHERE b.number < ? ORDER BY b.number DESC LIMIT ?", before, most)
                .map(Batches::summary)
                .list();
    }

    public @Nullable BatchSummary summary(long number) {
        return summaries(number + 1, 1).stream()
                .filter(found -> found.batch().number() == number)
                .findFirst()
                .orElse(null);
    }

    /** Returns the batches whose name has a text in it, in any case, newest first. */
    public List<BatchSummary> named(String part, int most) {
        return sql
                .select("SELECT number, name FROM batch ORDER BY number DESC")
                .map((row, context) -> Map.entry(row.getLong("number"), row.getString("name")))
                .list()
                .stream()
                .filter(batch -> folded(batch.getValue()).contains(folded(part)))
                .limit(most)
                .map(batch -> requireNonNull(summary(batch.getKey())))
                .toList();
    }

    /** Indexes a batch's samples, each with whether its name is one to send. */
    public void addSamples(long batch, Collection<String> samples, Predicate<String> sendable) {
        try (PreparedBatch rows = sql.prepareBatch("INSERT OR REPLACE INTO batch_sample VALUES (?, ?, ?, ?)")) {
            for (String sample : samples) {
                rows.bind(0, batch)
                        .bind(1, sample)
                        .bind(2, folded(sample))
                        .bind(3, sendable.test(sample))
                        .add();
                if (rows.size() >= 2000) {
                    rows.execute();
                }
            }
            rows.execute();
        }
    }

    /** Returns the names, from any revision, whose results were to be sent. */
    public List<String> sendableSamples(long batch) {
        return sql.select("SELECT sample FROM batch_sample WHERE batch = ? AND sendable", batch)
                .mapTo(String.class)
                .list();
    }

    /** Returns the latest samples whose names did not match their inbox's pattern, newest first. */
    public List<BatchSample> latestNotSent(int most) {
        return sql.select(
                        "SELECT max(batch) AS batch, sample FROM (SELECT batch, sample FROM batch_sample WHERE sendable = 0 ORDER BY batch DESC LIMIT 2000)"
                                + " GROUP BY sample ORDER BY 1 DESC, 2 LIMIT ?",
                        most)
                .map(Batches::sample)
                .list();
    }

    /** Returns the samples whose name has a text in it, in any case: the exact name first, and then the newest. */
    public List<BatchSample> samplesNamed(String part, int most) {
        return sql.select(
                        "SELECT batch, sample FROM batch_sample WHERE instr(folded, ?) ORDER BY folded <> ?, batch DESC, sample LIMIT ?",
                        folded(part),
                        folded(part),
                        most)
                .map(Batches::sample)
                .list();
    }

    /** SQLite itself knows the case of English letters only. */
    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    private static BatchSample sample(ResultSet row, StatementContext context) throws SQLException {
        return new BatchSample(row.getLong("batch"), row.getString("sample"));
    }

    private static BatchSummary summary(ResultSet row, StatementContext context) throws SQLException {
        return new BatchSummary(
                batch(row, context),
                row.getInt("revision"),
                row.getInt("results"),
                BatchSummary.State.valueOf(row.getString("state")),
                row.getBoolean("discarded"));
    }

    private static StoredBatch batch(ResultSet row, StatementContext context) throws SQLException {
        long repeats = row.getLong("repeats");
        return new StoredBatch(
                row.getLong("number"),
                row.getString("name"),
                row.getString("inbox"),
                Instant.parse(row.getString("received")),
                new Fingerprint(
                        row.getString("export_sha256"), row.getString("sheet_sha256"), row.getString("method_sha256")),
                row.getString("archive"),
                repeats == 0 ? null : repeats,
                row.getString("failure"));
    }

    public void addEvent(long batch, ReviewEvent event) {
        sql.execute("INSERT INTO review_event VALUES (?, ?)", batch, Json.text(event));
    }

    /** Returns what people did with a batch in the workbench, oldest first. */
    public List<ReviewEvent> events(long batch) {
        return sql.select("SELECT event FROM review_event WHERE batch = ? ORDER BY rowid", batch)
                .mapTo(String.class)
                .map(text -> Json.read(text, ReviewEvent.class))
                .list();
    }

    /** Returns the last decision on a cause with this stamp. */
    public Optional<ReviewEvent> lastEventOn(long batch, String stamp) {
        return sql.select(
                        "SELECT event FROM review_event WHERE batch = ? AND event ->> '$.cause.stamp' = ? ORDER BY rowid DESC LIMIT 1",
                        batch,
                        stamp)
                .mapTo(String.class)
                .map(text -> Json.read(text, ReviewEvent.class))
                .findOne();
    }
}
