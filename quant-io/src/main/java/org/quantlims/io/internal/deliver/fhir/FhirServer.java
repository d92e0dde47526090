package org.quantlims.io.internal.deliver.fhir;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.X509Certificate;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.Tls;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes single requests to one server, with its login and within limits. Thread-safe. */
final class FhirServer {
    static final String JSON = "application/fhir+json";

    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);
    private static final int LONGEST_COMPLAINT = 500;

    private final BaseUrl base;
    private final FhirLogin login;
    private final @Nullable Tls tls;
    private final Duration timeout;
    private final int maxPages;
    private @Nullable HttpClient client;
    private volatile Instant pausedUntil = Instant.MIN;

    /** An answer, with its status and the server's complaint in words that are fit for a log. */
    @SuppressWarnings("ArrayRecordComponent") // Replies are never compared.
    record Reply(int status, byte[] body, String words) {
        /** Returns the Bundle of a success. */
        ObjectNode bundle(String type) throws IOException {
            if (status != 200) {
                throw new IOException(words);
            }
            ObjectNode bundle = Json.read(body);
            if (!Json.text(bundle, "resourceType").equals("Bundle")
                    || !Json.text(bundle, "type").equals(type)) {
                throw Json.garbled("it is not a Bundle of the type " + type);
            }
            return bundle;
        }
    }

    FhirServer(Settings settings) {
        base = new BaseUrl(settings);
        login = new FhirLogin(settings, base);
        tls = Tls.of(settings, base.isHttps(), "Use a url with https");
        timeout = Duration.ofMillis(Math.round(1000 * settings.number("timeoutSeconds", 30, 0.1, 3600)));
        maxPages = settings.integer("maxPages", 500, 1, 100_000);
    }

    BaseUrl base() {
        return base;
    }

    List<X509Certificate> certificates() {
        return tls == null ? List.of() : tls.certificates();
    }

    Duration timeout() {
        return timeout;
    }

    int maxPages() {
        return maxPages;
    }

    /**
     * Sends a request, and waits no longer than the timeout for the last byte of its answer.
     *
     * @throws UnreachableException if the server has certainly not acted on it, and would not on another
     */
    Reply exchange(HttpRequest.Builder request) throws IOException {
        if (Instant.now().isBefore(pausedUntil)) {
            throw new UnreachableException(base + " has asked for a pause, with Retry-After");
        }
        FhirLogin.Credentials credentials = login.read();
        if (!credentials.header().isEmpty()) {
            request.header("Authorization", credentials.header());
        }
        // Without no-cache, a server may answer a search as it did a minute ago.
        request.header("Accept", JSON).header("Cache-Control", "no-cache");
        HttpResponse<byte[]> response = await(request.build(), credentials);
        if (tls != null && response.sslSession().isPresent()) {
            tls.notePeer(response.sslSession().get());
        }
        int status = response.statusCode();
        if (status == 200) {
            return new Reply(status, response.body(), "");
        }
        if (status == 429 || status >= 500) {
            response.headers().firstValue("Retry-After").ifPresent(this::pause);
        }
        String words = base + " answered " + status + complaint(response.body(), credentials);
        if (status / 100 == 3) {
            throw new UnreachableException(words + ". Quant follows no redirect, so set url to the server's own base");
        }
        if (status == 401 || status == 403) {
            throw new UnreachableException(words + ". Check the login and its rights");
        }
        if (status == 429) {
            throw new UnreachableException(words);
        }
        return new Reply(status, response.body(), words);
    }

    private HttpResponse<byte[]> await(HttpRequest request, FhirLogin.Credentials credentials) throws IOException {
        // The request's own timeout ends with the headers, and would let a body trickle for ever.
        CompletableFuture<HttpResponse<byte[]>> answer = client().sendAsync(request, head -> new LimitedBody());
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("no whole answer came from " + base + " within timeoutSeconds", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("stopped while waiting for " + base);
        } catch (ExecutionException e) {
            // The cause is not passed on, since it may quote what the server sent.
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            String why = printable(credentials.hide(Objects.requireNonNullElse(
                    cause.getMessage(), cause.getClass().getSimpleName())));
            if (cause instanceof ConnectException
                    || cause instanceof HttpConnectTimeoutException
                    || cause instanceof SSLHandshakeException) {
                throw new UnreachableException("no connection to " + base + " (" + why + ")");
            }
            throw new IOException("no whole answer came from " + base + " (" + why + ")");
        } finally {
            answer.cancel(true);
        }
    }

    /** A client has a thread, so none is made for a configuration that is only checked. */
    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .connectTimeout(timeout.dividedBy(2));
            client = (tls == null ? builder : builder.sslContext(tls.context())).build();
        }
        return client;
    }

    private void pause(String retryAfter) {
        Instant now = Instant.now();
        Instant latest = now.plus(LONGEST_PAUSE);
        try {
            Instant asked = retryAfter.matches("\\d{1,12}")
                    ? now.plusSeconds(Long.parseLong(retryAfter))
                    : DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from);
            pausedUntil = asked.isAfter(latest) ? latest : asked;
        } catch (DateTimeException e) {
            // The service's own wait between tries applies.
        }
    }

    /** Returns the words of an OperationOutcome. Any other body, such as a proxy's page, is left out. */
    private static String complaint(byte[] body, FhirLogin.Credentials credentials) {
        try {
            List<String> issues = new ArrayList<>();
            for (JsonNode issue : Json.children(Json.read(body), "issue")) {
                issues.add(Json.text(Json.child(issue, "details"), "text") + " " + Json.text(issue, "diagnostics"));
            }
            String words = printable(credentials.hide(String.join("; ", issues)));
            return words.isEmpty() ? "" : " (" + words + ")";
        } catch (IOException e) {
            return "";
        }
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_COMPLAINT))
                .replaceAll("[\\p{C}\\p{Z}]+", " ")
                .strip();
    }
}
