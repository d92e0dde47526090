package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.ReaderContract;
import tools.jackson.databind.JsonNode;

class CheckCommandTest {
    private static final Path BATCH = PluginJars.ACME.resolve("batch.acme");
    private static final String CLAIMS = "return s.head().startsWith(\"ACME\") ? Match.CERTAIN : Match.NONE;";

    @TempDir
    Path folder;

    @Test
    void theExamplePluginPassesAndQuantifies() throws IOException {
        Cli check = Cli.run("plugins", "check", PluginJars.acme(folder.resolve("acme.jar")), BATCH);
        assertThat(check.out().lines()).hasSize(5).allMatch(line -> line.startsWith("PASS"));
        assertThat(check.exit()).isZero();

        JsonNode result = Cli.run("run", BATCH, "--plugins", folder, "--format", "json")
                .json()
                .at("/results/0");
        assertThat(result.get("sample").asString()).isEqualTo("TEA-1");
        // From Python's statistics.linear_regression.
        assertThat(result.get("value").asDouble()).isCloseTo(47.2150536971, within(1e-9));
    }

    @Test
    void theGuideShowsTheExampleAsItIs() throws IOException {
        String guide = Files.readString(Cli.ROOT.resolve("docs/plugins.md"));
        for (String name : List.of("AcmeReader", "AcmePlugin")) {
            String code = Files.readString(PluginJars.ACME.resolve("src/main/java/com/example/acme/" + name + ".java"));
            assertThat(guide).contains(code.substring(code.indexOf("/**")));
            assertThat(code.lines()).hasSizeLessThan(80);
        }
    }

    static Stream<String[]> breaches() {
        return Stream.of(
                new String[] {"return Match.NONE;", "return peak(1);", "FAIL  claims the file"},
                new String[] {"return Match.CERTAIN;", "return peak(1);", "FAIL  claims no other file"},
                new String[] {"s.head().charAt(0);" + CLAIMS, "return peak(1);", "on an empty file, detect threw"},
                new String[] {CLAIMS, "return peak(++calls);", "FAIL  reads the same twice"},
                new String[] {CLAIMS, "return Batch.builder().build();", "finds no peak"},
                new String[] {CLAIMS, "return peak(s.head().charAt(100));", "FAIL  fails cleanly on a cut copy"});
    }

    @ParameterizedTest
    @MethodSource("breaches")
    void catchesEachBreach(String detect, String read, String finding) throws IOException {
        Cli check = Cli.run("plugins", "check", PluginJars.reader(folder.resolve("a.jar"), "a", detect, read), BATCH);

        assertThat(check.out()).contains(finding);
        assertThat(check.exit()).isEqualTo(1);
    }

    @Test
    void notesAReaderThatTakesACutNumber() throws IOException {
        Path jar = PluginJars.reader(folder.resolve("a.jar"), "a", CLAIMS, "return peak(s.head().length());");
        Cli check = Cli.run("plugins", "check", jar, BATCH);

        assertThat(check.out()).contains("NOTE  fails cleanly on a cut copy");
        assertThat(check.exit()).isZero();
    }

    @Test
    void failsAJarThatDoesNotLoad() throws IOException {
        Cli check = Cli.run("plugins", "check", Files.writeString(folder.resolve("a.jar"), "no"), BATCH);

        assertThat(check.out()).startsWith("FAIL  loads");
        assertThat(check.exit()).isEqualTo(1);
    }

    @Test
    void givesUpOnAReaderThatHangs() throws Exception {
        String hang = "try { Thread.sleep(Long.MAX_VALUE); } catch (InterruptedException e) {} return Match.NONE;";
        Path jar = PluginJars.reader(folder.resolve("a.jar"), "a", hang, "return null;");
        List<BatchReader> own = PluginLoader.load(List.of(jar)).get(1).readers();
        ReaderContract contract = new ReaderContract(Source.load("a", BATCH), List.of(), Duration.ofMillis(50));

        assertThat(contract.check(own, own).get(0).text()).contains("no answer");
    }
}
