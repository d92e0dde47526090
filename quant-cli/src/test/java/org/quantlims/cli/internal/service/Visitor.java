package org.quantlims.cli.internal.service;

import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.SocketFactory;

/** Speaks plain HTTP to the page and keeps its cookies. Unlike a library's client, it sends a request as it is given. */
final class Visitor {
    private static final Pattern HIDDEN =
            Pattern.compile("<input type=\"hidden\" name=\"([^\"]*)\" value=\"([^\"]*)\"");

    final Map<String, String> cookies = new HashMap<>();
    final Map<String, String> headers = new HashMap<>();
    SocketFactory sockets = SocketFactory.getDefault();

    private final int port;

    record Page(int status, String head, String body) {
        /** Returns the hidden fields of the first form that holds a text. */
        Map<String, String> form(String holding) {
            String form = Stream.of(body.split("<form "))
                    .skip(1)
                    .map(rest -> rest.substring(0, rest.indexOf("</form>")))
                    .filter(text -> text.contains(holding))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No form with " + holding + " in " + body));
            Map<String, String> fields = new HashMap<>();
            HIDDEN.matcher(form).results().forEach(input -> fields.put(input.group(1), input.group(2)));
            return fields;
        }

        /** Returns the first form that holds a text, filled in as if one of its buttons had been pressed. */
        Map<String, String> pressed(String holding, String decision, String reason) {
            Map<String, String> fields = form(holding);
            fields.put("decision", decision);
            fields.put("reason", reason);
            return fields;
        }

        Map<String, String> pressed(String decision) {
            return pressed("value=\"" + decision + "\"", decision, "checked");
        }
    }

    Visitor(int port) {
        this.port = port;
        headers.put("Host", "127.0.0.1:" + port);
    }

    Page logIn(String user, String password) throws IOException {
        return post("/login", Map.of("user", user, "password", password));
    }

    Page get(String path) throws IOException {
        return send("GET " + path, "", "");
    }

    Page post(String path, Map<String, String> fields) throws IOException {
        String form = encoded(fields);
        return send("POST " + path, "Content-Length: " + form.length() + "\r\n", form);
    }

    static String encoded(Map<String, String> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
    }

    Page send(String line, String moreHeaders, String body) throws IOException {
        StringBuilder request = new StringBuilder(
                line + " HTTP/1.1\r\nConnection: close\r\nContent-Type: application/x-www-form-urlencoded\r\n"
                        + moreHeaders);
        headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        cookies.forEach((name, value) -> request.append("Cookie: " + name + "=" + value + "\r\n"));
        try (Socket socket = sockets.createSocket("127.0.0.1", port)) {
            socket.getOutputStream().write((request + "\r\n" + body).getBytes(StandardCharsets.UTF_8));
            String[] answer =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            Pattern.compile("Set-Cookie: ([^=]*)=([^;]*)")
                    .matcher(answer[0])
                    .results()
                    .forEach(cookie -> cookies.put(cookie.group(1), cookie.group(2)));
            return new Page(Integer.parseInt(answer[0].substring(9, 12)), answer[0], answer[1]);
        }
    }
}
