package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.result.Flag;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.sequence.Defect;

/** Every pair of message files in the product, and the flags that the engine declares. */
class MessagesTest {
    private static final Pattern ARGUMENT = Pattern.compile("\\{\\d}");
    private static final Pattern FINDING = Pattern.compile("Finding\\s*\\.(?:note|warning|failure)\\(\\s*\"(\\w+)\"");

    private static List<Path> sources(String ending) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String module : List.of("plugin-api", "core", "io", "service", "web", "cli")) {
            try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("quant-" + module + "/src/main"))) {
                files.filter(file -> file.toString().endsWith(ending)).forEach(found::add);
            }
        }
        return found;
    }

    static List<Path> englishFiles() throws IOException {
        return sources("_en.properties");
    }

    private static Map<Object, Set<String>> argumentsByKey(Path file) throws IOException {
        Properties texts = new Properties();
        texts.load(new StringReader(Files.readString(file)));
        Map<Object, Set<String>> arguments = new HashMap<>();
        texts.forEach((key, text) -> arguments.put(
                key,
                ARGUMENT.matcher((String) text)
                        .results()
                        .map(MatchResult::group)
                        .collect(Collectors.toSet())));
        // These quote a library's own diagnosis, which exists only in English.
        List.of("yaml.invalid", "record.invalid").forEach(key -> arguments.replace(key, Set.of()));
        return arguments;
    }

    @ParameterizedTest
    @MethodSource("englishFiles")
    void bothLanguagesHaveTheSameKeysAndArguments(Path english) throws IOException {
        Path russian = english.resolveSibling(english.getFileName().toString().replace("_en.", "_ru."));
        assertThat(argumentsByKey(russian)).containsExactlyInAnyOrderEntriesOf(argumentsByKey(english));
    }

    @Test
    void everyFlagHasItsWordsAndIsInTheManual() throws IOException {
        String manual = Files.readString(Cli.ROOT.resolve("docs/flags.md"));
        Set<String> keys = new TreeSet<>();
        for (Path source : sources(".java")) {
            FINDING.matcher(Files.readString(source)).results().forEach(found -> keys.add(found.group(1)));
        }
        assertThat(keys).hasSizeGreaterThan(60).allSatisfy(key -> {
            assertThat(Text.of(key, (Object[]) "0123456789".split("")).in(Locale.forLanguageTag("ru")))
                    .matches("0|.*[а-я].*");
            String code = key.split("__")[0];
            assertThat(Flag.title(code, Locale.forLanguageTag("ru"))).as(code).matches(".*[а-я].*");
            assertThat(manual.contains("| " + Flag.title(code, Locale.ENGLISH) + " `" + code + "` |"))
                    .as(code + " is in docs/flags.md, with its title")
                    .isTrue();
        });
    }

    @ParameterizedTest
    @EnumSource
    void eachDefectHasItsWords(Defect defect) {
        assertThat(Text.of("defect." + defect, 2, 10).in(Locale.forLanguageTag("ru")))
                .isNotEqualTo(Text.of("defect." + defect, 2, 10).in(Locale.GERMAN));
    }

    @Test
    void usersBracesStayText() {
        assertThat(Text.of("ROW_EXCLUDED", "{1}", 1234.5678)).hasToString("{1} is excluded: 1235.");
    }
}
