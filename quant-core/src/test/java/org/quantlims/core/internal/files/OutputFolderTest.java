package org.quantlims.core.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

class OutputFolderTest {
    private static final RunResult RUN = new RunResult(
            Status.OK,
            List.of(),
            List.of(),
            List.of(),
            new Provenance("1", List.of(), Map.of(), List.of()),
            Locale.ENGLISH);

    @TempDir
    Path folder;

    private interface Step {
        void run() throws IOException;
    }

    private record Writer(String fileName, String text, Step then) implements ResultWriter {
        Writer(String fileName, String text) {
            this(fileName, text, () -> {});
        }

        @Override
        public String id() {
            return "test";
        }

        @Override
        public void write(RunResult run, OutputStream out) throws IOException {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
            then.run();
        }
    }

    private void write(boolean force, ResultWriter... writers) {
        OutputFolder.open(folder, force).write(RUN, List.of(writers));
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(file.getFileName().toString(), Files.isDirectory(file) ? "/" : Files.readString(file));
            }
        }
        return contents;
    }

    @Test
    void writesEachFileIntoANewFolder() throws IOException {
        folder = folder.resolve("a/b");
        write(false, new Writer("result.json", "1"), new Writer(null, "2"), new Writer("results.csv", "3"));
        assertThat(contents()).isEqualTo(Map.of("result.json", "1", "results.csv", "3"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void filesHaveOrdinaryPermissions() throws IOException {
        write(false, new Writer("result.json", "1"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("result.json")))
                .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("plain"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"result.json", "results.csv"})
    void onlyForceReplacesAFile(String name) throws IOException {
        write(false, new Writer(name, "old"));
        assertThatThrownBy(() -> write(false, new Writer(name, "new"))).hasMessageContainingAll(name, "--force");
        assertThat(contents()).isEqualTo(Map.of(name, "old"));
        write(true, new Writer(name, "new"));
        assertThat(contents()).isEqualTo(Map.of(name, "new"));
    }

    @Test
    void aRecordThatAppearsMeanwhileIsKept() throws IOException {
        Step otherRun = () -> Files.writeString(folder.resolve("result.json"), "theirs");
        assertThatThrownBy(() -> write(false, new Writer("result.json", "ours", otherRun), new Writer("a.csv", "ours")))
                .hasMessageContaining("--force");
        assertThat(contents()).isEqualTo(Map.of("result.json", "theirs"));
    }

    @Test
    void aFullDiskLeavesTheEarlierResultsWhole() throws IOException {
        write(false, new Writer("result.json", "old"), new Writer("a.csv", "old"));
        Step full = () -> {
            throw new IOException("No space left on device");
        };
        assertThatThrownBy(() -> write(true, new Writer("a.csv", "new"), new Writer("result.json", "ne", full)))
                .isInstanceOfSatisfying(
                        QuantException.class, e -> assertThat(e.kind()).isEqualTo(QuantException.Kind.OUTSIDE))
                .hasMessageContaining("No space left");
        assertThat(contents()).isEqualTo(Map.of("result.json", "old", "a.csv", "old"));
    }

    @Test
    void aFileThatCannotBeReplacedBringsTheOthersBack() throws IOException {
        write(false, new Writer("a.csv", "old"));
        Step block = () -> Files.createDirectories(folder.resolve("result.json/x"));
        assertThatThrownBy(() -> write(
                        true,
                        new Writer("a.csv", "new"),
                        new Writer("b.csv", "new"),
                        new Writer("result.json", "new", block)))
                .isInstanceOf(QuantException.class);
        assertThat(contents()).isEqualTo(Map.of("result.json", "/", "a.csv", "old"));
    }

    @Test
    void removesWhatAKilledRunLeft() throws IOException {
        String running = ".quant-" + ProcessHandle.current().pid() + "-ab.new";
        Files.writeString(folder.resolve(running), "");
        Files.writeString(folder.resolve(".quant-2000000000-ab.new"), "");
        write(false, new Writer("a.csv", "1"));
        assertThat(contents()).containsOnlyKeys("a.csv", running);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../x", "a/b", "a\\b", "", "..", ".hidden", "c:x", "RESULT.JSON"})
    void refusesAWritersBadName(String name) throws IOException {
        assertThatThrownBy(() -> write(false, new Writer("result.json", "1"), new Writer(name, "2")))
                .hasMessageStartingWith("writer \"test\"");
        assertThat(contents()).isEmpty();
    }

    @Test
    void refusesAFileAsTheFolder() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> OutputFolder.open(file.resolve("sub"), true)).hasMessageContaining("not a folder");
    }
}
