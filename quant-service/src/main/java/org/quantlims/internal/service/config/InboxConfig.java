package org.quantlims.internal.service.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.BatchReader;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.api.order.OrderSourceFactory;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Plugins;

/**
 * One inbox, and how its drops are treated.
 *
 * @param key what the state knows it by: its path, from the configuration's folder if it lies there
 * @param samples what a whole name must match to be sent; null if every name is
 * @param watchSubfolders whether a folder in it stays, and its files are taken one by one
 * @param trustLastLine whether a text file without a final line end is taken for whole
 * @param sheetWait how long a sheet may wait before it is doubted, where its name has been used before
 * @param orders where its samples' orders are asked for; null if they come from the sheet
 */
public record InboxConfig(
        Path path,
        String key,
        @Nullable Path methodFile,
        @Nullable String reader,
        Locale language,
        @Nullable Pattern samples,
        boolean watchSubfolders,
        boolean requireSheet,
        boolean trustLastLine,
        Duration settle,
        Duration sheetWait,
        ApprovalRule approval,
        @Nullable OrderSource orders,
        List<Destination> destinations) {
    /** The key of the one inbox of release 1.0.0, which did not name it. */
    public static final String ANY_KEY = "*";

    /** Returns an inbox with every default. */
    public static InboxConfig defaults(Path folder, List<Destination> destinations) {
        return new InboxConfig(
                folder,
                "",
                null,
                null,
                Locale.ENGLISH,
                null,
                false,
                false,
                false,
                Duration.ofSeconds(2),
                Duration.ofHours(4),
                ApprovalRule.NONE,
                null,
                destinations);
    }

    /** Returns this with the keys that some settings give. */
    public InboxConfig with(Settings keys, Plugins plugins) {
        return new InboxConfig(
                path,
                key,
                keys.has("method") ? keys.path("method") : methodFile,
                keys.has("reader")
                        ? keys.choice(
                                "reader",
                                plugins.readers().stream().map(BatchReader::id).toArray(String[]::new))
                        : reader,
                keys.has("lang") ? Locale.forLanguageTag(keys.choice("lang", "en", "ru")) : language,
                keys.has("samples") ? pattern(keys) : samples,
                keys.has("subfolders")
                        ? keys.choice("subfolders", "batch", "watch").equals("watch")
                        : watchSubfolders,
                keys.has("requireSheet") ? keys.flag("requireSheet") : requireSheet,
                keys.has("lastLine") ? keys.choice("lastLine", "hold", "trust").equals("trust") : trustLastLine,
                ServiceConfig.seconds(keys.number("settleSeconds", settle.toMillis() / 1000.0, 0, 86_400)),
                ServiceConfig.seconds(keys.number("sheetWaitSeconds", sheetWait.toMillis() / 1000.0, 0, 31_536_000)),
                keys.has("approval") ? ApprovalRule.of(keys) : approval,
                keys.has("orders") ? orderSource(keys.section("orders"), plugins) : orders,
                destinations);
    }

    public InboxConfig at(Path place, Path folder, List<Destination> to) {
        String name = (place.startsWith(folder) ? folder.relativize(place) : place).toString();
        return new InboxConfig(
                place,
                name,
                methodFile,
                reader,
                language,
                samples,
                watchSubfolders,
                requireSheet,
                trustLastLine,
                settle,
                sheetWait,
                approval,
                orders,
                to);
    }

    /** Returns null for the type {@code none}, by which one inbox does without the source of the others. */
    private static @Nullable OrderSource orderSource(Settings keys, Plugins plugins) {
        keys.text("type");
        String type = keys.choice(
                "type",
                Stream.concat(plugins.orderSources().stream().map(OrderSourceFactory::id), Stream.of("none"))
                        .toArray(String[]::new));
        return plugins.orderSources().stream()
                .filter(factory -> factory.id().equals(type))
                .findFirst()
                .map(factory -> factory.create(keys))
                .orElse(null);
    }

    private static Pattern pattern(Settings keys) {
        try {
            return Pattern.compile(keys.text("samples"));
        } catch (PatternSyntaxException e) {
            throw keys.error(
                    "samples",
                    "this is not a regular expression (" + e.getDescription() + ")",
                    "Write one in single quotation marks, such as 'S\\d{2}-\\d{4}'");
        }
    }

    /** Reads the method as its file is now. */
    public Method method() {
        return methodFile == null ? Method.defaults() : Method.load(methodFile);
    }

    /** Returns whether a name is that of a sample whose results are sent. */
    public boolean sends(String sample) {
        return samples == null || samples.matcher(sample).matches();
    }

    public Job job(Method method, Path export, @Nullable Path sheet) {
        return Job.of(List.of(export))
                .withSheet(sheet)
                .withReader(reader)
                .withMethod(method)
                .withLanguage(language);
    }
}
