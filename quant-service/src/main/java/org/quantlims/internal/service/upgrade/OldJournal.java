package org.quantlims.internal.service.upgrade;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.quantlims.internal.service.store.Fingerprint;
import org.quantlims.internal.service.store.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** What only the journal of format 1 knows: each batch's name and time, who dismissed what, and where files have gone. */
final class OldJournal {
    /** The line on which each batch came in, by its number. */
    final NavigableMap<Long, JsonNode> batches = new TreeMap<>();

    /** The line on which each item was dismissed, by its number. */
    final Map<Long, JsonNode> dismissals = new HashMap<>();

    /** The address at which each destination last accepted a message. */
    final Map<String, String> delivered = new HashMap<>();

    private final Map<String, String> tried = new HashMap<>();

    OldJournal(OldFiles files) throws IOException {
        try (BufferedReader lines =
                new BufferedReader(new InputStreamReader(files.journal(), StandardCharsets.UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    note(Json.MAPPER.readTree(line));
                } catch (JacksonException ignored) {
                    // The service never needed its journal, so a damaged line must not stop it now.
                }
            }
        }
    }

    private void note(JsonNode line) {
        String delivery = line.path("delivery").asString("");
        switch (line.path("event").asString("")) {
            case "sending" -> tried.put(delivery, line.path("address").asString(""));
            case "accepted" -> delivered.put(delivery, tried.getOrDefault(delivery, ""));
            case "dismissed" -> dismissals.put(line.path("number").asLong(0), line);
            case "received", "duplicate", "rejected", "recovered" ->
                batches.put(line.path("batch").asLong(0), line);
            default -> {}
        }
    }

    static Instant time(JsonNode line, Instant otherwise) {
        try {
            return Instant.parse(line.path("time").asString(""));
        } catch (DateTimeParseException e) {
            return otherwise;
        }
    }

    static Fingerprint content(JsonNode line) {
        return new Fingerprint(
                line.path("sha256").asString(""),
                line.path("sheetSha256").stringValue(null),
                line.path("methodSha256").stringValue(null));
    }
}
