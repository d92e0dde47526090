package org.quantlims.internal.web.sample;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.web.http.Visit;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Who decided what about a sample, and why. It comes from the journal, since only that says which result a held item had.
 *
 * @param whole false if the journal is so long that only its end was searched
 */
public record PastDecisions(List<Entry> entries, boolean whole) {
    private static final long MOST_BYTES = 64L << 20;

    /**
     * One decision.
     *
     * @param event as the journal names it
     * @param about the analyte and its result; empty for a message
     */
    public record Entry(String time, String event, long number, String about, String person, String reason) {}

    /** Finds the decisions on a sample's held results, and on the messages of its history. */
    static PastDecisions of(Visit visit, StateFolder state, String sample, List<SampleEvent> history)
            throws IOException {
        Path journal = state.journal();
        Map<Long, String> about = new HashMap<>();
        history.forEach(event -> about.put(event.number(), ""));
        String naming = "\"sample\":" + Json.MAPPER.writeValueAsString(sample);
        List<Entry> entries = new ArrayList<>();
        if (!Files.exists(journal)) {
            return new PastDecisions(entries, true);
        }
        try (FileChannel file = FileChannel.open(journal)) {
            long start = Math.max(0, file.size() - MOST_BYTES);
            BufferedReader lines = new BufferedReader(
                    new InputStreamReader(Channels.newInputStream(file.position(start)), StandardCharsets.UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.contains(naming) || line.contains("\"person\":")) {
                    take(visit, line, about, entries);
                }
            }
            return new PastDecisions(entries, start == 0);
        }
    }

    private static void take(Visit visit, String text, Map<Long, String> about, List<Entry> entries) {
        JsonNode line;
        try {
            line = Json.MAPPER.readTree(text);
        } catch (JacksonException e) {
            // The first line may have been cut, and the last may still be being written.
            return;
        }
        long number = line.path("number").asLong(0);
        String event = line.path("event").asString("");
        if (event.equals("held")) {
            about.put(
                    number,
                    line.path("analyte").asString("") + " "
                            + visit.value(line.path("result").asString("")));
        } else if (line.has("person") && about.containsKey(number)) {
            entries.add(new Entry(
                    line.path("time").asString(),
                    event,
                    number,
                    requireNonNull(about.get(number)),
                    line.path("person").asString(),
                    line.path("reason").asString("")));
        }
    }
}
