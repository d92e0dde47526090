package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times the real service, in processes of its own, and prints the figures. Its name keeps it out of an ordinary test run.
 */
class ServiceBenchmark {
    private static final int ROUNDS = 10;
    private static final int FILES = 100;

    @TempDir
    Path folder;

    /** One export of 100,000 samples. The HL7 receiver is down, so its messages are only queued. */
    @Test
    void oneHugeExport() throws Exception {
        String export = export(0, 100_000);
        Site alone = new Site(folder.resolve("run"));
        double run = seconds(
                alone,
                0,
                "run",
                Files.writeString(alone.root.resolve("a.csv"), export),
                "--method",
                "method.yaml",
                "--out",
                "results");
        System.out.printf(Locale.ROOT, "100,000 samples: run --out %.1f s%n", run);

        Site rows = new Site(folder.resolve("folder"), Site.ROWS).drop("a.csv", export);
        print("to a folder", seconds(rows, 0, "watch", rows.config, "--once"), run, 10);
        assertThat(rows.texts("out").get(0).lines().count()).isEqualTo(100_001);

        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress("127.0.0.1", 0));
            Site hl7 = new Site(folder.resolve("hl7"), Site.hl7(notListening.getLocalPort(), "")).drop("a.csv", export);
            print("queued for HL7", seconds(hl7, 3, "watch", hl7.config, "--once"), run, 10);
            assertThat(hl7.status().json().get("pending").asInt()).isEqualTo(100_000);
        }
    }

    /** The commands take turns on two states of 100 results an export. In each, 20 results are held. */
    @Test
    void tenTimesTheExports() throws Exception {
        List<Site> sites = List.of(filled(200), filled(2000));
        for (String command : List.of("watch --once", "status", "outbox list", "batches")) {
            double[][] times = new double[2][5];
            for (int round = 0; round < 5; round++) {
                for (int i = 0; i < 2; i++) {
                    Object[] arguments = (command + " service.yaml").split(" ");
                    times[i][round] = seconds(sites.get(i), command.equals("status") ? 1 : 0, arguments);
                }
            }
            Stream.of(times).forEach(Arrays::sort);
            print(command + " at 2,000 exports", times[1][2], times[0][2], 2);
        }
    }

    private Site filled(int exports) throws IOException {
        Site site = new Site(folder.resolve(String.valueOf(exports)), Site.ROWS);
        for (int i = 0; i < exports; i++) {
            site.drop(
                    i + ".csv",
                    export(100 * i, 100) + (i < 20 ? "H" + i + ",cortisol,unknown,," + Site.TOO_HIGH + "\n" : ""));
            if (i % 100 == 99) {
                site.drain();
            }
        }
        assertThat(site.files("out")).hasSize(exports);
        assertThat(site.held()).hasSize(20);
        return site;
    }

    private static String export(int first, int samples) {
        return Site.export(IntStream.range(first, first + samples)
                .boxed()
                .flatMap(i -> Stream.of("S" + i, 20_000 + i % 170_000))
                .toArray());
    }

    /** Times a command in a heap of 512 MB, with the quick compiler as the start script has it. */
    private static double seconds(Site site, int exit, Object... arguments) throws Exception {
        long began = System.nanoTime();
        int code = site.start(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"), arguments)
                .waitFor();
        double seconds = (System.nanoTime() - began) / 1e9;
        assertThat(code).as(() -> Arrays.toString(arguments)).isEqualTo(exit);
        return seconds;
    }

    private static void print(String job, double seconds, double against, int target) {
        System.out.printf(
                Locale.ROOT,
                "%-30s %6.2f s against %6.2f s: %5.2f times, target %d%n",
                job,
                seconds,
                against,
                seconds / against,
                target);
    }

    /** Small exports, a hundred at a time, to an HL7 receiver and a folder: the rate, and the live heap after each hundred. */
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
