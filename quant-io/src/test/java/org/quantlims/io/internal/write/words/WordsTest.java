package org.quantlims.io.internal.write.words;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Status;
import org.quantlims.api.result.Trend;

class WordsTest {
    private static final Path MAIN = Path.of(System.getProperty("quant.root"), "quant-io/src/main");

    private static Properties load(String language) throws IOException {
        Properties texts = new Properties();
        for (String name : List.of("words_", "validation_")) {
            try (Reader in = new InputStreamReader(
                    Words.class.getResourceAsStream(name + language + ".properties"), StandardCharsets.UTF_8)) {
                texts.load(in);
            }
        }
        return texts;
    }

    private static Set<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(m -> m.group(1))
                .collect(Collectors.toSet());
    }

    @Test
    void bothLanguagesHaveTheSameKeysAndPlaceholders() throws IOException {
        Properties english = load("en");
        Properties russian = load("ru");
        assertThat(russian.stringPropertyNames()).isNotEmpty().isEqualTo(english.stringPropertyNames());
        for (String key : english.stringPropertyNames()) {
            Set<String> placeholders = matches("(\\{.?.?)", english.getProperty(key));
            assertThat(placeholders).as(key).allMatch(each -> each.matches("\\{\\d}"));
            assertThat(matches("(\\{.?.?)", russian.getProperty(key))).as(key).isEqualTo(placeholders);
        }
    }

    @Test
    void theWritersAskForEveryWordAndForNoOther() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(MAIN)) {
            for (Path file : files.toList()) {
                if (file.toString()
                        .replace('\\', '/')
                        .matches(".*(\\.jte|/Documents\\.java|/write/(words|table|report|text|html)/\\w+\\.java)")) {
                    sources.append(Files.readString(file));
                }
            }
        }
        Set<String> keys = load("en").stringPropertyNames();
        Set<String> whole = matches("(?:say|inUnit)\\(\\s*\"([\\w.]*\\w)\"", sources.toString());
        Set<String> literals = matches("\"([a-z][\\w.]*)\"", sources.toString());
        assertThat(keys).containsAll(whole);
        Set<String> built = builtKeys();
        assertThat(keys).containsAll(built).allMatch(key -> literals.contains(key) || built.contains(key));
    }

    /** Returns the keys that the writers put together from a prefix and a value of the result. */
    private static Set<String> builtKeys() {
        return Stream.of(
                        keys("status. verdict. tally. validation.verdict.", (Object[]) Status.values()),
                        keys("severity.", (Object[]) Flag.Severity.values()),
                        keys("technique.", (Object[]) Result.Technique.values()),
                        keys("trend.title. trend.axis.", (Object[]) Trend.Kind.values()),
                        keys("test.", "kolmogorov", "pearson"),
                        keys("conformity.", "conforms", "fails", "undecided"),
                        keys("rule.", "simple", "simple.note", "guarded", "guarded.note"),
                        keys(
                                "suitability.",
                                "rsd",
                                "tailing",
                                "plates",
                                "resolution",
                                "passed",
                                "failed",
                                "incomplete"),
                        keys("estimate.", "pairwise", "regression", "quadratic", "noise.run", "noise.stated"),
                        keys("model.", "linear", "origin", "quadratic", "quadratic-origin", "single-level", "ratio"),
                        keys("limit.from.", "lowest-standard", "rsd", "ich", "din", "span", "blanks"))
                .flatMap(keys -> keys)
                .collect(Collectors.toSet());
    }

    private static Stream<String> keys(String prefixes, Object... values) {
        return Stream.of(prefixes.split(" "))
                .flatMap(prefix ->
                        Stream.of(values).map(value -> prefix + value.toString().toLowerCase(Locale.ROOT)));
    }

    @Test
    void whatIsFilledInIsNotFilledInAgain() {
        assertThat(Words.of(Locale.ENGLISH).say("range", "{1}", "$1")).isEqualTo("{1} to $1");
    }

    @Test
    void anotherLanguageGetsEnglish() {
        assertThat(Words.of(Locale.GERMANY).say("sample")).isEqualTo("Sample");
        assertThat(Words.of(Locale.forLanguageTag("ru-BY")).say("sample")).isEqualTo("Проба");
    }
}
