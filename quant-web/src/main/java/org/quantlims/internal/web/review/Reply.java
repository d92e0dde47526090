package org.quantlims.internal.web.review;

import gg.jte.html.HtmlTemplateOutput;
import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/** An answer. Each leaves with the headers that keep a browser from running, fetching, framing or storing anything. */
record Reply(
        int status, String type, String policy, @Nullable String location, Body body) {
    private static final String HTML = "text/html; charset=utf-8";
    private static final String PAGE_POLICY =
            "default-src 'none'; style-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /** A report carries its own styles. The sandbox keeps a file that was tampered with away from the login. */
    private static final String REPORT_POLICY =
            "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; frame-ancestors 'self'; sandbox";

    /** Writes the content, which may be larger than the heap. */
    interface Body {
        void write(OutputStream out) throws IOException;
    }

    static Reply text(int status, String type, String text) {
        return new Reply(
                status,
                type + "; charset=utf-8",
                PAGE_POLICY,
                null,
                out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Fills a template, which escapes each value for the place where it stands. */
    static Reply page(int status, Consumer<HtmlTemplateOutput> template) {
        StringOutput page = new StringOutput();
        template.accept(new OwaspHtmlTemplateOutput(page));
        return text(status, "text/html", page.toString());
    }

    static Reply report(Body body) {
        return new Reply(200, HTML, REPORT_POLICY, null, body);
    }

    /** Returns a sentence that stands where a report would. */
    static Reply framedText(String text) {
        return new Reply(
                200,
                "text/plain; charset=utf-8",
                REPORT_POLICY,
                null,
                out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    static Reply redirect(String path) {
        return new Reply(303, HTML, PAGE_POLICY, path, out -> {});
    }

    void send(Response response) throws IOException {
        response.setStatus(status);
        HttpFields.Mutable headers = response.getHeaders();
        headers.put(HttpHeader.CONTENT_TYPE, type);
        headers.put(HttpHeader.CACHE_CONTROL, "no-store");
        headers.put("Content-Security-Policy", policy);
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Referrer-Policy", "same-origin");
        headers.put("Cross-Origin-Resource-Policy", "same-origin");
        if (location != null) {
            headers.put(HttpHeader.LOCATION, location);
        }
        // It is closed only on success, so that a body that broke off does not pass for a whole one.
        OutputStream out = Response.asBufferedOutputStream(response.getRequest(), response);
        body.write(out);
        out.close();
    }
}
