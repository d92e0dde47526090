package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Item.Stage;

/** The outbox's items, within one transaction. Changes are gathered and written many at a time. */
public final class Items {
    /** The condition that a held item's test was not ordered, or that nothing but the LIMS's answer keeps it from going. */
    static final String WAITS_FOR_LIMS = """
            (instr(reasons, '"NOT_ORDERED"') OR (reasons = '["ORDERS_AWAITED"]'
                AND (EXISTS (SELECT 1 FROM item_content c WHERE c.number = item.number AND results ->> '$[0].status' = 'OK')
                    OR EXISTS (SELECT 1 FROM fact WHERE topic = 'released-unsigned' AND name = CAST(item.number AS TEXT)))))
            """;

    private static final int MOST_KEPT = 2000;
    private static final String SELECT = "SELECT * FROM item JOIN item_content USING (number) ";

    private final Handle sql;
    private final Map<Long, Item> kept = new HashMap<>();
    /** The items to be written, and whether their content is new too. */
    private final Map<Long, Boolean> unwritten = new LinkedHashMap<>();

    private final NavigableSet<Long> changed = new TreeSet<>();
    private long lastNumber = -1;

    /**
     * The items at one stage.
     *
     * @param oldest when the oldest was made; null if that is not known
     */
    public record Count(long count, @Nullable Instant oldest) {}

    Items(Handle sql) {
        this.sql = sql;
    }

    public long nextNumber() {
        if (lastNumber < 0) {
            lastNumber = sql.select("SELECT coalesce(max(number), 0) FROM item")
                    .mapTo(Long.class)
                    .one();
        }
        return ++lastNumber;
    }

    /** Stores a new item, or one with new results under an old number. */
    public Item add(Item item) {
        return keep(item, true);
    }

    /** Stores an item's stage, note, reasons and progress. */
    public Item update(Item item) {
        return keep(item, false);
    }

    /** Returns the numbers of the items that this transaction has made or changed. */
    public NavigableSet<Long> changed() {
        return Collections.unmodifiableNavigableSet(changed);
    }

    public @Nullable Item find(long number) {
        Item item = kept.get(number);
        return item != null
                ? item
                : sql.select(SELECT + "WHERE number = ?", number)
                        .map(Items::item)
                        .findOne()
                        .orElse(null);
    }

    /** Returns an item that is known to exist. */
    public Item get(long number) {
        return requireNonNull(find(number));
    }

    /** Returns an item if it is at a stage; else null. */
    public @Nullable Item find(long number, Stage stage) {
        return stageOf(number) == stage ? find(number) : null;
    }

    public @Nullable Stage stageOf(long number) {
        Item item = kept.get(number);
        return item != null
                ? item.stage()
                : sql.select("SELECT stage FROM item WHERE number = ?", number)
                        .mapTo(Stage.class)
                        .findOne()
                        .orElse(null);
    }

    /** Visits the items at a stage in order, one at a time, since there may be more than the heap holds. */
    public void visit(Stage stage, @Nullable Long batch, Consumer<Item> visitor) {
        flush();
        (batch == null
                        ? sql.select(SELECT + "WHERE stage = ? ORDER BY number", stage)
                        : sql.select(SELECT + "WHERE batch = ? AND stage = ? ORDER BY number", batch, stage))
                .map(Items::item)
                .forEach(visitor);
    }

    /** Returns a batch's items at a stage. */
    public List<Item> of(long batch, Stage stage) {
        List<Item> items = new ArrayList<>();
        visit(stage, batch, items::add);
        return items;
    }

    /** Returns, in order, the numbers of a destination's pending messages that come after one. */
    public List<Long> pending(String destination, long after) {
        flush();
        return sql.select(
                        "SELECT number FROM item WHERE stage = 'PENDING' AND destination = ? AND number > ? ORDER BY number",
                        destination,
                        after)
                .mapTo(Long.class)
                .list();
    }

    public List<String> destinationsWithPending() {
        flush();
        return sql.select("SELECT DISTINCT destination FROM item WHERE stage = 'PENDING' ORDER BY 1")
                .mapTo(String.class)
                .list();
    }

