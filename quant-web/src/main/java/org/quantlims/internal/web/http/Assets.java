package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.quantlims.io.internal.write.html.ReportFragments;

/** The style sheet, the scripts and the icon. All come from the jar, and need no login. */
final class Assets {
    private static final String HTMX = "/META-INF/resources/webjars/htmx.org/2.0.7/dist/htmx.min.js";

    private Assets() {}

    /** Returns null if the path is no asset's. */
    static @Nullable Reply at(String path) throws IOException {
        return switch (path) {
            case "/style.css" ->
                Reply.text(
                        200,
                        "text/css",
                        read("base.css") + read("batch.css") + read("editors.css") + ReportFragments.styleSheet());
            case "/script.js" ->
                Reply.text(200, "text/javascript", read(HTMX) + "\n" + read("workbench.js") + read("editors.js"));
            case "/icon.svg" -> Reply.text(200, "image/svg+xml", read("icon.svg"));
            default -> null;
        };
    }

    private static String read(String name) throws IOException {
        try (InputStream in = Assets.class.getResourceAsStream(name)) {
            return new String(requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
