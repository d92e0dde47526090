package org.quantlims.internal.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.Fields;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Conformity;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.policy.Figures;
import org.quantlims.internal.service.workbench.Upload;

/**
 * One request as the screens and their templates see it: what is asked, by whom, and in which language. Links in pages are
 * relative to the site's base, as in {@code batch/7}.
 *
 * @param path from the site's base on, with a slash first
 * @param fields those of the query, or of the form
 * @param login null before logging in
 * @param posted whether it came from a form, and so cannot be asked for again by a link
 * @param from the link of the page that it came from; null if that is not known
 * @param target the id of the element that a script will put the answer into; null for a whole page
 */
public record Visit(
        Site site,
        String path,
        Fields fields,
        List<Upload.File> files,
        Locale language,
        @Nullable Login login,
        boolean posted,
        @Nullable String from,
        @Nullable String target) {
    public static final Messages WORDS =
            Messages.beside(Visit.class, "common", "batches", "review", "outbox", "editors", "signing");
    public static final int LONGEST_REASON = 500;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final Pattern UNSEEN = Pattern.compile(Printable.UNSAFE);
    private static final String JAVA_CLASS = "\\b(?:[a-z]\\w*\\.){2,}[A-Z][\\w$]*(?:Exception|Error)\\b";
    private static final Pattern TECHNICAL =
            Pattern.compile(" \\(" + JAVA_CLASS + "\\)|" + JAVA_CLASS + "(?:: )?|^.*[/\\\\]quant-draft\\d+[/\\\\]");
    private static final Pattern OWN_PAGE = Pattern.compile("(?:[a-z]+(?:/\\d+(?:/[a-z]+)?)?)?(?:\\?[\\w%&=+.*-]*)?");
    private static final Pattern REPORTED =
            Pattern.compile("([<>]?-?[\\d.]+)( ± [\\d.]+)?(?: \\((\\S+) to (\\S+)\\))?(.*)", Pattern.DOTALL);

    Visit withForm(Fields form, List<Upload.File> uploaded) {
        return new Visit(site, path, form, uploaded, language, login, posted, from, target);
    }

    /** Returns a field's value, which is empty if it is missing. */
    public String field(String name) {
        return requireNonNullElse(fields.getValue(name), "");
    }

    /** Returns a field's whole number, or a default. */
    public int count(String name, int otherwise) {
        return field(name).matches("\\d{1,9}") ? Integer.parseInt(field(name)) : otherwise;
    }

    /** Returns the number in the path. */
    public long number() {
        return Routes.numberIn(path);
    }

    public String user() {
        return requireNonNull(login).user();
    }

    public boolean may(UserRole least) {
        return login != null && login.role().includes(least);
    }

    /** Returns the form's reason, or refuses a form that has none. */
    public String reason() {
        String reason = field("reason").strip();
        if (reason.isEmpty() || reason.length() > LONGEST_REASON) {
            throw Refusal.of(400, "refused.reason", LONGEST_REASON);
        }
        return reason;
    }

    /** Returns a sentence in the reader's language, with any hidden characters of its arguments marked. */
    public String say(String key, Object... arguments) {
        return plain(WORDS.get(key, arguments).in(language));
    }

    /** Marks the characters that would hide in a name, or turn the text around it backwards. */
    public String plain(@Nullable String text) {
        return text == null ? "" : UNSEEN.matcher(text).replaceAll("\uFFFD");
    }

    /** Returns what a library, a receiver or the service says of a fault, without Java's classes and this machine's work folders. */
    public String problem(@Nullable String text) {
        return plain(TECHNICAL.matcher(requireNonNullElse(text, "")).replaceAll(""));
    }

    /** Returns a result as it is reported, such as {@code 5.2 (4.1 to 6.9) mg/L}, in this language. An empty one failed. */
    public String value(@Nullable String reported) {
        if (reported == null) {
            return say("value.none");
        }
        Matcher parts = REPORTED.matcher(reported);
        if (!parts.matches()) {
            return say("value.failed");
        }
        return decimal(parts.group(1) + requireNonNullElse(parts.group(2), ""))
                + (parts.group(3) == null
                        ? ""
                        : " (" + say("value.range", decimal(parts.group(3)), decimal(parts.group(4))) + ")")
                + withConformity(parts.group(5));
    }

    /** What follows a number is its unit, and then any conformity, which the store keeps in English. */
    private String withConformity(String rest) {
        for (Conformity conformity : Conformity.values()) {
            String suffix = Figures.suffix(conformity);
            if (rest.endsWith(suffix)) {
                return plain(rest.substring(0, rest.length() - suffix.length())) + ", "
                        + say("conformity." + conformity.key());
            }
        }
        return plain(rest);
    }

    /** Returns digits with this language's decimal mark. */
    public String decimal(String digits) {
        return language.getLanguage().equals("ru") ? digits.replace('.', ',') : digits;
    }

    /** Returns a figure to so many significant digits, but with all those before its decimal mark. */
    public String figure(@Nullable Double number, int digits) {
        if (number == null || !Double.isFinite(number)) {
            return "—";
        }
        BigDecimal exact = BigDecimal.valueOf(number);
        return decimal(exact.round(new MathContext(Math.max(digits, exact.precision() - exact.scale())))
                .stripTrailingZeros()
                .toPlainString());
    }

    /** Returns a deviation in per cent, with its sign unless it rounds to zero. */
    public String percent(@Nullable Double error) {
        if (error == null) {
            return "—";
        }
        String signed = String.format(Locale.ROOT, "%+.1f %%", error).replace('-', '−');
        return decimal(Math.abs(error) < 0.05 ? signed.substring(1) : signed);
    }

    /** Returns a time by the server's clock, from an instant or its text. */
    public String time(@Nullable Object instant) {
        return instant == null
                ? "—"
                : TIME.format(Instant.parse(instant.toString()).atZone(ZoneId.systemDefault()));
    }

    /** Leaves sentences for the next page, which say what came of a form. */
    public void tell(Message... news) {
        requireNonNull(login).swapNews(List.of(news));
    }

    /** Returns what came of the last form, once. */
    public String news() {
        return login == null
                ? ""
                : plain(Message.join(" ", login.swapNews(List.of())).in(language));
    }

    /** Returns the link that asks for this page again. */
    public String here() {
        return inLanguage("");
    }

    public String inLanguage(String tag) {
        List<String> query = new ArrayList<>();
        if (!posted) {
            fields.stream()
                    .filter(field -> field.getName().matches("[a-z]+")
                            && !Set.of("lang", "secret").contains(field.getName()))
                    .forEach(field -> query.addAll(List.of(field.getName(), field.getValue())));
        }
        query.addAll(List.of("lang", tag));
        return link(posted ? "" : ownPage(path.substring(1)), query.toArray(String[]::new));
    }

    /** Returns the link of the page that a form was on, if that is or lies under a page; otherwise that page. */
    public String back(String page) {
        return from != null && from.matches(Pattern.quote(page) + "([/?].*)?") ? from : page;
    }

    /** Returns a link if it leads to a page of this site, and otherwise that of the first page. */
    public static String ownPage(String link) {
        return OWN_PAGE.matcher(link).matches() ? link : "";
    }

    /** Returns a link with a query, whose fields come as name, value, name, value. An empty one is left out. */
    public static String link(String page, String... fields) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (int i = 0; i < fields.length; i += 2) {
            if (!fields[i + 1].isEmpty()) {
                query.add(fields[i] + "=" + URLEncoder.encode(fields[i + 1], StandardCharsets.UTF_8));
            }
        }
        return page + query;
    }
}
