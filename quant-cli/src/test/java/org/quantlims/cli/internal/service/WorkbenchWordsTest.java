package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Visitor.Page;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.BatchSummary;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.web.http.Visit;

/** The words that a page can show. That both languages have the same keys is tested for all modules together. */
class WorkbenchWordsTest {
    /** These are only printed by commands, about their own output or about a record. */
    private static final Pattern TERMINAL_ONLY = Pattern.compile(
            "out\\.exists|record\\..*|unverified|text\\.(shortened|details)|glance\\.counts|origin\\.version|validation\\..*");

    @TempDir
    Path folder;

    private static List<Path> files(String module, String pattern) throws IOException {
        try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("quant-" + module + "/src/main"))) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
        }
    }

    private static Properties words(Path file) throws IOException {
        Properties words = new Properties();
        words.load(new StringReader(Files.readString(file)));
        return words;
    }

    /** A key is spelt out, or has a beginning to which a name is added, or is the help of one that is. */
    @Test
    void everyKeyIsUsedAndEveryOneThatIsAskedForExists() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path file : files("web", ".*\\.(java|jte)")) {
            sources.append(Files.readString(file));
        }
        Set<String> literals = Pattern.compile("(?<=\")[\\w./-]+(?=\")")
                .matcher(sources)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
        List<String> keys = new ArrayList<>();
        for (Path file : files("web", ".*_en\\.properties")) {
            keys.addAll(words(file).stringPropertyNames());
        }

        assertThat(keys).doesNotHaveDuplicates();
        assertThat(keys)
                .filteredOn(key -> !literals.contains(key)
                        && !literals.contains(key.replaceFirst("\\.help$", ""))
                        && literals.stream().noneMatch(start -> start.endsWith(".") && key.startsWith(start)))
                .isEmpty();
        assertThat(Pattern.compile("(?:\\bsay\\(|WORDS\\.get\\(|Refusal\\.of\\(\\s*\\d+,)\\s*\"([\\w.-]+)\"\\s*[,)]")
                        .matcher(sources)
                        .results()
                        .map(asked -> asked.group(1)))
                .isNotEmpty()
                .isSubsetOf(keys);
    }

    @Test
    void everyReasonStateAndDecisionHasWords() {
        List<String> keys = new ArrayList<>();
        Stream.of(HoldReason.values())
                .forEach(reason -> keys.addAll(List.of("reason." + reason.key(), "reason." + reason.key() + ".help")));
        Stream.of(ReviewEvent.Kind.values())
                .filter(kind -> kind != ReviewEvent.Kind.REVISED)
                .forEach(kind -> keys.add("kind." + kind));
        Stream.of(Item.Stage.values()).forEach(stage -> keys.add("outcome." + stage.key()));
        Stream.of(BatchSummary.State.values()).forEach(state -> keys.add("batchState." + state.key()));
        Stream.of(Decision.values()).forEach(decision -> keys.add("event." + decision.event()));

        assertThat(keys).allMatch(Visit.WORDS::has);
    }

    @Test
    void noMessageThatCanReachAPageNamesAnOptionACommandOrAClass() throws IOException {
        Pattern technical = Pattern.compile("(?<![\\w-])--[a-z]|\\bquant [a-z]+|\\bjava\\.[a-z]|[a-z]Exception");
        List<String> found = new ArrayList<>();
        for (String module : List.of("plugin-api", "core", "io", "service", "web")) {
            for (Path file : files(module, ".*_(en|ru)\\.properties")) {
                words(file).forEach((key, text) -> {
                    if (!TERMINAL_ONLY.matcher((String) key).matches()
                            && technical.matcher((String) text).find()) {
                        found.add(key + "=" + text);
                    }
                });
            }
        }
        assertThat(found).isEmpty();
    }

    @Test
    void aFaultOfTheMachineIsShownWithoutItsClass() throws IOException {
        try (ReviewSite review = new ReviewSite(folder, "", Site.ROWS)) {
            review.site.drain();
            Files.writeString(folder.resolve("out"), "a file where the folder should be");
            review.site.drop("a.csv", Site.export("S1", 50_000)).once();
            Files.move(folder.resolve("in"), folder.resolve("gone"));
            WorkbenchUser user = review.user("first");

            assertThat(user.open("").text()).contains("cannot be read");
            for (String link : List.of("", "batch/1?hold=pending", "item/1")) {
                assertThat(user.open(link).text()).doesNotContain("java.", "Exception");
            }
        }
    }

    @Test
    void flagsAndErrorsFollowTheReadersLanguage() throws IOException {
        try (ReviewSite review = new ReviewSite(folder, "", Site.ROWS)) {
            review.take("a.csv", "S1", Site.TOO_HIGH);
            WorkbenchUser user = review.user("first");
            user.upload("odd.csv", "colour,taste\nred,sweet\n");
            user.open("?lang=ru");

            Page cause = user.open("batch/1");
            assertThat(cause.find("id=\"cause-message\">([^<]*)"))
                    .containsPattern("[а-я]{4}")
                    .doesNotContainPattern("\\bthe\\b");
            assertThat(user.open("batch/2").find("id=\"failure\">([^<]*)")).containsPattern("[а-я]{4}");
            assertThat(user.offer("", "../a.csv", "x").text()).contains("нельзя сохранить");
            user.press(cause, "/decide", "decision", "accept", "reason", "проверено");
            assertThat(review.user("second").cell(1, "S1")).isEqualTo("accepted >200");
        }
    }
}
