package org.quantlims.internal.web.http;

import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Answer;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.StatusReader;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.config.CertificateEnd;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.config.WorkbenchConfig;
import org.quantlims.internal.service.store.Items;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The counts and ages of the service's status, in Prometheus's text format. It names no sample and no file. */
final class Metrics {
    private static final Logger LOG = LoggerFactory.getLogger(Metrics.class);

    private final ServiceConfig config;
    private final StatusReader status;
    private final Clock clock;

    @Inject
    Metrics(ServiceConfig config, StatusReader status, Clock clock) {
        this.config = config;
        this.status = status;
        this.clock = clock;
    }

    /** Answers a request by its header {@code Authorization}. A login does not count here, nor the token anywhere else. */
    Reply answer(WorkbenchConfig settings, String authorization) throws IOException {
        String token;
        try {
            token = settings.metricsToken();
        } catch (QuantException e) {
            LOG.error("No metrics are served: {}", e.getMessage());
            return Reply.text(503, "text/plain", "The token cannot be used; see the service's log.\n");
        }
        if (token == null) {
            return Reply.text(404, "text/plain", "Set review.metricsTokenFile to serve metrics.\n");
        }
        if (!authorization.regionMatches(true, 0, "Bearer ", 0, 7)
                || !Tokens.same(token, authorization.substring(7).strip())) {
            return Reply.text(401, "text/plain", "").with("WWW-Authenticate", "Bearer");
        }
        return Reply.text(200, "text/plain; version=0.0.4", text(status.read()));
    }

    private String text(ServiceStatus now) {
        Map<String, Items.Count> stages =
                new TreeMap<>(Map.of("held", now.held(), "pending", now.pending(), "refused", now.refused()));
        Map<String, Long> counts = new TreeMap<>();
        Map<String, Long> ages = new TreeMap<>();
        stages.forEach((stage, count) -> {
            counts.put(label("stage", stage), count.count());
            ages.put(label("stage", stage), age(count.oldest()));
        });
        Map<String, Long> failing = new TreeMap<>();
        for (ServiceStatus.Receiver to : now.destinations()) {
            failing.put(label("delivery", to.name()), to.kind() == null || to.kind() == Answer.Kind.ACCEPTED ? 0L : 1L);
        }
        Instant oldestDrop = now.waiting().stream()
                .map(ServiceStatus.Waiting::since)
                .min(Comparator.naturalOrder())
                .orElse(null);
        return gauge("needs_person", "1 if quant status would call a person.", now.needsPerson() ? 1 : 0)
                + gauge(
                        "problems",
                        "Problems that quant status names.",
                        now.problems().size())
                + gauge("last_look_age_seconds", "Time since the inboxes were looked at.", age(now.lastLook()))
                + gauge(
                        "waiting_drops",
                        "Exports and sheets in the inboxes.",
                        now.waiting().size())
                + gauge("oldest_drop_age_seconds", "Age of the oldest of those.", age(oldestDrop))
                + gauge(
                        "rejected_drops",
                        "Files that could not be read.",
                        now.rejected().size())
                + gauge("items", "Held results, and pending and refused messages.", counts)
                + gauge("oldest_item_age_seconds", "Age of the oldest of those.", ages)
                + gauge("delivery_failing", "1 if a destination did not accept its last message.", failing)
                + CertificateEnd.of(config).stream()
                        .map(CertificateEnd::end)
                        .min(Comparator.naturalOrder())
                        .map(end -> gauge(
                                "certificate_end_timestamp_seconds",
                                "When the first certificate ends.",
                                end.getEpochSecond()))
                        .orElse("");
    }

    private long age(@Nullable Instant since) {
        return since == null
                ? 0
                : Math.max(0, Duration.between(since, clock.instant()).toSeconds());
    }

    /** The name of a stage or a delivery has only letters, digits, hyphens and underscores, so nothing needs an escape. */
    private static String label(String name, String value) {
        return "{" + name + "=\"" + value + "\"}";
    }

    private static String gauge(String name, String help, long value) {
        return gauge(name, help, Map.of("", value));
    }

    private static String gauge(String name, String help, Map<String, Long> byLabel) {
        StringBuilder text =
                new StringBuilder("# HELP quant_" + name + " " + help + "\n# TYPE quant_" + name + " gauge\n");
        byLabel.forEach((label, value) -> text.append("quant_" + name + label + " " + value + "\n"));
        return text.toString();
    }
}
