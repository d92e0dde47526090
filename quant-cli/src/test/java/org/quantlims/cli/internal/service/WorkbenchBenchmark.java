package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Visitor.Page;

/**
 * Times the workbench on the real batch {@code targetlynx-drugs} against a cold {@code quant run}, each started by the checkout's
 * launcher.
 * It prints medians of five. Its name keeps it out of an ordinary test run.
 */
@EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
class WorkbenchBenchmark {
    private static final int ROUNDS = 5;

    @TempDir
    Path folder;

    @Test
    void anEditAndTheReviewScreenEachTakeUnderHalfAColdRun() throws Exception {
        String export = Path.of(System.getProperty("quant.shared"), "batches/files/targetlynx-drugs.txt")
                .toString();
        // This builds the jar and its archive of classes, if need be.
        assertThat(quant("--version").waitFor()).isZero();
        double cold = median(() -> assertThat(quant("run", export).waitFor()).isLessThan(2));

        int port = ReviewSite.freePort();
        Process open = quant(
                "open",
                "--no-browser",
                "--port",
                "" + port,
                "--workspace",
                folder.resolve("workspace").toString(),
                export);
        try {
            Site.await(
                    "the address",
                    () -> Files.readString(folder.resolve("out.txt")).contains("/enter?secret="));
            Visitor visitor = new Visitor(port);
            String link = visitor.enter(
                            Files.readString(folder.resolve("out.txt")).strip())
                    .header("Location");
            WorkbenchUser user = new WorkbenchUser(visitor, link.replace("batch/1", ""));
            double first = seconds(() -> user.open("batch/1"));
            double screen = median(() -> user.open("batch/1"));
            Page[] curve = {user.open("batch/1?analyte=Amphetamine")};
            // Each round clicks another standard off, so that no run is one that was kept.
            double edit = median(() -> {
                curve[0] = user.press(
                        curve[0],
                        "id=\"standards\"",
                        "row",
                        curve[0].find("id=\"standards\".*?name=\"row\" value=\"(\\d+)\"[^>]*aria-checked=\"true\""));
                assertThat(curve[0].body()).contains("id=\"draft\"");
            });

            System.out.printf(
                    Locale.ROOT,
                    "cold run %.2f s; edit %.2f s (%.2f); Review %.2f s (%.2f), and %.2f s (%.2f) the first time; load %.1f%n",
                    cold,
                    edit,
                    edit / cold,
                    screen,
                    screen / cold,
                    first,
                    first / cold,
                    ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
            assertThat(List.of(edit / cold, screen / cold)).allMatch(ratio -> ratio < 0.5);
        } finally {
            open.destroyForcibly().waitFor();
        }
    }

    private Process quant(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Cli.ROOT.resolve("quant").toString()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out.txt").toFile())
                .redirectError(folder.resolve("err.txt").toFile())
                .start();
    }

    private interface Work {
        void run() throws Exception;
    }

    private static double seconds(Work work) throws Exception {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }

    private static double median(Work work) throws Exception {
        double[] times = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            times[round] = seconds(work);
        }
        Arrays.sort(times);
        return times[ROUNDS / 2];
    }
}
