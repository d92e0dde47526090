package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A thousand small exports through the real service, a hundred at a time, to an HL7 receiver and a folder. It prints the
 * rate and the live heap after each hundred. Its name keeps it out of an ordinary test run.
 */
class ServiceBenchmark {
    private static final int ROUNDS = 10;
    private static final int FILES = 100;

    @TempDir
    Path folder;

    @Test
    void thousandFiles() throws Exception {
        try (Receiver lis = new Receiver()) {
            Site site = new Site(folder, Site.hl7(lis.port(), ""), Site.ROWS);
            Path out = Files.createDirectory(folder.resolve("out"));
            Process service = site.start("-Xmx256m");
            try {
                Site.await("the start", () -> Files.exists(folder.resolve("state/journal.jsonl")));
                List<Long> heaps = new ArrayList<>();
                double total = 0;
                for (int round = 1; round <= ROUNDS; round++) {
                    int done = round * FILES;
                    long began = System.nanoTime();
                    for (int i = done - FILES; i < done; i++) {
                        site.drop(i + ".csv", Site.export("S" + i, 50_000 + i));
                    }
                    Site.await(
                            "the deliveries",
                            () -> lis.got.size() >= done
                                    && out.toFile().list((in, name) -> name.endsWith(".csv")).length >= done);
                    double seconds = (System.nanoTime() - began) / 1e9;
                    total += seconds;
                    heaps.add(liveBytes(service));
                    System.out.printf(
                            Locale.ROOT,
                            "%5d files  %6.1f a second  live heap %.2f MB%n",
                            done,
                            FILES / seconds,
                            heaps.get(round - 1) / 1e6);
                }
                System.out.printf(
                        Locale.ROOT,
                        "%d files in %.1f s: %.1f a second%n",
                        ROUNDS * FILES,
                        total,
                        ROUNDS * FILES / total);
                assertThat(heaps.get(ROUNDS - 1)).isCloseTo(heaps.get(0), withinPercentage(5));
            } finally {
                service.destroyForcibly().waitFor();
            }
        }
    }

    /** The histogram follows a full collection, and its last line is the total. */
    private static long liveBytes(Process service) throws IOException {
        Process jcmd =
                new ProcessBuilder(Site.tool("jcmd"), String.valueOf(service.pid()), "GC.class_histogram").start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }
}
