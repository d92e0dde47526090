package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.console.ExitCode;

/** What people read with {@code --lang ru} has no English and no decimal dot. */
class RussianTest {
    /** Names and keys are Latin too, so English is known by its small words. */
    private static final Pattern ENGLISH = Pattern.compile(
            "(?<![\\w.-])(the|an|is|are|was|has|not|no|of|to|and|or|in|on|by|with|that|this|line|excluded)(?![\\w.-])");

    private static final Pattern DECIMAL_DOT = Pattern.compile("(?<![\\w.-])-?\\d+\\.\\d+(?![\\w.])");

    @TempDir
    Path folder;

    private static void assertRussian(String text) {
        assertThat(text).containsPattern("[а-я]");
        assertThat(ENGLISH.matcher(text).results().map(MatchResult::group)).isEmpty();
        assertThat(DECIMAL_DOT.matcher(text).results().map(MatchResult::group)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cortisol", "failed-injection", "propylparaben", "internal-standard"})
    void textAndReportAreRussianAndTheFolderVerifies(String example) throws IOException {
        Path out = folder.resolve("out");
        assertRussian(Cli.run("run", Cli.EXAMPLES.resolve(example + ".csv"), "--lang", "ru", "--details", "--out", out)
                .out());
        // The method's settings are shown as they are typed.
        assertRussian(Files.readString(out.resolve("report.html"))
                .replaceAll("(?s)<style.*?</style>|<ul class=\"method.*?</ul>|<[^>]*>", " "));
        assertThat(Files.readString(out.resolve("result.json"))).doesNotContainPattern("\"reported\" ?: ?\"[^\"]*,");
        assertThat(Cli.run("verify", out).exit()).isZero();
    }

    @Test
    void statisticsAreRussian() {
        assertRussian(Cli.run("stats", Cli.EXAMPLES.resolve("replicates.csv"), "--lang", "ru")
                .out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "confidense: 1",
                "alpha: [",
                "unit: [x]",
                "calibration: {model: x}",
                "calibration: 1",
                "a.b: 1",
                "text",
                "calibration: {minR2: 2}",
                "levels: {L1: -1}",
                "input: {columns: {T: aera}}",
                "ratios: [{name: r, numerator: x, denominator: y}]"
            })
    void errorsOfAMethodAreRussian(String yaml) throws IOException {
        Path method = Files.writeString(folder.resolve("method.yaml"), yaml);
        Cli run = Cli.run("run", Cli.EXAMPLES.resolve("cortisol.csv"), "--method", method, "--lang", "ru");
        assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
        assertRussian(run.err());
    }

    @Test
    void theRefusalOfALongSeriesIsRussian() throws IOException {
        Path table =
                Files.writeString(folder.resolve("long.csv"), "sample,added,area\n" + "S1,0,10\nS1,5,20\n".repeat(501));
        Cli run = Cli.run("run", table, "--lang", "ru");
        assertThat(run.exit()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(run.err()).contains("long.csv, проба \"S1\"");
    }
}
