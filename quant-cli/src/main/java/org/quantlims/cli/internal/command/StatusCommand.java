package org.quantlims.cli.internal.command;

import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.cli.internal.console.ExitCode;
import org.quantlims.cli.internal.service.Listing;
import org.quantlims.cli.internal.service.OpenService;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.StatusReader;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.Items;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.time.Ages;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** One screen on the folder service, for a person or a monitor. */
@Command(
        name = "status",
        description = "Say how the folder service is doing. Exit 1 if it does not run, or something needs a person.",
        footer = {"", "Examples:", "  quant status service.yaml", "  quant status service.yaml --format json"})
public final class StatusCommand extends StateCommand {
    private final Clock clock;

    @Mixin
    private FormatOption format = new FormatOption();

    @Inject
    StatusCommand(Tools tools, Clock clock) {
        super(tools);
        this.clock = clock;
    }

    @Override
    int run(ServiceConfig config) throws IOException {
        ServiceStatus status;
        try (OpenService service = tools.opener().forReading(config)) {
            status = service.get(StatusReader.class).read();
        }
        if (format.isJson()) {
            tools.console().print(json(status) + "\n");
        } else {
            printInboxes(status);
            printOutbox(status);
        }
        return status.needsPerson() ? ExitCode.CHECK_FAILED : ExitCode.DONE;
    }

    private void printInboxes(ServiceStatus status) throws IOException {
        listing.line((status.running() ? "The service is running" : "The service is not running")
                + (status.lastLook() == null ? "." : ", and last looked " + age(status.lastLook()) + " ago."));
        status.problems().forEach(problem -> listing.line(problem.toString()));
        tools.console().print("\n");
        count("waiting", status.waiting().size(), "");
        some(status.waiting().stream()
                .sorted(Comparator.comparing(drop -> !drop.overdue()))
                .map(drop -> drop.inbox() + "/" + drop.name() + " waits for its " + key(drop.awaited()) + ", since "
                        + age(drop.since()) + " ago")
                .toList());
        count("rejected", status.rejected().size(), "");
        some(status.rejected().stream()
                .map(drop -> drop.name() + ", " + age(drop.since()) + " ago: " + drop.reason())
                .toList());
    }

    private void printOutbox(ServiceStatus status) throws IOException {
        for (Map.Entry<String, Items.Count> stage : stages(status).entrySet()) {
            Instant oldest = stage.getValue().oldest();
            count(stage.getKey(), stage.getValue().count(), oldest == null ? "" : ", the oldest for " + age(oldest));
        }
        tools.console().print("\n");
        for (ServiceStatus.Receiver to : status.destinations()) {
            listing.line(to.name() + " (" + to.address() + "): "
                    + (to.kind() == null || to.time() == null
                            ? "no answer yet"
                            : key(to.kind()) + " " + age(to.time()) + " ago: " + to.answer()));
        }
        if (!status.notSent().isEmpty()) {
            listing.line("Lately not sent, since the names do not match samples: "
                    + Listing.some(status.notSent().stream()
                            .map(one -> one.sample() + " (batch " + one.batch() + ")")
                            .toList()));
        }
    }

    private static Map<String, Items.Count> stages(ServiceStatus status) {
        return new TreeMap<>(Map.of("held", status.held(), "pending", status.pending(), "refused", status.refused()));
    }

    private void count(String what, long count, String more) throws IOException {
        listing.line(String.format(Locale.ROOT, "%-9s %d%s", what, count, more));
    }

    private void some(List<String> lines) throws IOException {
        int shown = Math.min(lines.size(), Listing.FEW / 2);
        for (String line : lines.subList(0, shown)) {
            listing.line("  " + line);
        }
        if (lines.size() > shown) {
            listing.line("  and " + (lines.size() - shown) + " more");
        }
    }

    private String age(Instant time) {
        return Ages.of(Duration.between(time, clock.instant()));
    }

    private static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String json(ServiceStatus status) {
        ObjectNode root = Json.MAPPER
                .createObjectNode()
                .put("running", status.running())
                .put("needsPerson", status.needsPerson())
                .put("lastLook", Objects.toString(status.lastLook(), null))
                .put("waiting", status.waiting().size())
                .put("rejected", status.rejected().size());
        stages(status).forEach((stage, count) -> root.put(stage, count.count()));
        ObjectNode oldest = root.putObject("oldest");
        stages(status).forEach((stage, count) -> oldest.put(stage, Objects.toString(count.oldest(), null)));
        ArrayNode waiting = root.putArray("waitingDrops");
        status.waiting()
                .forEach(drop -> waiting.addObject()
                        .put("inbox", drop.inbox())
                        .put("name", drop.name())
                        .put("for", key(drop.awaited()))
                        .put("since", drop.since().toString())
                        .put("overdue", drop.overdue()));
        root.putPOJO("rejectedDrops", status.rejected());
        ArrayNode destinations = root.putArray("destinations");
        status.destinations()
                .forEach(to -> destinations
                        .addObject()
                        .put("name", to.name())
                        .put("address", to.address())
                        .put("outcome", to.kind() == null ? null : key(to.kind()))
                        .put("answer", to.answer())
                        .put("time", Objects.toString(to.time(), null)));
        root.putPOJO("notSent", status.notSent())
                .putPOJO(
                        "problems",
                        status.problems().stream().map(Object::toString).toList());
        return Json.MAPPER.writeValueAsString(root);
    }
}
