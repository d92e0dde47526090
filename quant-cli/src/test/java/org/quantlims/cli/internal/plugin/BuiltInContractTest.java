package org.quantlims.cli.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.source.Source;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.install.Examples;
import org.quantlims.core.internal.plugin.Detection;
import org.quantlims.core.internal.plugin.PluginLoader;
import org.quantlims.core.internal.plugin.ReaderContract;
import org.quantlims.core.internal.plugin.ReaderContract.Step;
import org.quantlims.core.internal.plugin.ReaderContract.Verdict;

/** The built-in readers keep the contract that {@code quant plugins check} holds other readers to. */
class BuiltInContractTest {
    private static final List<BatchReader> READERS =
            PluginLoader.load(List.of()).get(0).readers();

    /** A sample sheet, a worklist, a column of values and an export with no peak table, which a reader claims so as to refuse them. */
    private static final Set<String> WITHOUT_PEAKS =
            Set.of("nitrate-samples.csv", "simulated-orders.csv", "replicates.csv", "benchling-no-peaks.json");

    static Stream<Path> examples() throws IOException {
        return claimedIn(Cli.EXAMPLES);
    }

    static Stream<Path> exports() throws IOException {
        return claimedIn(Path.of(System.getProperty("quant.shared"), "exports"));
    }

    private static Stream<Path> claimedIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files
                    .filter(file -> !WITHOUT_PEAKS.contains(file.getFileName().toString()))
                    .filter(file -> Files.isRegularFile(file) && claimant(load(file)) != null)
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void onTheExamples(Path file) throws Exception {
        assertKept(file);
    }

    @ParameterizedTest
    @MethodSource("exports")
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void onRealExports(Path file) throws Exception {
        assertKept(file);
    }

    private static void assertKept(Path file) throws Exception {
        // The study's workbook can be read only with the input keys of study.yaml.
        Source source = file.endsWith("study.xlsx")
                ? load(file).withSheet("all").withColumns(Map.of("Доброволец", "sample"))
                : load(file);
        BatchReader reader = claimant(source);
        List<Source> foreign = new ArrayList<>(Examples.foreignFiles());
        if (reader.id().equals("table")) {
            // The examples are its own, and it takes an empty file so as to say what a table needs.
            foreign.removeIf(
                    other -> !other.bytes().hasRemaining() || other.name().endsWith(".csv"));
        }

        List<Step> steps = new ReaderContract(source, foreign, Duration.ofMinutes(10)).check(List.of(reader), READERS);

        assertThat(steps).noneMatch(step -> step.verdict() == Verdict.FAIL).hasSize(4);
    }

    private static BatchReader claimant(Source source) {
        return Detection.of(source, READERS).claimants().stream().findFirst().orElse(null);
    }

    private static Source load(Path file) {
        return Source.load(file.getFileName().toString(), file);
    }
}
