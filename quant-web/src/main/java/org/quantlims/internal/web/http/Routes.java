package org.quantlims.internal.web.http;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quantlims.internal.service.account.UserRole;

/** Which page answers which path. In a path, {@code {n}} stands for a number, so no request can name a file. */
public final class Routes {
    private static final Pattern NUMBER = Pattern.compile("(?<=/)\\d{1,18}(?=/|$)");

    private record Route(UserRole least, Page page) {}

    private final Map<String, Route> pages = new LinkedHashMap<>();

    /** Answers one request, which has passed the gate. */
    public interface Page {
        Reply answer(Visit visit) throws IOException;
    }

    /** Adds a page, which changes nothing, and which every user may see. */
    public Routes get(String path, Page page) {
        return get(path, UserRole.VIEWER, page);
    }

    public Routes get(String path, UserRole least, Page page) {
        return add("GET " + path, new Route(least, page));
    }

    /** Adds what an analyst's form posts to. */
    public Routes post(String path, Page page) {
        return post(path, UserRole.ANALYST, page);
    }

    public Routes post(String path, UserRole least, Page page) {
        return add("POST " + path, new Route(least, page));
    }

    /** Returns each route, as in {@code POST /batch/{n}/undo}. */
    public Set<String> all() {
        return Collections.unmodifiableSet(pages.keySet());
    }

    private Routes add(String route, Route page) {
        if (pages.put(route, page) != null) {
            throw new IllegalStateException("Two screens have the route " + route);
        }
        return this;
    }

    Reply answer(Visit visit) throws IOException {
        Route route = visit.path().contains("{")
                ? null
                : pages.get((visit.posted() ? "POST " : "GET ")
                        + NUMBER.matcher(visit.path()).replaceAll("{n}"));
        if (route == null) {
            throw Refusal.missing();
        }
        if (!visit.may(route.least())) {
            throw Refusal.of(
                    403,
                    "refused.role",
                    Visit.WORDS.get("userRole." + route.least().key()));
        }
        return route.page().answer(visit);
    }

    static long numberIn(String path) {
        Matcher number = NUMBER.matcher(path);
        return number.find() ? Long.parseLong(number.group()) : 0;
    }
}
