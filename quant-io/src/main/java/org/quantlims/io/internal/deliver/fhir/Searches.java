package org.quantlims.io.internal.deliver.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The searches for one batch or one message, which share a limit on their time and their size. */
final class Searches {
    private static final int VALUES_PER_REQUEST = 100;
    private static final int STARTS = 3;
    private static final int TIMEOUTS = 10;
    private static final long MEGABYTES = 64;
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,127}");

    private final FhirServer server;
    private final long start = System.nanoTime();
    private long bytes;

    Searches(FhirServer server) {
        this.server = server;
    }

    /** Returns a search's value for an identifier. With no system it matches any. */
    static String token(String system, String value) {
        return system.isEmpty() ? escape(value) : escape(system) + "|" + escape(value);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    private static String escape(String text) {
        return text.replaceAll("[\\\\,|$]", "\\\\$0");
    }

    /**
     * Returns the resources that have one of the values, and those included with them, by references such as {@code Patient/7}.
     * A server may ignore a parameter, so check that each is one that was asked for.
     *
     * @param more further parameters, each starting with an ampersand
     */
    Map<String, ObjectNode> find(String type, String parameter, Collection<String> values, String more)
            throws IOException {
        List<String> all = List.copyOf(values);
        Map<String, ObjectNode> found = new LinkedHashMap<>();
        for (int from = 0; from < all.size(); from += VALUES_PER_REQUEST) {
            String some = String.join(",", all.subList(from, Math.min(all.size(), from + VALUES_PER_REQUEST)));
            found.putAll(search(type, parameter + "=" + encode(some) + "&_count=200" + more));
        }
        return found;
    }

    private Map<String, ObjectNode> search(String type, String form) throws IOException {
        for (int i = 0; i < STARTS; i++) {
            Map<String, ObjectNode> found = pages(type, form);
            if (found != null) {
                return found;
            }
        }
        throw new IOException(server.base() + " keeps forgetting a search before its last page is read (410)");
    }

    /** Returns null if the server has forgotten the search. */
    private @Nullable Map<String, ObjectNode> pages(String type, String form) throws IOException {
        // A form keeps the samples' names out of the server's access log.
        HttpRequest.Builder request = HttpRequest.newBuilder(server.base().resolve("/" + type + "/_search"))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form));
        Map<String, ObjectNode> found = new LinkedHashMap<>();
        long total = 0;
        for (int page = 0; page < server.maxPages(); page++) {
            FhirServer.Reply reply = ask(request);
            if (reply.status() == 410 && page > 0) {
                return null;
            }
            ObjectNode bundle = reply.bundle("searchset");
            collect(bundle, found);
            total = bundle.has("total") ? total(bundle) : total;
            String next = next(bundle);
            if (next == null) {
                long count = found.keySet().stream()
                        .filter(key -> key.startsWith(type + "/"))
                        .count();
                if (count < total) {
                    throw Json.garbled("it has only " + count + " of " + total + " " + type + " resources");
                }
                return found;
            }
            request = HttpRequest.newBuilder(server.base().follow(next));
        }
        throw Json.garbled("it has more than " + server.maxPages() + " pages, which is maxPages");
    }

    private FhirServer.Reply ask(HttpRequest.Builder request) throws IOException {
        if (System.nanoTime() - start > server.timeout().toNanos() * TIMEOUTS) {
            throw new IOException(
                    "the answers of " + server.base() + " take over " + TIMEOUTS + " times timeoutSeconds in all");
        }
        FhirServer.Reply reply = server.exchange(request.header("Prefer", "handling=strict"));
        if (reply.status() == 404 || reply.status() == 405 || reply.status() > 500) {
            throw new UnreachableException(reply.words());
        }
        bytes += reply.body().length;
        if (bytes > MEGABYTES << 20) {
            throw Json.garbled("its pages are larger than " + MEGABYTES + " MB in all");
        }
        return reply;
    }

    private static void collect(ObjectNode bundle, Map<String, ObjectNode> found) throws IOException {
        for (JsonNode entry : Json.children(bundle, "entry")) {
            ObjectNode resource = Json.child(entry, "resource");
            String type = Json.text(resource, "resourceType");
            String id = Json.text(resource, "id");
            if (type.equals("OperationOutcome")) {
                checkOutcome(resource);
            } else if (type.matches("[A-Za-z]+") && ID.matcher(id).matches()) {
                found.put(type + "/" + id, resource);
            } else {
                throw Json.garbled("an entry has no resource with a type and an id");
            }
        }
    }

    private static void checkOutcome(JsonNode outcome) throws IOException {
        for (JsonNode issue : Json.children(outcome, "issue")) {
            if (Set.of("error", "fatal").contains(Json.text(issue, "severity"))
                    || Set.of("incomplete", "too-costly", "timeout").contains(Json.text(issue, "code"))) {
                throw Json.garbled("the server says that the search failed in part");
            }
        }
    }

    private static long total(JsonNode bundle) throws IOException {
        if (!bundle.path("total").isInt()) {
            throw Json.garbled("total is not a count");
        }
        return bundle.path("total").intValue();
    }

    private static @Nullable String next(JsonNode bundle) throws IOException {
        for (JsonNode link : Json.children(bundle, "link")) {
            if (Json.text(link, "relation").isEmpty() || Json.text(link, "url").isEmpty()) {
                throw Json.garbled("a link lacks its relation or its url");
            }
            if (Json.text(link, "relation").equals("next")) {
                return Json.text(link, "url");
            }
        }
        return null;
    }
}
