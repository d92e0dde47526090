package org.quantlims.io.internal.deliver.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A FHIR server on loopback. It ignores a search's parameters, as a careless server may, and a test can answer in its place. */
final class MockServer implements AutoCloseable {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    final List<Request> requests = new CopyOnWriteArrayList<>();
    final Map<String, ObjectNode> resources = new ConcurrentHashMap<>();
    volatile Handler handler = this::answer;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger ids = new AtomicInteger();

    interface Handler {
        void handle(Request request) throws IOException, InterruptedException;
    }

    record Request(HttpExchange exchange, String body) {
        String path() {
            return exchange.getRequestURI().toString();
        }

        String header(String name) {
            return String.valueOf(exchange.getRequestHeaders().getFirst(name));
        }

        boolean isTransaction() {
            return path().equals("/fhir");
        }

        Request with(String header, String value) {
            exchange.getResponseHeaders().set(header, value);
            return this;
        }

        void reply(int status, Object json) throws IOException {
            with("Connection", "close").exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(json.toString().getBytes(UTF_8));
        }
    }

    MockServer() {
        this(null);
    }

    MockServer(@Nullable SSLContext tls) {
        try {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0);
            server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (server instanceof HttpsServer https) {
            https.setHttpsConfigurator(new HttpsConfigurator(tls));
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                Request request = new Request(
                        exchange, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                requests.add(request);
                handler.handle(request);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    /** Reads JSON that is written with single quotation marks. */
    static ObjectNode json(String text) {
        return (ObjectNode) MAPPER.readTree(text.replace('\'', '"'));
    }

    static ObjectNode page(List<ObjectNode> resources) {
        ObjectNode bundle = json("{'resourceType':'Bundle','type':'searchset'}");
        resources.forEach(
                resource -> bundle.withArrayProperty("entry").addObject().set("resource", resource));
        return bundle;
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + "/fhir";
    }

    /** Returns the settings for this server, and further keys that are each followed by a value. */
    Settings settings(Object... more) {
        Map<String, Object> values = new HashMap<>(Map.of("url", url(), "zone", "Europe/Berlin"));
        for (int i = 0; i < more.length; i += 2) {
            values.put((String) more[i], more[i + 1]);
        }
        return Settings.of(values, Path.of(""), key -> key);
    }

    void put(String key, String elements) {
        store(key, json("{" + elements + "}"));
    }

    ObjectNode get(String key) {
        return requireNonNull(resources.get(key), key);
    }

    /** Changes a resource as a person would. */
    void edit(String key, Consumer<ObjectNode> change) {
        ObjectNode resource = get(key).deepCopy();
        change.accept(resource);
        store(key, resource);
    }

    List<ObjectNode> all(String type) {
        return new TreeSet<>(resources.keySet())
                .stream()
                        .filter(key -> key.startsWith(type + "/"))
                        .map(this::get)
                        .toList();
    }

    long transactions() {
        return requests.stream().filter(Request::isTransaction).count();
    }

    void answer(Request request) throws IOException {
        if (request.isTransaction()) {
            ObjectNode response = apply(request);
            request.reply(response == null ? 409 : 200, response == null ? "" : response);
            return;
        }
        List<ObjectNode> found = new ArrayList<>(all(request.path().split("/", -1)[2]));
        if (request.body().contains("_include")) {
            found.addAll(all("Patient"));
        }
        request.reply(200, page(found));
    }

    /** Returns null, and stores nothing, if a version is stale. */
    @Nullable
    ObjectNode apply(Request request) {
        String body = request.body();
        List<String> keys = new ArrayList<>();
        for (JsonNode entry : MAPPER.readTree(body).path("entry")) {
            String key = entry.at("/request/url").asString();
            if (entry.at("/request/method").asString().equals("POST")) {
                key += "/" + ids.incrementAndGet();
                body = body.replace(entry.path("fullUrl").asString(), key);
            } else if (!entry.at("/request/ifMatch").asString().equals("W/\"" + version(key) + "\"")) {
                return null;
            }
            keys.add(key);
        }
        ObjectNode response = json("{'resourceType':'Bundle','type':'transaction-response'}");
        JsonNode entries = MAPPER.readTree(body).path("entry");
        for (int i = 0; i < keys.size(); i++) {
            ObjectNode resource = (ObjectNode) entries.get(i).get("resource");
            store(keys.get(i), resource);
            response.withArrayProperty("entry")
                    .addObject()
                    .set("resource", resource)
                    .putObject("response")
                    .put("status", version(keys.get(i)) == 1 ? "201 Created" : "200 OK");
        }
        return response;
    }

    int version(String key) {
        return resources.containsKey(key) ? get(key).at("/meta/versionId").asInt() : 0;
    }

    private void store(String key, ObjectNode resource) {
        String[] parts = key.split("/", -1);
        resource.put("resourceType", parts[0]).put("id", parts[1]);
        resource.putObject("meta").put("versionId", String.valueOf(version(key) + 1));
        resources.put(key, resource);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
