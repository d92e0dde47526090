package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** One consistent look at the state, or changes to it and lines for its journal that take effect all or not at all. */
public final class Transaction {
    private final Clock clock;
    private final Items items;
    private final Histories histories;
    private final Batches batches;
    private final Dismissals dismissals;
    private final Facts facts;
    private final Approvals approvals;
    private final AuditTrail audit;
    private final Controls controls;
    private final BatchOrders orders;
    private final ByteArrayOutputStream journal = new ByteArrayOutputStream();

    Transaction(Handle sql, Clock clock) {
        this.clock = clock;
        this.items = new Items(sql);
        this.histories = new Histories(sql);
        this.batches = new Batches(sql, items);
        this.dismissals = new Dismissals(sql);
        this.facts = new Facts(sql);
        this.approvals = new Approvals(sql, facts);
        this.audit = new AuditTrail(sql);
        this.controls = new Controls(sql);
        this.orders = new BatchOrders(sql, facts, items);
    }

    public OffsetDateTime now() {
        return OffsetDateTime.now(clock);
    }

    public Items items() {
        return items;
    }

    public Histories histories() {
        return histories;
    }

    public Batches batches() {
        return batches;
    }

    public Dismissals dismissals() {
        return dismissals;
    }

    public Facts facts() {
        return facts;
    }

    public Approvals approvals() {
        return approvals;
    }

    public Controls controls() {
        return controls;
    }

    public BatchOrders orders() {
        return orders;
    }

    public AuditTrail audit() {
        return audit;
    }

    /** Adds a line to the journal, and an entry to the audit trail. The fields come as name, value, name, value; a null value is left out. */
    public void journal(String event, @Nullable Object... fields) {
        Map<Object, Object> line = new LinkedHashMap<>();
        line.put("time", clock.instant().toString());
        line.put("event", event);
        for (int i = 0; i < fields.length; i += 2) {
            Object value = fields[i + 1];
            if (value != null) {
                line.put(requireNonNull(fields[i]), value);
            }
        }
        byte[] text = Json.MAPPER.writeValueAsBytes(line);
        audit.add(event, new String(text, StandardCharsets.UTF_8));
        journal.writeBytes(text);
        journal.write('\n');
    }

    /** Writes what was gathered, and returns the journal's lines. */
    byte[] finish() {
        items.flush();
        histories.flush();
        audit.flush();
        return journal.toByteArray();
    }
}
