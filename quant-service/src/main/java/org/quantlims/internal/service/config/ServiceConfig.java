package org.quantlims.internal.service.config;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.core.Formats;
import org.quantlims.core.Plugins;

/**
 * The service's configuration, checked whole. Reading it changes nothing. The method files are read when they are needed.
 *
 * @param folder where the file lies
 */
public record ServiceConfig(
        Path folder,
        List<InboxConfig> inboxes,
        Path archive,
        Path rejected,
        Path state,
        Path logs,
        Duration longestRetry,
        List<Destination> destinations,
        @Nullable WorkbenchConfig review) {

    public static ServiceConfig load(Path file, Plugins plugins) {

        Path folder = requireNonNull(file.toAbsolutePath().getParent()).normalize();
        Settings settings = Formats.loadYaml(file);
        Map<String, Path> folders = new LinkedHashMap<>();
        List<Settings> entries = settings.sections("inboxes");
        if (!entries.isEmpty() && settings.has("inbox")) {
            throw settings.error("inbox", "both inbox and inboxes are given", "Make this one an entry of inboxes");
        }
        List<Path> paths = entries.isEmpty()
                ? List.of(inbox(settings, "inbox", folders))
                : entries.stream().map(entry -> inbox(entry, "path", folders)).toList();
        Path archive = folder(settings, "archive", folder.resolve("done"), folders);
        Path rejected = folder(settings, "rejected", folder.resolve("rejected"), folders);
        Path state = folder(settings, "state", folder.resolve("state"), folders);
        Path logs = folder(settings, "logs", state.resolve("logs"), folders);
        List<Destination> destinations = destinations(settings, plugins, paths);
        InboxConfig common = InboxConfig.defaults(folder, destinations).with(settings, plugins);
        List<InboxConfig> inboxes = new ArrayList<>();
        for (int i = 0; i < paths.size(); i++) {
            inboxes.add(
                    entries.isEmpty()
                            ? common.at(paths.get(i), folder, destinations)
                            : common.with(entries.get(i), plugins)
                                    .at(paths.get(i), folder, named(entries.get(i), destinations)));
        }
        inboxes.forEach(inbox -> checkWorklists(settings, inbox.orders(), paths));
        ServiceConfig config = new ServiceConfig(
                folder,
                List.copyOf(inboxes),
                archive,
                rejected,
                state,
                logs,
                seconds(settings.number("maxRetrySeconds", 60, 0.1, 86_400)),
                destinations,
                WorkbenchConfig.of(settings));
        settings.refuseUnknownKeys();
        return config;
    }

    private static Path inbox(Settings settings, String key, Map<String, Path> others) {
        Path path = folder(settings, key, settings.path(key), others);
        others.put("inbox " + path, requireNonNull(others.remove(key)));
        return path;
    }

    /** The address of a folder of worklists is its path. */
    private static void checkWorklists(Settings settings, @Nullable OrderSource orders, List<Path> inboxes) {
        if (orders != null
                && inboxes.stream()
                        .anyMatch(inbox -> (orders.address() + File.separator).startsWith(inbox + File.separator))) {
            throw settings.error(
                    "orders", "the worklists would be taken for exports", "Name a folder outside the inbox");
        }
    }

    private static List<Destination> named(Settings entry, List<Destination> all) {
        if (!entry.has("deliveries")) {
            return all;
        }
        List<String> names = entry.list("deliveries", Settings::text);
        for (String name : names) {
            if (all.stream().noneMatch(to -> to.name().equals(name))) {
                throw entry.error(
                        "deliveries",
                        "no delivery is named " + QuantException.quote(name),
                        all.isEmpty()
                                ? "Add it to the deliveries"
                                : "Write some of: "
                                        + all.stream().map(Destination::name).collect(Collectors.joining(", ")));
            }
        }
        return all.stream().filter(to -> names.contains(to.name())).toList();
    }

    private static Path folder(Settings settings, String key, Path otherwise, Map<String, Path> others) {
        Path path = settings.has(key) ? settings.path(key) : otherwise;
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw settings.error(key, path + " is not a folder", "Name a folder");
        }
        others.forEach((otherKey, other) -> {
            boolean overlap = otherKey.startsWith("inbox")
                    ? real(path).startsWith(other) || (other.startsWith(real(path)) && !key.equals("logs"))
                    : real(path).equals(other) && !key.equals("logs");
            if (overlap) {
                throw settings.error(
                        key,
                        path + " overlaps the " + (otherKey.startsWith("inbox") ? otherKey : otherKey + " folder"),
                        "Give each a folder of its own");
            }
        });
        others.put(key, real(path));
        return path;
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.getParent() == null ? path : real(path.getParent()).resolve(path.getFileName());
        }
    }

    private static List<Destination> destinations(Settings settings, Plugins plugins, List<Path> inboxes) {
        List<Destination> destinations = new ArrayList<>();
        double maxRejectedHours = settings.number("maxRejectedHours", 24, 0, 8760);
        for (Settings entry : settings.sections("deliveries")) {
            destinations.add(Destination.of(entry, plugins.deliveries(), destinations, maxRejectedHours));
            if (destinations.get(destinations.size() - 1).isFolder()
                    && inboxes.stream()
                            .anyMatch(inbox -> real(entry.path("path")).startsWith(real(inbox)))) {
                throw entry.error("path", "results would be dropped into the inbox", "Name a folder outside it");
            }
        }
        return List.copyOf(destinations);
    }

    static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
    }

    /** Returns each source of orders once, however many inboxes share it. */
    public List<OrderSource> orderSources() {
        return inboxes.stream()
                .map(InboxConfig::orders)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    public Destination destination(String name) {
        return destinations.stream()
                .filter(destination -> destination.name().equals(name))
                .findFirst()
                .orElseThrow(() -> QuantException.input(
                        "delivery " + name,
                        "the configuration no longer has it",
                        "Give a delivery this name again, or dismiss what waits for it"));
    }

    /** Returns the inbox of a batch by its key; null for a batch that has none. Release 1.0.0 had one inbox, and gave it no key. */
    public @Nullable InboxConfig inboxOf(@Nullable String key) {
        return key == null
                ? null
                : inboxes.stream()
                        .filter(inbox -> inbox.key().equals(key) || key.equals(InboxConfig.ANY_KEY))
                        .findFirst()
                        .orElseThrow(() -> QuantException.input(
                                "inbox " + key,
                                "the configuration no longer has it",
                                "Put it back into the configuration"));
    }
}
