package org.quantlims.core.internal.method;

import java.nio.charset.Charset;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.source.DecimalMark;
import org.quantlims.api.source.Source;

/** The keys that say how files are read. */
public final class InputKeys {
    public static final Key<DecimalMark> DECIMAL_MARK = Key.of(
                    "input.decimalMark", (settings, key) -> Key.choice(settings, key, DecimalMark.class))
            .only(Key.Scope.TOP_LEVEL)
            .hint("comma  # or dot; needed only where the numbers do not show it");
    public static final Key<String> ENCODING = Key.of("input.encoding", InputKeys::encoding)
            .only(Key.Scope.TOP_LEVEL)
            .hint("windows-1251  # for text that is not Unicode");

    private InputKeys() {}

    /** Returns the file with the decimal mark and the code page that the method names. */
    public static Source applyTo(Source source, AnalyteMethod method) {
        String encoding = method.find(ENCODING);
        DecimalMark mark = method.find(DECIMAL_MARK);
        Source decoded = encoding == null ? source : source.withCodePage(Charset.forName(encoding));
        return mark == null ? decoded : decoded.withDecimalMark(mark);
    }

    private static String encoding(Settings settings, String key) {
        try {
            return Charset.forName(Key.name(settings, key)).name();
        } catch (IllegalArgumentException e) {
            throw settings.error(
                    key,
                    QuantException.quote(settings.text(key)) + " is not a known encoding",
                    "Write one such as windows-1251 or windows-1252");
        }
    }
}
