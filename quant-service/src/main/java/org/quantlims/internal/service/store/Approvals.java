package org.quantlims.internal.service.store;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.policy.Version;

/** Which batches need a signature, and who has signed them, within one transaction. */
public final class Approvals {
    /** The held items that were released, and then only waited for the signature or an order, by their numbers. */
    private static final Facts.Topic<String> RELEASED = new Facts.Topic<>("released-unsigned", String.class);

    private final Handle sql;
    private final Facts facts;

    Approvals(Handle sql, Facts facts) {
        this.sql = sql;
        this.facts = facts;
    }

    /** Binds a batch to its inbox's rule. Turning the rule off later does not free the batch. */
    public void require(long batch, ApprovalRule rule) {
        if (rule != ApprovalRule.NONE) {
            sql.execute("UPDATE batch SET approval = ? WHERE number = ?", rule.name(), batch);
        }
    }

    public ApprovalRule ruleOf(long batch) {
        return sql.select("SELECT approval FROM batch WHERE number = ?", batch)
                .mapTo(ApprovalRule.class)
                .findOne()
                .orElse(ApprovalRule.NONE);
    }

    /** Returns whether a revision's results lack a signature that they need. A later revision's covers those that it left unchanged. */
    public boolean isAwaited(Version version) {
        return ruleOf(version.batch()) != ApprovalRule.NONE
                && of(version.batch()).stream()
                        .allMatch(approval -> approval.version().isBefore(version));
    }

    public void add(Approval approval) {
        sql.execute(
                "INSERT INTO approval VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                approval.version().batch(),
                approval.version().revision(),
                approval.person(),
                approval.time().toString(),
                approval.meaning(),
                approval.recordSha256(),
                approval.decisionsSha256(),
                approval.passwordAsked());
    }

    /** Returns a batch's signatures, oldest first. */
    public List<Approval> of(long batch) {
        return sql.select("SELECT * FROM approval WHERE batch = ? ORDER BY rowid", batch)
                .map((row, context) -> new Approval(
                        new Version(batch, row.getInt("revision")),
                        row.getString("person"),
                        Instant.parse(row.getString("time")),
                        row.getString("meaning"),
                        row.getString("record_sha256"),
                        row.getString("decisions_sha256"),
                        row.getBoolean("password_asked")))
                .list();
    }

    /** Notes that a person has accepted a held result's warnings and doubts, so that it goes with the signature or its order. */
    public void noteReleased(long item) {
        facts.put(RELEASED, String.valueOf(item), "released");
    }

    public boolean wasReleased(long item) {
        return facts.get(RELEASED, String.valueOf(item)) != null;
    }
}
