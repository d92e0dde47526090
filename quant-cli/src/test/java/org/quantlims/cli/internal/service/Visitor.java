package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.SocketFactory;

/** Speaks plain HTTP to the page and keeps its cookies. Unlike a library's client, it sends a request as it is given. */
final class Visitor {
    static final String WITH_FILES = "Content-Type: multipart/form-data; boundary=border\r\n";
    private static final Pattern HIDDEN =
            Pattern.compile("<input type=\"hidden\" name=\"([^\"]*)\" value=\"([^\"]*)\"");

    final Map<String, String> cookies = new HashMap<>();
    final Map<String, String> headers = new HashMap<>();
    SocketFactory sockets = SocketFactory.getDefault();

    private final int port;

    record Page(int status, String head, String body) {
        String header(String name) {
            return head.lines()
                    .filter(line -> line.startsWith(name + ": "))
                    .map(line -> line.substring(name.length() + 2))
                    .findFirst()
                    .orElse("");
        }

        /** Returns the words without their markup. */
        String text() {
            return unescaped(
                    body.replaceAll("(?s)<style.*?</style>|<[^>]*>", " ").replaceAll("\\s+", " "));
        }

        /** Returns the first group of a pattern's first match. */
        String find(String pattern) {
            return unescaped(Pattern.compile(pattern, Pattern.DOTALL)
                    .matcher(body)
                    .results()
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No " + pattern + " in " + text()))
                    .group(1));
        }

        private static String unescaped(String html) {
            return html.replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&#34;", "\"")
                    .replace("&#39;", "'")
                    .replace("&amp;", "&");
        }

        /** Returns the hidden fields of the first form that holds a text. */
        Map<String, String> form(String holding) {
            String form = Stream.of(body.split("<form "))
                    .skip(1)
                    .map(rest -> rest.substring(0, rest.indexOf("</form>")))
                    .filter(text -> text.contains(holding))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No form with " + holding + " in " + text()));
            Map<String, String> fields = new HashMap<>();
            HIDDEN.matcher(form).results().forEach(input -> fields.put(input.group(1), unescaped(input.group(2))));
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

    /** Follows an address that {@code quant open} has printed. */
    Page enter(String address) throws IOException {
        return get(address.substring(address.indexOf("/enter")));
    }

    /** Posts a form with files, which come as name, text, name, text. */
    Page postFiles(String path, Map<String, String> fields, String... files) throws IOException {
        StringBuilder body = new StringBuilder();
        String part = "--border\r\nContent-Disposition: form-data; name=";
        fields.forEach((name, value) -> body.append(part + '"' + name + "\"\r\n\r\n" + value + "\r\n"));
        for (int i = 0; i < files.length; i += 2) {
            body.append(part + "\"files\"; filename=\"" + files[i] + "\"\r\n\r\n" + files[i + 1] + "\r\n");
        }
        String form = body + "--border--\r\n";
        return send(
                "POST " + path,
                WITH_FILES + "Content-Length: " + form.getBytes(StandardCharsets.UTF_8).length + "\r\n",
                form);
    }

    byte[] download(String path) throws IOException {
        byte[] answer = exchange("GET " + path, "", "");
        String text = new String(answer, StandardCharsets.ISO_8859_1);
        assertThat(text).startsWith("HTTP/1.1 200");
        return Arrays.copyOfRange(answer, text.indexOf("\r\n\r\n") + 4, answer.length);
    }

    Page send(String line, String moreHeaders, String body) throws IOException {
        String[] answer = new String(exchange(line, moreHeaders, body), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
        Pattern.compile("Set-Cookie: ([^=]*)=([^;]*)")
                .matcher(answer[0])
                .results()
                .forEach(cookie -> cookies.put(cookie.group(1), cookie.group(2)));
        return new Page(Integer.parseInt(answer[0].substring(9, 12)), answer[0], answer[1]);
    }

    private byte[] exchange(String line, String moreHeaders, String body) throws IOException {
        StringBuilder request = new StringBuilder(line + " HTTP/1.1\r\nConnection: close\r\n" + moreHeaders);
        if (!moreHeaders.contains("Content-Type")) {
            request.append("Content-Type: application/x-www-form-urlencoded\r\n");
        }
        headers.forEach((name, value) -> request.append(name + ": " + value + "\r\n"));
        cookies.forEach((name, value) -> request.append("Cookie: " + name + "=" + value + "\r\n"));
        try (Socket socket = sockets.createSocket("127.0.0.1", port)) {
            socket.getOutputStream().write((request + "\r\n" + body).getBytes(StandardCharsets.UTF_8));
            return socket.getInputStream().readAllBytes();
        }
    }
}
