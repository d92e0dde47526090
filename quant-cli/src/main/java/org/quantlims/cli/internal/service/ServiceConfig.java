package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.service.outbox.Destination;
import org.quantlims.cli.internal.service.review.ReviewSettings;
import org.quantlims.core.Formats;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Plugins;

/** The service's configuration, checked whole. Reading it changes nothing. */
public record ServiceConfig(
        Path inbox,
        Path archive,
        Path rejected,
        Path state,
        Path logs,
        Method method,
        @Nullable String reader,
        Locale language,
        boolean requireSheet,
        Duration settle,
        Duration longestRetry,
        List<Destination> destinations,
        @Nullable ReviewSettings review) {

    public static ServiceConfig load(Path file, Plugins plugins) {

        Path folder = Disk.parent(file.toAbsolutePath()).normalize();
        Settings settings = Formats.loadYaml(file);
        Map<String, Path> folders = new LinkedHashMap<>();
        Path inbox = folder(settings, "inbox", settings.path("inbox"), folders);
        Path archive = folder(settings, "archive", folder.resolve("done"), folders);
        Path rejected = folder(settings, "rejected", folder.resolve("rejected"), folders);
        Path state = folder(settings, "state", folder.resolve("state"), folders);
        ServiceConfig config = new ServiceConfig(
                inbox,
                archive,
                rejected,
                state,
                folder(settings, "logs", state.resolve("logs"), folders),
                settings.has("method") ? Method.load(settings.path("method")) : Method.defaults(),
                settings.has("reader")
                        ? settings.choice(
                                "reader",
                                plugins.readers().stream().map(BatchReader::id).toArray(String[]::new))
                        : null,
                Locale.forLanguageTag(settings.choice("lang", "en", "ru")),
                settings.flag("requireSheet"),
                seconds(settings.number("settleSeconds", 2, 0, 86_400)),
                seconds(settings.number("maxRetrySeconds", 60, 0.1, 86_400)),
                destinations(settings, plugins, inbox),
                ReviewSettings.of(settings));
        settings.refuseUnknownKeys();
        return config;
    }

    private static Path folder(Settings settings, String key, Path otherwise, Map<String, Path> others) {
        Path path = settings.has(key) ? settings.path(key) : otherwise;
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw settings.error(key, path + " is not a folder", "Name a folder");
        }
        others.forEach((otherKey, other) -> {
            boolean overlap = otherKey.equals("inbox")
                    ? real(path).startsWith(other) || (other.startsWith(real(path)) && !key.equals("logs"))
                    : real(path).equals(other) && !key.equals("logs");
            if (overlap) {
                throw settings.error(
                        key, path + " overlaps the " + otherKey + " folder", "Give each a folder of its own");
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

    private static List<Destination> destinations(Settings settings, Plugins plugins, Path inbox) {
        List<Destination> destinations = new ArrayList<>();
        for (Settings entry : settings.sections("deliveries")) {
            destinations.add(Destination.of(entry, plugins.deliveries(), destinations));
            if (destinations.get(destinations.size() - 1).type().equals("folder")
                    && real(entry.path("path")).startsWith(real(inbox))) {
                throw entry.error("path", "results would be dropped into the inbox", "Name a folder outside it");
            }
        }
        return List.copyOf(destinations);
    }

    private static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(1000 * seconds));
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

    public Job job(Path export, @Nullable Path sheet) {
        return Job.of(List.of(export))
                .withSheet(sheet)
                .withReader(reader)
                .withMethod(method)
                .withLanguage(language);
    }
}
