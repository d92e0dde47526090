package org.quantlims.internal.web.audit;

import java.util.stream.Collectors;
import org.quantlims.internal.service.store.AuditEntry;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.web.http.Visit;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An entry of the audit trail, in the columns of a table.
 *
 * @param details its other fields, as JSON
 */
public record AuditLine(
        long number, String time, String event, String person, String batch, String details, String hash) {
    private static final int LONGEST_SHOWN = 600;

    static AuditLine of(AuditEntry entry) {
        ObjectNode fields = (ObjectNode) entry.fields();
        return new AuditLine(
                entry.number(),
                take(fields, "time"),
                take(fields, "event"),
                take(fields, "person"),
                take(fields, "batch"),
                fields.toString(),
                entry.hash());
    }

    private static String take(ObjectNode fields, String name) {
        JsonNode value = fields.remove(name);
        return value == null ? "" : value.asString();
    }

    /** Returns the start of the details, as names and values. The export has them whole. */
    public String shown() {
        String text = Json.MAPPER.readTree(details).properties().stream()
                .map(field -> field.getKey() + ": "
                        + (field.getValue().isValueNode()
                                ? field.getValue().asString()
                                : field.getValue().toString()))
                .collect(Collectors.joining("; "))
                .replaceAll("\\b([0-9a-f]{12})[0-9a-f]{52}\\b", "$1…");
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "…" : text;
    }

    public String title(Visit visit) {
        return title(visit, event);
    }

    public static String title(Visit visit, String event) {
        return Visit.WORDS.has("audit.event." + event) ? visit.say("audit.event." + event) : event;
    }
}
