package org.quantlims.internal.web.review;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.FormFields;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.config.ReviewSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every request passes here. Only one for the right host, from a login, and with its token reaches the pages. */
final class Gate extends Handler.Abstract {
    static final int LARGEST_FORM = 16 * 1024;

    private static final Logger LOGGER = LoggerFactory.getLogger(Gate.class);
    private static final int MOST_FIELDS = 20;
    private static final String LANGUAGE = "quant-lang";
    private static final Set<String> LANGUAGES = Set.of("en", "ru");

    /** A path on this site, which a login may lead back to. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(?:[a-z]+(?:/\\d+(?:/[a-z]+)?)?)?(?:\\?[\\w%&=+.*-]*)?");

    private final ReviewSettings settings;
    private final Logins logins;
    private final Pages pages;

    /** Browsers do not keep cookies apart by port, and one machine may run two services. */
    private final String loginCookie;

    Gate(ReviewSettings settings, Logins logins, Pages pages) {
        this.settings = settings;
        this.logins = logins;
        this.pages = pages;

        this.loginCookie = "quant-login-" + settings.port();
    }

    /** Answers what Jetty itself refuses, such as a path that climbs out, and repeats nothing of the request. */
    static boolean malformed(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8");
        response.write(
                true, StandardCharsets.UTF_8.encode(status + " " + HttpStatus.getMessage(status) + "\n"), callback);
        return true;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        try {
            answer(request, response).send(response);
            callback.succeeded();
        } catch (IOException e) {
            LOGGER.info("An answer of the review page broke off: {}", Printable.failure(e));
            callback.failed(new EofException(e));
        }
        return true;
    }

    private Reply answer(Request request, Response response) {
        if (!settings.answers(header(request, "Host"))) {
            return Reply.text(421, "text/plain", "This name is not in review.names of the service's configuration.\n");
        }
        Visit visit = new Visit(Request.getPathInContext(request), new Fields(true), settings.language(), null, false);
        try {
            Fields query = query(request);
            visit = new Visit(
                    visit.path(),
                    query,
                    language(request, response, query),
                    logins.find(cookie(request, loginCookie)),
                    request.getMethod().equals("POST"));
            return switch (request.getMethod()) {
                case "GET", "HEAD" -> look(visit);
                case "POST" -> change(request, response, visit);
                default -> {
                    response.getHeaders().put(HttpHeader.ALLOW, "GET, HEAD, POST");
                    throw Refusal.of(405, "refused.method");
                }
            };
        } catch (Refusal refusal) {
            return Templates.refusal(visit, refusal);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOGGER.error("The review page failed: {}", Printable.failure(e), e);
            return Templates.refusal(visit, Refusal.of(500, "refused.fault"));
        }
    }

    private Reply look(Visit visit) throws IOException {
        return switch (visit.path()) {
            case "/health" -> Reply.text(200, "text/plain", "ok\n");
            case "/style.css" -> Templates.style();
            case "/login" ->
                visit.login() == null ? Templates.login(200, visit, "", visit.field("next"), "") : Reply.redirect("/");
            default ->
                visit.login() != null
                        ? pages.show(visit)
                        : Reply.redirect(
                                Visit.link("/login", "next", visit.path().equals("/") ? "" : ownPage(visit.address())));
        };
    }

    private Reply change(Request request, Response response, Visit visit) throws IOException {
        Visit form = new Visit(visit.path(), form(request), visit.language(), visit.login(), true);
        if (isFromAnotherSite(request)) {
            throw Refusal.of(403, "refused.token");
        }
        if (visit.path().equals("/login")) {
            return logIn(request, response, form);
        }
        Logins.Login login = visit.login();
        if (login == null) {
            return Templates.login(401, visit, "", "", visit.say("login.ended"));
        }
        if (!Tokens.same(login.token(), form.field("token"))) {
            throw Refusal.of(403, "refused.token");
        }
        if (visit.path().equals("/logout")) {
            logins.logOut(login);
            Response.addCookie(
                    response, newCookie(request, loginCookie, "").maxAge(0).build());
            return Reply.redirect("/login");
        }
        return pages.change(form);
    }

    private Reply logIn(Request request, Response response, Visit form) throws IOException {
        try {
            Logins.Login login =
                    logins.logIn(form.field("user"), form.field("password"), Request.getRemoteAddr(request));
            if (form.login() != null) {
                logins.logOut(form.login());
            }
            Response.addCookie(
                    response, newCookie(request, loginCookie, login.id()).build());
            return Reply.redirect(ownPage(form.field("next")));
        } catch (Refusal refusal) {
            return Templates.login(
                    refusal.status, form, form.field("user"), form.field("next"), refusal.text.in(form.language()));
        }
    }

    static String ownPage(String address) {
        return OWN_PAGE.matcher(address).matches() ? address : "/";
    }

    /** The login form has no token yet, and {@code SameSite} lets in other ports of this host. Browsers say both. */
    private static boolean isFromAnotherSite(Request request) {
        String site = header(request, "Sec-Fetch-Site");
        if (!site.isEmpty()) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = header(request, "Origin");
        return !origin.isEmpty() && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(header(request, "Host"));
    }

    private static Fields query(Request request) {
        try {
            return Request.extractQueryParameters(request, StandardCharsets.UTF_8);
        } catch (RuntimeException e) {
            throw Refusal.of(400, "refused.malformed");
        }
    }

    private static Fields form(Request request) {
        if (request.getLength() > LARGEST_FORM) {
            throw Refusal.of(413, "refused.large", LARGEST_FORM / 1024);
        }
        try {
            return FormFields.getFields(request, MOST_FIELDS, LARGEST_FORM);
        } catch (RuntimeException e) {
            throw Request.getContentBytesRead(request) > LARGEST_FORM
                    ? Refusal.of(413, "refused.large", LARGEST_FORM / 1024)
                    : Refusal.of(400, "refused.malformed");
        }
    }

    private Locale language(Request request, Response response, Fields query) {
        String chosen = Objects.requireNonNullElse(query.getValue("lang"), "");
        if (LANGUAGES.contains(chosen)) {
            Response.addCookie(
                    response,
                    newCookie(request, LANGUAGE, chosen)
                            .maxAge(Duration.ofDays(365).toSeconds())
                            .build());
        } else {
            chosen = cookie(request, LANGUAGE);
        }
        return LANGUAGES.contains(chosen) ? Locale.forLanguageTag(chosen) : settings.language();
    }

    /** Behind a proxy that ends TLS, only the form's origin shows that the browser uses it. */
    private static HttpCookie.Builder newCookie(Request request, String name, String value) {
        return HttpCookie.build(name, value)
                .path("/")
                .httpOnly(true)
                .sameSite(HttpCookie.SameSite.STRICT)
                .secure(request.getConnectionMetaData().isSecure()
                        || header(request, "Origin").startsWith("https:"));
    }

    private static String cookie(Request request, String name) {
        return Request.getCookies(request).stream()
                .filter(cookie -> cookie.getName().equals(name))
                .map(HttpCookie::getValue)
                .findFirst()
                .orElse("");
    }

    private static String header(Request request, String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }
}
