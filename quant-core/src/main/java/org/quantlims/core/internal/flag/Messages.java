package org.quantlims.core.internal.flag;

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
import java.util.Locale;
import java.util.Properties;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Flag;

/** The words of the flags in one language: Russian, or else English. Numbers are written the same in both. */
public final class Messages {
    private static final MathContext SHOWN = new MathContext(4, RoundingMode.HALF_UP);

    private final Locale language;
    private final Properties texts = new Properties();

    public Messages(Locale wanted) {
        language = wanted.getLanguage().equals("ru") ? Locale.forLanguageTag("ru") : Locale.ENGLISH;
        try (InputStream in =
                Messages.class.getResourceAsStream("messages_" + language.getLanguage() + ".properties")) {
            texts.load(new InputStreamReader(in, StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Locale language() {
        return language;
    }

    public Flag flag(Finding finding, Object... arguments) {
        return finding.flag(text(finding.name(), arguments));
    }

    /** Returns a text with each {@code {n}} replaced. A double gets four significant digits. */
    public String text(String key, Object... arguments) {
        String pattern = requireNonNull(texts.getProperty(key), key);
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int open = pattern.indexOf('{'); open >= 0; open = pattern.indexOf('{', done)) {
            Object argument = arguments[pattern.charAt(open + 1) - '0'];
            text.append(pattern, done, open).append(argument instanceof Double number ? shown(number) : argument);
            done = open + 3;
        }
        return done == 0
                ? pattern
                : text.append(pattern, done, pattern.length()).toString();
    }

    /** Returns a row's file and line. */
    public String place(Peak peak) {
        String file = QuantException.quote(peak.file());
        return peak.line() > 0 ? text("place", file, peak.line()) : file;
    }

    /** Returns users' names, quoted; of many, only the first. */
    public static String names(Collection<String> names) {
        return names.stream().limit(8).map(QuantException::quote).collect(Collectors.joining(", "))
                + (names.size() > 8 ? ", …" : "");
    }

    private static String shown(double number) {
        return Double.isFinite(number)
                ? new BigDecimal(number).round(SHOWN).stripTrailingZeros().toPlainString()
                : "∞";
    }
}
