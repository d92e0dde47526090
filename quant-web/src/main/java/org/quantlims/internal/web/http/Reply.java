package org.quantlims.internal.web.http;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;

/** An answer. Each leaves with the headers that keep a browser from running, fetching or framing anything from elsewhere. */
public record Reply(int status, Map<String, String> headers, Body body) {
    private static final String HTML = "text/html; charset=utf-8";
    private static final String POLICY = "Content-Security-Policy";
    private static final String PAGE_POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " form-action 'self'; base-uri 'self'; frame-ancestors 'none'";
    /** A report carries its own styles. The sandbox keeps a file that was tampered with away from the login. */
    private static final String REPORT_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'; sandbox";

    @SuppressWarnings("NullAway") // With no folder, jte loads the templates from the class path.
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(
            null, ContentType.Html, Reply.class.getClassLoader(), "org.quantlims.internal.web.templates");

    /** Writes the content, which may be larger than the heap. */
    public interface Body {
        void write(OutputStream out) throws IOException;
    }

    /** Fills a template under {@code src/main/jte}, which escapes each value for its place. More of its parameters come as name, value. */
    public static Reply page(String template, Visit visit, Object... parameters) {
        return text(200, "text/html", html(template, visit, parameters));
    }

    /** Returns what {@link #page} would send. */
    public static String html(String template, Visit visit, Object... parameters) {
        Map<String, Object> named = new HashMap<>(Map.of("visit", visit));
        for (int i = 0; i < parameters.length; i += 2) {
            named.put((String) parameters[i], parameters[i + 1]);
        }
        StringOutput page = new StringOutput();
        TEMPLATES.render(template + ".jte", named, page);
        return page.toString();
    }

    static Reply text(int status, String type, String text) {
        return new Reply(
                status,
                Map.of("Content-Type", type + "; charset=utf-8"),
                out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static Reply report(Body body) {
        return new Reply(200, Map.of("Content-Type", HTML, POLICY, REPORT_POLICY), body);
    }

    /** Returns a file for the browser to save. */
    public static Reply download(String name, Body body) {
        String safe = name.replaceAll("[^\\p{L}\\p{N}._-]+", "_");
        return new Reply(
                200,
                Map.of(
                        "Content-Type",
                        "application/octet-stream",
                        "Content-Disposition",
                        "attachment; filename=\"" + safe.replaceAll("[^\\w.-]", "_") + "\"; filename*=UTF-8''"
                                + URLEncoder.encode(safe, StandardCharsets.UTF_8)),
                body);
    }

    /** Leads to a link, such as {@code batch/7}. */
    public static Reply redirect(Visit visit, String link) {
        return new Reply(303, Map.of("Location", visit.site().base() + link), out -> {});
    }

    public Reply withStatus(int other) {
        return new Reply(other, headers, body);
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, body);
    }

    void send(Response response) throws IOException {
        response.setStatus(status);
        HttpFields.Mutable fields = response.getHeaders();
        fields.put(HttpHeader.CACHE_CONTROL, "no-store");
        fields.put(POLICY, PAGE_POLICY);
        fields.put("X-Content-Type-Options", "nosniff");
        fields.put("Referrer-Policy", "same-origin");
        fields.put("Cross-Origin-Resource-Policy", "same-origin");
        headers.forEach(fields::put);
        // It is closed only on success, so that a body that broke off does not pass for a whole one.
        OutputStream out = Response.asBufferedOutputStream(response.getRequest(), response);
        body.write(out);
        out.close();
    }
}
