package org.quantlims.core.internal.method;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Role;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.source.DecimalMark;
import org.quantlims.api.source.Source;
import org.quantlims.core.internal.flag.Text;

/** The keys that say how files are read, and how their peaks are labelled. */
public final class InputKeys {
    public static final Key<DecimalMark> DECIMAL_MARK = Key.of(
                    "input.decimalMark", (settings, key) -> Key.choice(settings, key, DecimalMark.class))
            .only(Key.Scope.TOP_LEVEL)
            .hint("comma  # or dot; needed only where the numbers do not show it");
    public static final Key<String> ENCODING = Key.of("input.encoding", InputKeys::encoding)
            .only(Key.Scope.TOP_LEVEL)
            .hint("windows-1251  # for text that is not Unicode");

    public static final Key<String> SHEET = Key.text("input.sheet").only(Key.Scope.TOP_LEVEL);

    /** What each header of a table or a sample sheet means. */
    public static final Key<Map<String, String>> COLUMNS = Key.of(
                    "input.columns", (settings, key) -> mapping(settings.section(key), InputKeys::column))
            .only(Key.Scope.TOP_LEVEL);

    /** An analyte's other names; or, at the top level, each name in the files with the name that it is to have. */
    public static final Key<Object> ALIASES = Key.of(
            "aliases",
            (settings, key) -> settings.value(key) instanceof Map
                    ? mapping(settings.section(key), Key::name)
                    : Key.oneOrMore(settings, key, Key::name));

    /** The concentration of each level, by its name. */
    public static final Key<Map<String, Double>> LEVELS = Key.of(
            "levels",
            (settings, key) -> mapping(
                    settings.section(key),
                    (levels, name) -> levels.number(name, conc -> conc >= 0, Text.of("allowed.notNegative"))));

    public static final Key<NamePatterns> BLANKS = namesOf(Role.BLANK);
    public static final Key<NamePatterns> QCS = namesOf(Role.QC);
    public static final Key<NamePatterns> STANDARDS = namesOf(Role.STANDARD);
    public static final Key<NamePatterns> UNKNOWNS = namesOf(Role.UNKNOWN);
    public static final Key<NamePatterns> ADDITIONS = namesOf(Role.ADDITION);

    private InputKeys() {}

    /** Returns the names that the method gives for each role. */
    public static Map<Role, NamePatterns> roles(AnalyteMethod method) {
        Map<Role, NamePatterns> roles = new EnumMap<>(Role.class);
        Map.of(
                        Role.BLANK,
                        BLANKS,
                        Role.QC,
                        QCS,
                        Role.STANDARD,
                        STANDARDS,
                        Role.UNKNOWN,
                        UNKNOWNS,
                        Role.ADDITION,
                        ADDITIONS)
                .forEach((role, key) -> roles.compute(role, (same, none) -> method.find(key)));
        return roles;
    }

    private static Key<NamePatterns> namesOf(Role role) {
        return Key.of("roles." + role.key(), NamePatterns::parse).only(Key.Scope.TOP_LEVEL);
    }

    private static <T> Map<String, T> mapping(Settings section, BiFunction<Settings, String, T> value) {
        Map<String, T> values = new LinkedHashMap<>();
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : section.keys()) {
            if (!names.add(name)) {
                throw section.error(name, Text.of("key.onlyCase"));
            }
            values.put(name, value.apply(section, name));
        }
        return Collections.unmodifiableMap(values);
    }

    /** Returns the file with the decimal mark, the code page and the columns that the method names. */
    public static Source applyTo(Source source, AnalyteMethod method) {
        String encoding = method.find(ENCODING);
        DecimalMark mark = method.find(DECIMAL_MARK);
        Source decoded = encoding == null ? source : source.withCodePage(Charset.forName(encoding));
        Map<String, String> columns = method.find(COLUMNS);
        Source named = columns == null ? decoded : decoded.withColumns(columns);
        return mark == null ? named : named.withDecimalMark(mark);
    }

    private static String encoding(Settings settings, String key) {
        try {
            return Charset.forName(Key.name(settings, key)).name();
        } catch (IllegalArgumentException e) {
            throw settings.error(key, Text.of("key.encoding", QuantException.quote(settings.text(key))));
        }
    }

    private static String column(Settings settings, String header) {
        String meaning = Key.name(settings, header).toLowerCase(Locale.ROOT);
        List<String> choices = Stream.concat(
                        Stream.of(Column.values())
                                .filter(column ->
                                        column != Column.INTERNAL_STANDARD && column != Column.IS_INTERNAL_STANDARD)
                                .map(Column::key),
                        Stream.of("ignore"))
                .toList();
        if (!choices.contains(meaning) && !meaning.matches("(?:area|height|is_area|rt) [1-9]\\d{0,3}")) {
            throw settings.error(
                    header,
                    Text.of("key.column", QuantException.quote(settings.text(header)), String.join(", ", choices)));
        }
        return meaning;
    }
}
