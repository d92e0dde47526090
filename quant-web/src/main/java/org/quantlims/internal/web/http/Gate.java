package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.account.Tokens;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every request passes here. Only one for the right host, from a login, and with its token reaches a screen. */
public final class Gate extends Handler.Abstract {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);
    private static final String LANGUAGE = "quant-lang";
    private static final Set<String> LANGUAGES = Set.of("en", "ru");

    private final Site site;
    private final Logins logins;
    private final EntrySecrets secrets;
    private final Routes routes;
    private final Metrics metrics;
    /** Browsers do not keep cookies apart by port, and one machine may run two services. */
    private final String loginCookie;

    @Inject
    Gate(Site site, Logins logins, EntrySecrets secrets, Routes routes, Metrics metrics) {
        this.site = site;
        this.logins = logins;
        this.secrets = secrets;
        this.routes = routes;
        this.metrics = metrics;
        this.loginCookie = "quant-login-" + site.settings().port();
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
        } catch (IOException | QuantException e) {
            LOG.info("An answer of the workbench broke off: {}", Printable.failure(e));
            callback.failed(new EofException(e));
        }
        return true;
    }

    private Reply answer(Request request, Response response) {
        if (!site.settings().answers(header(request, "Host"))) {
            return Reply.text(421, "text/plain", "This name is not in review.names of the service's configuration.\n");
        }
        Visit visit = new Visit(
                site, "/", new Fields(true), List.of(), site.settings().language(), null, false, null, null);
        boolean inside = Request.getPathInContext(request).startsWith(site.base());
        try {
            visit = visit(request, response, inside);
            if (!inside) {
                return enter(request, response, visit);
            }
            return switch (request.getMethod()) {
                case "GET", "HEAD" ->
                    visit.path().equals("/metrics") && !site.isLocal()
                            ? metrics.answer(site.settings(), header(request, "Authorization"))
                            : look(visit);
                case "POST" -> change(request, response, visit);
                default -> refuse(visit, Refusal.of(405, "refused.method")).with("Allow", "GET, HEAD, POST");
            };
        } catch (Refusal refusal) {
            return inside ? refuse(visit, refusal) : closed(visit);
        } catch (BatchChangedException e) {
            return refuse(visit, Refusal.of(409, "refused.changed"));
        } catch (QuantException e) {
            return inside
                    ? refuse(
                            visit,
                            Refusal.of(
                                    400,
                                    "refused.input",
                                    visit.problem(e.in(visit.language()).getMessage())))
                    : closed(visit);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error("The workbench failed: {}", Printable.failure(e), e);
            return inside ? refuse(visit, Refusal.of(500, "refused.fault")) : closed(visit);
        }
    }

    private Visit visit(Request request, Response response, boolean inside) throws IOException {
        Fields query = Forms.query(request);
        String from = header(request, "Referer").replaceFirst("^https?://[^/]*", "");
        String target = header(request, "HX-Request").isEmpty() ? null : header(request, "HX-Target");
        return new Visit(
                site,
                Request.getPathInContext(request).substring(inside ? site.base().length() - 1 : 0),
                query,
                List.of(),
                language(request, response, query),
                logins.find(cookie(request, loginCookie), Request.getRemoteAddr(request)),
                request.getMethod().equals("POST"),
                from.startsWith(site.base())
                        ? Visit.ownPage(from.substring(site.base().length()))
                        : null,
                target);
    }

    /** Answers outside the hidden path of {@code quant open}, which only a good secret may learn. */
    private Reply enter(Request request, Response response, Visit visit) throws IOException {
        if (visit.path().equals("/health")) {
            return Reply.text(200, "text/plain", "ok\n");
        }
        String page = visit.path().equals("/enter") && request.getMethod().equals("GET")
                ? secrets.redeem(visit.field("secret"))
                : null;
        if (page == null) {
            return closed(visit);
        }
        // The browser comes from a file, and would not send a strict cookie on the way in.
        Response.addCookie(
                response,
                newCookie(request, loginCookie, logins.logInLocally().id())
                        .sameSite(HttpCookie.SameSite.LAX)
                        .build());
        return Reply.redirect(visit, page);
    }

    private static Reply closed(Visit visit) {
        return Reply.text(403, "text/plain", visit.say("login.local") + "\n");
    }

    private Reply look(Visit visit) throws IOException {
        Reply open = visit.path().equals("/health") ? Reply.text(200, "text/plain", "ok\n") : Assets.at(visit.path());
        if (open != null) {
            return open;
        }
        if (visit.login() != null) {
            return visit.path().equals("/login") ? Reply.redirect(visit, "") : routes.answer(visit);
        }
        if (site.isLocal()) {
            return closed(visit);
        }
        if (visit.path().equals("/login")) {
            return loginForm(visit, "", "");
        }
        String login = Visit.link("login", "next", visit.here().isEmpty() ? "" : "/" + visit.here());
        return visit.target() == null
                ? Reply.redirect(visit, login)
                : Reply.text(401, "text/plain", "").with("HX-Redirect", site.base() + login);
    }

    private Reply change(Request request, Response response, Visit visit) throws IOException {
        if (isFromAnotherSite(request)) {
            throw Refusal.of(403, "refused.token");
        }
        if (visit.login() == null || visit.path().equals("/login")) {
            if (site.isLocal()) {
                throw Refusal.of(403, "login.local");
            }
            return visit.path().equals("/login")
                    ? logIn(request, response, visit.withForm(Forms.fields(request, Forms.LARGEST_LOGIN), List.of()))
                    : loginForm(visit, "", visit.say("login.ended")).withStatus(401);
        }
        if (Forms.hasFiles(request) && !visit.may(UserRole.ANALYST)) {
            throw Refusal.of(403, "refused.role", Visit.WORDS.get("userRole.analyst"));
        }
        if (!Forms.hasFiles(request)) {
            return post(request, response, visit.withForm(Forms.fields(request, Forms.LARGEST_FORM), List.of()));
        }
        Path folder = Files.createTempDirectory("quant-upload");
        try (MultiPartFormData.Parts parts = Forms.parts(request, folder)) {
            return post(request, response, Forms.withParts(visit, parts));
        } finally {
            Disk.delete(folder);
        }
    }

    private Reply post(Request request, Response response, Visit form) throws IOException {
        Login login = requireNonNull(form.login());
        if (!Tokens.same(login.token(), form.field("token"))) {
            throw Refusal.of(403, "refused.token");
        }
        if (!form.path().equals("/logout")) {
            return routes.answer(form);
        }
        logins.logOut(login);
        Response.addCookie(
                response, newCookie(request, loginCookie, "").maxAge(0).build());
        return Reply.redirect(form, "login");
    }

    private Reply logIn(Request request, Response response, Visit form) throws IOException {
        try {
            Login login = logins.logIn(form.field("user"), form.field("password"), Request.getRemoteAddr(request));
            if (form.login() != null) {
                logins.logOut(form.login());
            }
            Response.addCookie(
                    response, newCookie(request, loginCookie, login.id()).build());
            return form.target() == null
                    ? Reply.redirect(form, Visit.ownPage(form.field("next").replaceFirst("^/", "")))
                    : asNotice(Reply.page("http/welcomeBack", form, "token", login.token()));
        } catch (Refusal refusal) {
            return loginForm(form, form.field("user"), refusal.text().in(form.language()))
                    .withStatus(refusal.status());
        }
    }

    /** Within a page, the form comes as a notice, so that nothing that was typed there is lost. */
    private static Reply loginForm(Visit visit, String user, String problem) {
        boolean within = visit.posted() && visit.target() != null;
        Reply form = Reply.page(within ? "http/loginForm" : "http/login", visit, "user", user, "problem", problem);
        return within ? asNotice(form) : form;
    }

    private static Reply refuse(Visit visit, Refusal refusal) {
        boolean within = visit.posted() && visit.target() != null;
        Reply reply = Reply.page(
                        within ? "http/problem" : "http/refusal",
                        visit,
                        "text",
                        visit.plain(refusal.text().in(visit.language())))
                .withStatus(refusal.status());
        return within ? asNotice(reply) : reply.with("HX-Retarget", "body");
    }

    private static Reply asNotice(Reply reply) {
        return reply.with("HX-Retarget", "#notice")
                .with("HX-Reswap", "innerHTML")
                .with("HX-Push-Url", "false");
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

    private Locale language(Request request, Response response, Fields query) {
        String chosen = requireNonNullElse(query.getValue("lang"), "");
        if (LANGUAGES.contains(chosen)) {
            Response.addCookie(
                    response,
                    newCookie(request, LANGUAGE, chosen)
                            .path("/")
                            .sameSite(HttpCookie.SameSite.LAX)
                            .maxAge(Duration.ofDays(365).toSeconds())
                            .build());
        } else {
            chosen = cookie(request, LANGUAGE);
        }
        return LANGUAGES.contains(chosen)
                ? Locale.forLanguageTag(chosen)
                : site.settings().language();
    }

    /** Behind a proxy that ends TLS, only the form's origin shows that the browser uses it. */
    private HttpCookie.Builder newCookie(Request request, String name, String value) {
        return HttpCookie.build(name, value)
                .path(site.base())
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
        return requireNonNullElse(request.getHeaders().get(name), "");
    }
}
