package org.quantlims.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual is true: its commands run and print what it shows, its snippets work, and its links lead somewhere. */
class ManualTest {
    private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?");
    private static final Pattern LINK = Pattern.compile("]\\(([^)#]*)(?:#([^)]+))?\\)");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        return Manual.pages();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandRunsAndPrintsWhatThePageShows(Path page) throws IOException {
        for (MatchResult block :
                COMMANDS.matcher(Files.readString(page)).results().toList()) {
            String printed = "";
            for (String line : block.group(1).lines().toList()) {
                assertThat(line).startsWith("./quant ");
                Cli run = Cli.run(Manual.arguments(line).stream()
                        .map(word -> word.startsWith("target/") ? folder.resolve(word) : word)
                        .toArray());
                assertThat(run.exit())
                        .as("%s%n%s", line, run.err())
                        .isEqualTo(String.valueOf(block.group(2)).contains(" FAILED ") ? 1 : 0);
                printed = run.out().replace(folder + "/", "");
            }
            if (block.group(2) != null) {
                assertThat(figures(printed)).containsSubsequence(figures(block.group(2)));
            }
        }
    }

    /** Returns the lines, with numbers cut to the digits on which all JDKs agree. */
    private static List<String> figures(String text) {
        return text.lines()
                .map(line -> line.replaceAll("(\\.\\d{10})\\d+", "$1").replaceAll(" +", " "))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theEmbeddingSnippetCompilesAndRuns() throws Exception {
        Path source =
                Files.writeString(folder.resolve("Snippet.java"), """
                import org.quantlims.api.batch.*;
                import org.quantlims.api.result.*;
                import org.quantlims.core.*;
                public class Snippet {
                    public static void run(java.nio.file.Path file, java.io.PrintStream out) {
                """ + Manual.block("embedding.md", "java") + "}}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Snippet")
                    .getMethod("run", Path.class, PrintStream.class)
                    .invoke(
                            null,
                            Cli.EXAMPLES.resolve("cortisol.csv"),
                            new PrintStream(out, true, StandardCharsets.UTF_8));
        }
        assertThat(out.toString(StandardCharsets.UTF_8))
                .isEqualToNormalizingNewlines(Manual.block("embedding.md", "text"));
    }

    @Test
    void theShownMethodAndConfigurationAreAccepted() throws IOException {
        Path method = Files.writeString(folder.resolve("method.yaml"), Manual.block("method-file.md", "yaml"));
        Cli peaks = Cli.run("peaks", Cli.EXAMPLES.resolve("cyp3a4.csv"), "--method", method);
        assertThat(peaks.exit()).as(peaks.err()).isZero();
        Files.createDirectory(folder.resolve("in"));
        Path config = Files.writeString(folder.resolve("service.yaml"), Manual.block("lims.md", "yaml"));
        assertThat(Cli.run("watch", config, "--dry-run").out()).contains("The configuration is sound");
    }
}
