package org.quantlims.api.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The texts in UTF-8 files such as {@code words_en.properties} and {@code words_ru.properties}. In a text, {0} to {9}
 * stand for arguments, and nothing else is special. Russian numbers have the decimal comma. Thread-safe.
 */
public final class Messages {
    private static final MathContext SHOWN = new MathContext(4, RoundingMode.HALF_UP);
    private static final int MOST_LISTED = 12;
    private static final Messages OWN = beside(Messages.class, "lists");

    private final Class<?> owner;
    private final List<String> names;
    private final Map<String, Properties> byLanguage = new ConcurrentHashMap<>();

    private Messages(Class<?> owner, List<String> names) {
        this.owner = owner;
        this.names = names;
    }

    /** Returns the texts of the files that lie beside a class and bear these names, such as {@code words}. */
    public static Messages beside(Class<?> owner, String... names) {
        return new Messages(owner, List.of(names));
    }

    /**
     * Returns items with commas between them, or semicolons if they have decimal commas. Of many, it gives the first dozen and
     * the number of the rest.
     */
    public static Message listed(Collection<?> items) {
        List<?> kept = items.stream().limit(MOST_LISTED).toList();
        boolean fractions = kept.stream().anyMatch(item -> item instanceof Double || item instanceof BigDecimal);
        Message first = new Message(language -> Message.join(fractions && hasDecimalComma(language) ? "; " : ", ", kept)
                .in(language));
        return items.size() <= MOST_LISTED ? first : OWN.get("more", first, items.size() - MOST_LISTED);
    }

    /** Returns the text of a key. An argument may be a message. A double gets four digits, and a BigDecimal all. */
    public Message get(String key, Object... arguments) {
        Object[] kept = arguments.clone();
        return new Message(language -> filled(pattern(key, language), kept, language));
    }

    /** Returns whether there is a text for a key. */
    public boolean has(String key) {
        return byLanguage.computeIfAbsent("en", this::load).containsKey(key);
    }

    private String pattern(String key, Locale language) {
        String own =
                byLanguage.computeIfAbsent(language.getLanguage(), this::load).getProperty(key);
        return own != null
                ? own
                : requireNonNull(byLanguage.computeIfAbsent("en", this::load).getProperty(key), key);
    }

    private Properties load(String language) {
        Properties texts = new Properties();
        for (String name : names) {
            try (InputStream in = owner.getResourceAsStream(name + "_" + language + ".properties")) {
                if (in != null) {
                    texts.load(new InputStreamReader(in, StandardCharsets.UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return texts;
    }

    /** What is filled in is not searched again, so a user's name may hold braces. */
    private static String filled(String pattern, Object[] arguments, Locale language) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', open + 1)) {
            if (pattern.startsWith("}", open + 2) && Character.isDigit(pattern.charAt(open + 1))) {
                text.append(pattern, done, open).append(shown(arguments[pattern.charAt(open + 1) - '0'], language));
                done = open + 3;
            }
        }
        return done == 0
                ? pattern
                : text.append(pattern, done, pattern.length()).toString();
    }

    private static boolean hasDecimalComma(Locale language) {
        return language.getLanguage().equals("ru");
    }

    static String shown(Object argument, Locale language) {
        if (argument instanceof Double number) {
            return Double.isFinite(number) ? shown(new BigDecimal(number).round(SHOWN), language) : "∞";
        }
        if (argument instanceof BigDecimal number) {
            String digits = number.stripTrailingZeros().toPlainString();
            return hasDecimalComma(language) ? digits.replace('.', ',') : digits;
        }
        return argument instanceof Message message ? message.in(language) : String.valueOf(argument);
    }
}
