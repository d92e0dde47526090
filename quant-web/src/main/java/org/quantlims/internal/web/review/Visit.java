package org.quantlims.internal.web.review;

import static java.util.Objects.requireNonNull;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.Fields;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;

/**
 * One request as the pages and their templates see it: what is asked, by whom, and in which language.
 *
 * @param fields those of the query, or of the form
 * @param login null before logging in
 * @param posted whether it came from a form, and so cannot be asked for again by a link
 */
record Visit(String path, Fields fields, Locale language, Logins.@Nullable Login login, boolean posted) {
    static final Messages WORDS = Messages.beside(Visit.class, "review");

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final Pattern UNSEEN = Pattern.compile(Printable.UNSAFE);

    /** Returns a field's value, which is empty if it is missing. */
    String field(String name) {
        return Objects.requireNonNullElse(fields.getValue(name), "");
    }

    String say(String key, Object... arguments) {
        return WORDS.get(key, arguments).in(language);
    }

    /** Marks the characters that would hide in a name, or turn the text around it backwards. */
    String plain(String text) {
        return UNSEEN.matcher(text).replaceAll("\uFFFD");
    }

    /** Returns a result as the outbox shows it, in this language if it is a word. */
    String value(@Nullable String shown) {
        if (shown == null) {
            return say("value.none");
        }
        return shown.equals("failed") || shown.equals("withdrawn") ? say("value." + shown) : plain(shown);
    }

    /** Returns a time by the server's clock, from an instant or its text. */
    String time(@Nullable Object instant) {
        return instant == null
                ? "—"
                : TIME.format(Instant.parse(instant.toString()).atZone(ZoneId.systemDefault()));
    }

    /** Returns what came of the last decision, once. */
    List<String> news() {
        return login == null
                ? List.of()
                : requireNonNull(login.news().getAndSet(List.of())).stream()
                        .map(line -> line.in(language))
                        .toList();
    }

    /** Returns the path and query that ask for this page again. */
    String address() {
        return inLanguage("");
    }

    String inLanguage(String tag) {
        return posted
                ? link("/", "lang", tag)
                : link(
                        Gate.ownPage(path),
                        "name",
                        field("name"),
                        "cause",
                        field("cause"),
                        "analyte",
                        field("analyte"),
                        "from",
                        field("from"),
                        "next",
                        field("next"),
                        "lang",
                        tag);
    }

    /** Returns a path with a query, whose fields come as name, value, name, value. An empty one is left out. */
    static String link(String path, String... fields) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (int i = 0; i < fields.length; i += 2) {
            if (!fields[i + 1].isEmpty()) {
                query.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], StandardCharsets.UTF_8));
            }
        }
        return path + query;
    }
}
