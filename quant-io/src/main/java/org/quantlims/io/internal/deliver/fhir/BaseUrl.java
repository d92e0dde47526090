package org.quantlims.io.internal.deliver.fhir;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import tools.jackson.databind.JsonNode;

/** The server's base, under which every request must stay. */
final class BaseUrl {
    private static final String KEY = "url";
    private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    /** What a server may read as a step out of the base. */
    private static final Pattern ESCAPE = Pattern.compile("(?i)\\.\\.|%2e|%2f|%5c|%25");

    private final URI base;

    BaseUrl(Settings settings) {
        // The URL is not quoted, since a password may have been typed into it.
        URI url = parse(settings.text(KEY).replaceFirst("/+$", ""));
        if (url == null || url.getHost() == null || port(url) < 1 || port(url) > 65535) {
            throw settings.error(KEY, "this is not a web address", "Write it as in https://lims.example/fhir");
        }
        if (url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw settings.error(
                    KEY,
                    "the server's base has no login, \"?\" or \"#\"",
                    "Give a login as user and passwordFile, or as tokenFile");
        }
        base = url;
    }

    boolean isHttps() {
        return "https".equalsIgnoreCase(base.getScheme());
    }

    boolean isLoopback() {
        return LOOPBACK.matcher(base.getHost()).matches();
    }

    /** Returns the URL of a path that is empty or starts with a slash. */
    URI resolve(String path) {
        return URI.create(base + path);
    }

    /** Returns the URL of a link in an answer, if it is under the base. */
    URI follow(String link) throws IOException {
        URI url = parse(link.replace("|", "%7C"));
        if (url != null && !url.isAbsolute()) {
            url = link.startsWith("?")
                    ? parse(base.toString() + url)
                    : resolve("/").resolve(url);
        }
        if (url == null || !isSameServer(url) || !isUnderBase(url.getRawPath())) {
            throw new IOException("the FHIR server's link to its next page is not under " + base
                    + ". Set url to the address that the server calls its own");
        }
        return url;
    }

    /** Returns a Reference's target with no base and no version, as in {@code Patient/7}; empty if it names none. */
    String target(JsonNode reference) throws IOException {
        String target = Json.text(reference, "reference").replaceFirst("/_history/[^/]*$", "");
        return target.startsWith(base + "/") ? target.substring(base.toString().length() + 1) : target;
    }

    private boolean isSameServer(URI url) {
        return base.getScheme().equalsIgnoreCase(url.getScheme())
                && base.getHost().equalsIgnoreCase(url.getHost())
                && port(base) == port(url)
                && url.getRawUserInfo() == null;
    }

    private boolean isUnderBase(String path) {
        return (path + "/").startsWith(base.getRawPath() + "/")
                && !ESCAPE.matcher(path.substring(base.getRawPath().length())).find();
    }

    /** Returns -1 for a scheme other than HTTP and HTTPS. */
    private static int port(URI url) {
        return switch (String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT)) {
            case "http" -> url.getPort() < 0 ? 80 : url.getPort();
            case "https" -> url.getPort() < 0 ? 443 : url.getPort();
            default -> -1;
        };
    }

    private static @Nullable URI parse(String text) {
        try {
            return new URI(text);
        } catch (URISyntaxException e) {
            return null;
        }
    }

    @Override
    public String toString() {
        return base.toString();
    }
}
