package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.batch.InputFile;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.install.Installation;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.plugin.PluginFolders;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.Readers;

class PluginLoadingTest {
    private static final String CLAIMS = "return s.head().startsWith(\"MINE\") ? Match.CERTAIN : Match.NONE;";
    private static final Source MINE = Source.of("mine.txt", "MINE".getBytes(StandardCharsets.UTF_8));
    private static final Source TABLE = Source.load("cortisol.csv", Cli.EXAMPLES.resolve("cortisol.csv"));

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private Readers load() {
        return new Readers(
                PluginLoader.load(new PluginFolders(List.of(folder, folder.resolve("."))).locations()), warnings::add);
    }

    private Cli list() {
        return Cli.run("plugins", "--plugins", folder);
    }

    @Test
    void recordsEachInputWithItsPluginsVersion() throws IOException {
        PluginJars.reader(folder.resolve("a.JAR"), "mine", CLAIMS, "return peak(5);");
        Files.writeString(folder.resolve("README.txt"), "not a plugin");
        Readers plugins = load();

        assertThat(plugins.read(MINE, null).inputs())
                .containsExactly(new InputFile("mine.txt", MINE.sha256(), "mine", PluginJars.VERSION));
        assertThat(plugins.read(TABLE, null).inputs().get(0).readerVersion())
                .isEqualTo(Product.version())
                .isEqualTo(System.getProperty("quant.version"));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "org.slf4j.Logger, true",
        "java.sql.Date, true",
        "org.quantlims.api.batch.Units, true",
        "com.google.common.base.Strings, false",
        "tools.jackson.core.JsonParser, false",
        "org.quantlims.core.Quant, false"
    })
    void showsAPluginOnlyTheJdkTheSpiAndSlf4j(String name, boolean seen) throws Exception {
        Class.forName(name);
        PluginJars.reader(folder.resolve("a.jar"), "mine", CLAIMS, """
                try { Class.forName("%s"); return peak(1); } catch (ClassNotFoundException e) { return peak(2); }
                """.formatted(name));

        assertThat(load().read(MINE, null).peaks().get(0).area()).isEqualTo(seen ? 1 : 2);
    }

    @Test
    void givesEachFolderItsOwnLibrariesThroughTheContextClassLoader() throws IOException {
        for (String version : List.of("1", "2")) {
            PluginJars.reader(folder.resolve(version + "/plugin.jar"), "v" + version, "return Match.NONE;", """
                    return peak(new Scanner(Thread.currentThread().getContextClassLoader()
                            .getResourceAsStream("version")).nextInt());
                    """);
            PluginJars.library(folder.resolve(version + "/library.jar"), "version", version);
        }
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Readers plugins = load();

        assertThat(plugins.read(MINE, "v1").peaks().get(0).area()).isEqualTo(1);
        assertThat(plugins.read(MINE, "v2").peaks().get(0).area()).isEqualTo(2);
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
        assertThat(warnings).isEmpty();
    }

    static Stream<Arguments> brokenPlugins() {
        String head = "@BuiltFor(1) public class P implements Plugin ";
        String writer = head + """
                { public List<ResultWriter> writers() { return List.of(new ResultWriter() {
                    public String id() { return "%s"; }
                    public String fileName() { return "%s"; }
                    public void write(RunResult r, OutputStream o) {} }); } }""";
        return Stream.of(
                Arguments.of(
                        "@BuiltFor(99) public class P implements Plugin { static { if (true) throw new Error(); }"
                                + " public List<BatchReader> readers() { BatchReader r = null; Throwable t = new Absent();"
                                + " return List.of(); } } class Absent extends Error {}",
                        "made for SPI version 99"),
                Arguments.of("public class P implements Plugin {}", "lacks @BuiltFor"),
                Arguments.of("@BuiltFor(1) public class P {}", "does not implement"),
                Arguments.of(head + "{ P(int i) {} }", "public constructor"),
                Arguments.of(head + "{}", "adds no reader"),
                Arguments.of(head + "{ Object o = new Absent(); } class Absent {}", "the class p.Absent is missing"),
                Arguments.of(head + "{ static int i = 1 / 0; }", "ArithmeticException"),
                Arguments.of(head + "{ public List<BatchReader> readers() { return readers(); } }", "StackOverflow"),
                Arguments.of(writer.formatted("json", "a.txt"), "the built-in plugin has the same id"),
                Arguments.of(writer.formatted("My Id", "a.txt"), "lower-case letters"),
                Arguments.of(writer.formatted("mine", "Result.json"), "writes Result.json too"),
                Arguments.of(writer.formatted("mine", "../a.txt"), "not a plain file name"));
    }

    @ParameterizedTest
    @MethodSource("brokenPlugins")
    void namesABrokenPluginAndKeepsTheRest(String code, String reason) throws IOException {
        PluginJars.source(folder.resolve("broken.jar"), code);

        assertNamed("broken.jar", reason);
    }

    @Test
    void namesACorruptJar() throws IOException {
        Files.writeString(folder.resolve("broken.jar"), "PK and no more");

        assertNamed("broken.jar", "damaged");
    }

    @Test
    void namesALibraryThatLiesAlone() throws IOException {
        PluginJars.library(folder.resolve("library.jar"), "a", "b");

        assertNamed("library.jar", "put it in one folder with");
    }

    @Test
    void namesAReaderThatThrowsWhileDetecting() throws IOException {
        PluginJars.reader(
                folder.resolve("broken.jar"), "mine", "throw new AssertionError(\"oh\\nno\");", "return null;");

        assertNamed("broken.jar", "AssertionError: oh no");
    }

    @Test
    void keepsTheFirstOfTwoReadersWithOneId() throws IOException {
        PluginJars.reader(folder.resolve("a.jar"), "mine", CLAIMS, "return peak(1);");
        PluginJars.reader(folder.resolve("b.jar"), "mine", CLAIMS, "return peak(2);");

        assertNamed("b.jar", "a.jar has the same id");
        assertThat(load().read(MINE, null).peaks().get(0).area()).isEqualTo(1);
    }

    private void assertNamed(String jar, String reason) {
        Readers plugins = load();
        assertThat(plugins.claims(TABLE)).isTrue();
        assertThat(plugins.read(TABLE, null).peaks()).hasSize(12);
        assertThat(warnings).singleElement().asString().contains(jar, reason);
        Cli list = list();
        assertThat(list.exit()).isZero();
        assertThat(list.out()).contains("Built in", jar, "PROBLEM", reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"return peak(1 / calls);", "throw new NoClassDefFoundError(\"a/B\");", "return null;"})
    void blamesThePluginForAFaultInItsReader(String read) throws IOException {
        PluginJars.reader(folder.resolve("a.jar"), "mine", CLAIMS, read);
        Cli run = Cli.run("run", Files.writeString(folder.resolve("mine.txt"), "MINE"), "--plugins", folder);

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("mine.txt", "a.jar failed").doesNotContain("\tat ");
    }

    @Test
    void blamesThePluginForAFaultInItsWriter() throws IOException {
        PluginJars.plugin(folder.resolve("a.jar"), """
                public List<ResultWriter> writers() { return List.of(new ResultWriter() {
                    public String id() { return "mine"; }
                    public void write(RunResult r, OutputStream o) { throw new AbstractMethodError(); } }); }""");
        Cli run = Cli.run("run", Cli.EXAMPLES.resolve("cortisol.csv"), "--plugins", folder, "--format", "mine");

        assertThat(run.exit()).isEqualTo(3);
        assertThat(run.err()).contains("a.jar failed", "AbstractMethodError");
    }

    @Test
    void refusesATieUntilAReaderIsNamed() throws IOException {
        PluginJars.reader(folder.resolve("a.jar"), "one", CLAIMS, "return peak(1);");
        PluginJars.reader(folder.resolve("b.jar"), "two", CLAIMS, "return peak(2);");
        Readers plugins = load();

        assertThatThrownBy(() -> plugins.read(MINE, null)).hasMessageContainingAll("one, two", "Name the right one");
        assertThat(plugins.read(MINE, "two").peaks().get(0).area()).isEqualTo(2);
    }

    @Test
    void refusesAPluginFolderThatIsMissing() {
        Cli run = Cli.run("plugins", "--plugins", folder.resolve("typo"));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("typo", "no such plugin folder");
    }

    @Test
    void findsThePluginFolderOfADistributionButNotOfALoneJar() throws IOException {
        Path plugins = Files.createDirectory(folder.resolve("plugins"));
        assertThat(Installation.pluginFolder(folder.resolve("quant.jar"))).isNull();
        assertThat(Installation.pluginFolder(folder.resolve("lib/quant.jar"))).isNull();

        Files.createFile(Files.createDirectory(folder.resolve("bin")).resolve("quant"));
        assertThat(Installation.pluginFolder(folder.resolve("lib/quant.jar"))).isEqualTo(plugins);
    }
}
