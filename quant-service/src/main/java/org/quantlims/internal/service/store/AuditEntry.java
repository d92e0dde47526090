package org.quantlims.internal.service.store;

import org.quantlims.internal.service.disk.Disk;
import tools.jackson.databind.JsonNode;

/**
 * One entry of the audit trail.
 *
 * @param text a JSON object with its time, its event and what that concerned, as in the journal
 */
public record AuditEntry(long number, String text, String hash) {
    /** What comes before the first entry. */
    public static final AuditEntry START = new AuditEntry(0, "", "");

    /** Returns the entry that follows this one with a text. */
    public AuditEntry followedBy(String next) {
        return new AuditEntry(number + 1, next, Disk.sha256((number + 1) + "\n" + hash + "\n" + next));
    }

    public JsonNode fields() {
        return Json.MAPPER.readTree(text);
    }
}
