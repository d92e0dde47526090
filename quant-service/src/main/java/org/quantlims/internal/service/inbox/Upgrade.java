package org.quantlims.internal.service.inbox;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.KnownFolder;
import org.quantlims.internal.service.store.State;
import org.quantlims.internal.service.store.Transaction;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Learns from the journal, once, what release 1.0.0 did not keep: the names in use, and the folders delivered to. */
public final class Upgrade {
    private static final String DONE = "upgraded.json";

    /** A name that comes back does so often, so the latest are enough. */
    private static final int NAMES = 1000;

    private final Map<String, JsonNode> lastOfName = new LinkedHashMap<>();
    private final Map<String, String> tried = new HashMap<>();
    private final Map<String, String> delivered = new HashMap<>();

    private Upgrade() {}

    public static void ifDue(State state, ServiceConfig config) throws IOException {
        state.change(transaction -> {
            if (transaction.read(DONE, String.class) == null) {
                Upgrade upgrade = new Upgrade();
                upgrade.read(state.journal());
                upgrade.write(transaction, config);
                transaction.write(DONE, Quant.version());
            }
            return true;
        });
    }

    private void read(Path journal) throws IOException {
        if (Files.exists(journal)) {
            try (BufferedReader lines =
                    new BufferedReader(new InputStreamReader(Files.newInputStream(journal), StandardCharsets.UTF_8))) {
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    note(line);
                }
            }
        }
    }

    private void note(String text) {
        try {
            JsonNode line = Transaction.JSON.readTree(text);
            String delivery = line.path("delivery").asString("");
            switch (line.path("event").asString("")) {
                case "sending" -> tried.put(delivery, line.path("address").asString(""));
                case "accepted" -> delivered.put(delivery, tried.getOrDefault(delivery, ""));
                case "received" -> {
                    String stem = Inbox.stem(
                            new URI(null, null, "/" + line.path("files").path(0).asString(""), null)
                                    .toASCIIString()
                                    .substring(1));
                    lastOfName.remove(stem);
                    lastOfName.put(stem, line);
                    if (lastOfName.size() > NAMES) {
                        lastOfName.remove(lastOfName.keySet().iterator().next());
                    }
                }
                default -> {}
            }
        } catch (JacksonException | URISyntaxException ignored) {
            // The service never needed to read its journal, so a damaged line must not stop it now.
        }
    }

    private void write(Transaction transaction, ServiceConfig config) throws IOException {
        for (Map.Entry<String, JsonNode> name : lastOfName.entrySet()) {
            JsonNode line = name.getValue();
            Fingerprint content = new Fingerprint(
                    line.path("sha256").asString(""),
                    line.path("sheetSha256").stringValue(null),
                    line.path("methodSha256").stringValue(null));
            Item.Origin origin = new Item.Origin(
                    line.path("batch").asLong(0), line.path("archive").asString(""));
            Fingerprint.Use last = new Fingerprint.Use(content, origin, null, null);
            String file = UsedName.fileOfAnyInbox(name.getKey());
            UsedName old = transaction.read(file, UsedName.class);
            transaction.write(
                    file,
                    old == null
                            ? new UsedName(content.export(), origin.batch(), null, null, true, last)
                            : new UsedName(old.export(), old.batch(), old.lateSheet(), null, false, last));
        }
        for (Destination to : config.destinations()) {
            if (to.isFolder() && to.delivery().address().equals(delivered.get(to.name()))) {
                transaction.write(
                        KnownFolder.file(to.name()),
                        new KnownFolder(to.delivery().address(), null));
            }
        }
    }
}