    /** Counts the items at a stage. Held ones count only if they need a person, and do not just wait for the LIMS. */
    public Count count(Stage stage) {
        flush();
        return sql.select(
                        "SELECT n, since FROM (SELECT count(*) AS n, min(number) AS first FROM item WHERE stage = ?"
                                + (stage == Stage.HELD ? " AND NOT " + WAITS_FOR_LIMS : "")
                                + ") LEFT JOIN item ON number = first",
                        stage)
                .map((row, context) -> new Count(row.getLong("n"), instant(row.getString("since"))))
                .one();
    }

    /** Returns how many pending messages a receiver has rejected so often that they are tried only hourly. */
    public long countTriedHourly(String destination) {
        flush();
        return sql.select(
                        "SELECT count(*) FROM item WHERE stage = 'PENDING' AND destination = ? AND progress ->> 'rejections' >= ?",
                        destination,
                        OutboundMessage.Progress.PATIENT_TRIES)
                .mapTo(Long.class)
                .one();
    }

    /** Counts the results that are held for a reason, without those that nobody ordered. */
    public long countHeldFor(HoldReason reason) {
        flush();
        return sql.select(
                        "SELECT count(*) FROM item WHERE stage = 'HELD' AND instr(reasons, ?) AND NOT "
                                + WAITS_FOR_LIMS,
                        Json.text(reason))
                .mapTo(Long.class)
                .one();
    }

    /** Returns whether a message has ever been made of a batch's results. */
    public boolean hasMessages(long batch) {
        flush();
        return sql.select("SELECT EXISTS (SELECT 1 FROM item WHERE batch = ? AND progress IS NOT NULL)", batch)
                .mapTo(Boolean.class)
                .one();
    }

    private Item keep(Item item, boolean withContent) {
        if (kept.size() >= MOST_KEPT) {
            flush();
        }
        kept.put(item.number(), item);
        unwritten.merge(item.number(), withContent, Boolean::logicalOr);
        changed.add(item.number());
        return item;
    }

    void flush() {
        if (unwritten.isEmpty()) {
            return;
        }
        try (PreparedBatch items =
                        sql.prepareBatch("INSERT OR REPLACE INTO item VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
                PreparedBatch contents =
                        sql.prepareBatch("INSERT OR REPLACE INTO item_content VALUES (?, ?, ?, ?, ?)")) {
            unwritten.forEach((number, withContent) -> {
                Item item = requireNonNull(kept.get(number));
                OutboundMessage message = item.message();
                items.bind(0, number)
                        .bind(1, item.stage().name())
                        .bind(2, item.destination())
                        .bind(3, item.origin().batch())
                        .bind(4, item.origin().version().revision())
                        .bind(5, item.origin().archive())
                        .bind(6, item.note())
                        .bind(7, Json.text(item.reasons()))
                        .bind(8, Objects.toString(item.since(), null))
                        .bind(9, message == null ? null : Json.text(message.progress()))
                        .add();
                if (withContent) {
                    contents.bind(0, number)
                            .bind(1, Json.text(item.results()))
                            .bind(2, item.messageId())
                            .bind(3, item.withdraws())
                            .bind(4, message == null ? new byte[0] : message.bytes())
                            .add();
                }
            });
            items.execute();
            contents.execute();
        }
        unwritten.clear();
        kept.clear();
    }

    private static Item item(ResultSet row, StatementContext context) throws SQLException {
        String id = row.getString("message_id");
        return new Item(
                row.getLong("number"),
                Stage.valueOf(row.getString("stage")),
                row.getString("destination"),
                new Item.Origin(new Version(row.getLong("batch"), row.getInt("revision")), row.getString("archive")),
                Json.list(row.getString("results"), ReportedResult[].class),
                row.getString("note"),
                id == null
                        ? null
                        : new OutboundMessage(
                                id,
                                requireNonNullElse(row.getBytes("bytes"), new byte[0]),
                                row.getBoolean("withdrawal"),
                                Json.read(row.getString("progress"), OutboundMessage.Progress.class)),
                Json.list(row.getString("reasons"), HoldReason[].class),
                instant(row.getString("since")));
    }

    private static @Nullable Instant instant(@Nullable String text) {
        return text == null ? null : Instant.parse(text);
    }
}
