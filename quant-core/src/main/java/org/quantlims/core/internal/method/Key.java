package org.quantlims.core.internal.method;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Message;
import org.quantlims.core.internal.flag.Text;

/**
 * A key of the method. This one declaration serves the file, {@code --set}, {@code quant init} and the record.
 *
 * @param name its dotted name
 * @param parser checks the value under the name's last part
 * @param otherwise its default, if it has one
 * @param stated what the record states where the key is not given, from the method and that default; null for nothing
 * @param hint what {@code quant init} suggests, as YAML; null for a key that it does not mention
 * @param type the class of its values, as far as a form can tell them apart: an enum, Double, String, or else Object
 */
public record Key<T>(
        String name,
        BiFunction<Settings, String, T> parser,
        @Nullable T otherwise,
        BiFunction<AnalyteMethod, @Nullable T, @Nullable T> stated,
        Scope scope,
        @Nullable String hint,
        Class<?> type) {
    /** Where a key may stand. */
    public enum Scope {
        ANYWHERE,
        TOP_LEVEL,
        ONE_ANALYTE
    }

    /** A value that the record keeps in another form than its own. */
    public interface Stored {
        /** Returns it as a method file has it. */
        Object stored();
    }

    public static <T> Key<T> of(String name, BiFunction<Settings, String, T> parser) {
        return new Key<>(name, parser, null, (method, value) -> value, Scope.ANYWHERE, null, Object.class);
    }

    public static Key<String> text(String name) {
        return of(name, Key::name).typed(String.class);
    }

    public static Key<Boolean> yesOrNo(String name) {
        return of(name, Settings::flag).orElse(false);
    }

    public static Key<Double> positive(String name) {
        return Key.<Double>of(name, Key::positive).typed(Double.class);
    }

    /** Declares a number that must pass a test, which the words describe: "a fraction from 0 to 1". */
    public static Key<Double> number(String name, DoublePredicate allowed, Message words) {
        return Key.<Double>of(name, (settings, key) -> settings.number(key, allowed, words))
                .typed(Double.class);
    }

    public static Key<Integer> whole(String name, int least, int most) {
        return Key.<Integer>of(name, (settings, key) -> settings.integer(key, least, least, most))
                .typed(Integer.class);
    }

    /** Declares a choice among the constants of an enum, spelt in lower case and with hyphens. */
    public static <E extends Enum<E>> Key<E> choice(String name, E otherwise) {
        return Key.<E>of(name, (settings, key) -> choice(settings, key, otherwise.getDeclaringClass()))
                .typed(otherwise.getDeclaringClass())
                .orElse(otherwise);
    }

    public static <E extends Enum<E>> E choice(Settings settings, String key, Class<E> type) {
        String text =
                settings.text(key).toLowerCase(Locale.ROOT).replace("²", "2").replace("^", "");
        List<String> choices =
                Stream.of(type.getEnumConstants()).map(Key::spelling).toList();
        if (!choices.contains(text)) {
            throw settings.error(
                    key, Text.of("key.choice", QuantException.quote(settings.text(key)), String.join(", ", choices)));
        }
        return type.getEnumConstants()[choices.indexOf(text)];
    }

    public static String spelling(Enum<?> choice) {
        return choice.toString().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static double positive(Settings settings, String key) {
        return settings.number(key, number -> number > 0, Text.of("allowed.positive"));
    }

    public static String name(Settings settings, String key) {
        if (settings.text(key).isBlank()) {
            throw settings.error(key, Text.of("key.empty"));
        }
        return settings.text(key).strip();
    }

    public static <T> List<T> oneOrMore(Settings settings, String key, BiFunction<Settings, String, T> item) {
        List<T> items = settings.list(key, item);
        if (items.isEmpty()) {
            throw settings.error(key, Text.of("key.emptyList"));
        }
        return items;
    }

    /** Returns a value as maps, lists, text, numbers and booleans. */
    static Object stored(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Key::stored).toList();
        }
        if (value instanceof Enum<?> choice) {
            return spelling(choice);
        }
        return value instanceof Stored own ? own.stored() : value;
    }

    public Key<T> orElse(T value) {
        return new Key<>(name, parser, value, stated, scope, hint, type);
    }

    public Key<T> defaultRecordedIf(Predicate<AnalyteMethod> applies) {
        return new Key<>(
                name, parser, otherwise, (method, value) -> applies.test(method) ? value : null, scope, hint, type);
    }

    /** Gives the key a default that follows from other keys. Read it with {@link #inForce}. */
    public Key<T> defaultFrom(Function<AnalyteMethod, T> others) {
        return new Key<>(name, parser, otherwise, (method, value) -> others.apply(method), scope, hint, type);
    }

    /** Returns what a record states for the key; null for nothing. */
    public @Nullable T inForce(AnalyteMethod method) {
        return method.isGiven(this) ? method.find(this) : stated.apply(method, otherwise);
    }

    public Key<T> only(Scope where) {
        return new Key<>(name, parser, otherwise, stated, where, hint, type);
    }

    public Key<T> hint(String yaml) {
        return new Key<>(name, parser, otherwise, stated, scope, yaml, type);
    }

    private Key<T> typed(Class<?> values) {
        return new Key<>(name, parser, otherwise, stated, scope, hint, values);
    }
}
