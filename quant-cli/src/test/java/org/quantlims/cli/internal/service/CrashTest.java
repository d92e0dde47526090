package org.quantlims.cli.internal.service;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.service.Receiver.Reply;

/**
 * Kills the real service again and again. Each kill follows a seeded number of observed changes on disk, or the arrival
 * of a message, so it lands in the work however slow the machine is.
 */
class CrashTest {
    private static final int KILLS = Integer.getInteger("quant.kills", 30);
    private static final long SEED = Long.getLong("quant.seed", 1);
    private static final List<String> WATCHED = List.of("in", "done", "rejected", "out", "state");

    /** The export, its sheet and the method; the record, the report and two tables. */
    private static final int FILES_OF_A_BATCH = 7;

    @TempDir
    Path folder;

    private Site site;
    private int dropped;
    private final Map<String, List<String>> expected = new TreeMap<>();
    private final Map<String, String> filesSeen = new TreeMap<>();
    private volatile Process doomed;

    @Test
    void nothingIsLostDoubledOrSeenHalfWritten() throws Exception {
        Random random = new Random(SEED);
        try (Receiver lis = new Receiver()) {
            site = new Site(folder, Site.hl7(lis.port(), ""), Site.ROWS);
            lis.replies = message -> {
                if (doomed != null) {
                    doomed.destroyForcibly().onExit().join();
                }
                return Reply.AA;
            };
            for (int kill = 0; kill < KILLS; kill++) {
                while (folder.resolve("in").toFile().list().length < 8) {
                    dropNext();
                }
                runAndKill(random.nextInt(5) == 0, 1 + random.nextInt(random.nextBoolean() ? 60 : 300));
                checkWhatIsVisible();
            }
            doomed = null;
            site.drain();
            checkWhatIsVisible();
            checkMessages(lis.got);
            checkFiles();
            long repeats = lis.got.size()
                    - lis.got.stream().map(Receiver.Got::id).distinct().count();
            System.out.printf(
                    "%d kills, seed %d: %d batches, %d HL7 messages, %d of them second copies%n",
                    KILLS, SEED, dropped, lis.got.size(), repeats);
            assertThat(repeats).as("kills that landed in a send").isPositive();
        }
    }

    /** Drops an export with its sheet. Every third corrects the one before, and every seventh is unreadable. */
    private void dropNext() throws IOException {
        int number = ++dropped;
        String sample = "S" + (number % 3 == 0 ? number - 1 : number);
        int value = 50 + number % 100;
        site.drop(
                number + ".csv",
                Site.injectedAt(
                        LocalTime.MIN.plusSeconds(number).toString(),
                        "vial " + number,
                        number % 7 == 0 ? "lots" : 1000 * value));
        site.drop(number + ".samples.csv", "injection,sample\nvial " + number + "," + sample + "\n");
        if (number % 7 != 0) {
            List<String> values = expected.computeIfAbsent(sample, name -> new ArrayList<>());
            values.add(value + ".00 " + (values.isEmpty() ? "F" : "C"));
        }
    }

    private void runAndKill(boolean onArrival, int changes) throws Exception {
        try (WatchService watcher = folder.getFileSystem().newWatchService()) {
            for (String name : WATCHED) {
                Files.createDirectories(folder.resolve(name))
                        .register(watcher, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
            }
            Process service = site.start("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");
            doomed = onArrival ? service : null;
            try {
                long began = System.nanoTime();
                for (int left = changes; left > 0 && service.isAlive(); ) {
                    assertThat(System.nanoTime() - began)
                            .as("time without enough progress")
                            .isLessThan(TimeUnit.MINUTES.toNanos(5));
                    WatchKey key = watcher.poll(50, TimeUnit.MILLISECONDS);
                    if (key != null) {
                        left -= key.pollEvents().size();
                        key.reset();
                    } else if (folder.resolve("in").toFile().list().length == 0) {
                        break;
                    }
                }
            } finally {
                service.destroyForcibly();
            }
            assertThat(service.waitFor())
                    .as(Files.readString(folder.resolve("console.txt")))
                    .isEqualTo(128 + 9);
        }
    }

    /** Reads the folders as their readers would, and takes the dropped files away, as some do. */
    private void checkWhatIsVisible() throws IOException {
        for (String name : site.files("out")) {
            if (!name.startsWith(".")) {
                String text = Files.readString(folder.resolve("out").resolve(name));
                assertThat(text)
                        .matches("Sample ID,Test,Result,Unit,Status\nS\\d+,CORT,\\d+\\.00,ng/mL,(final|corrected)\n");
                assertThat(filesSeen.computeIfAbsent(name, first -> text)).isEqualTo(text);
                Files.delete(folder.resolve("out").resolve(name));
            }
        }
        site.files("done").stream()
                .filter(name -> !name.startsWith("."))
                .collect(Collectors.groupingBy(name -> name.split("/")[1], Collectors.counting()))
                .forEach((batch, files) -> assertThat(files).as(batch).isEqualTo(7));
    }

    private void checkMessages(List<Receiver.Got> got) {
        Map<String, String> bytes = new HashMap<>();
        Map<String, List<String>> values = new TreeMap<>();
        Map<String, String> lastId = new HashMap<>();
        for (Receiver.Got message : got) {
            assertThat(bytes.computeIfAbsent(message.id(), id -> message.raw())).isEqualTo(message.raw());
            if (!message.id().equals(lastId.put(message.sample(), message.id()))) {
                values.computeIfAbsent(message.sample(), name -> new ArrayList<>())
                        .add(message.obx(0, "OBX-5") + " " + message.obx(0, "OBX-11"));
            }
        }
        assertThat(values).isEqualTo(expected);
    }

    private void checkFiles() throws IOException {
        Map<String, List<String>> values = new TreeMap<>();
        for (String text : filesSeen.values()) {
            String[] cells = text.lines().toList().get(1).split(",");
            values.computeIfAbsent(cells[0], name -> new ArrayList<>())
                    .add(cells[2] + (cells[4].equals("final") ? " F" : " C"));
        }
        assertThat(values).isEqualTo(expected);
        int unreadable = dropped / 7;
        assertThat(site.files("in")).isEmpty();
        assertThat(site.files("out")).isEmpty();
        assertThat(site.files("rejected")).hasSize(3 * unreadable);
        assertThat(site.files("done")).hasSize(7 * (dropped - unreadable));
        assertThat(site.journal("received")).hasSize(dropped - unreadable);
        assertThat(site.journal("rejected")).hasSize(unreadable);
        assertThat(site.journal("restored"))
                .as("kills that were taken for a restore")
                .isEmpty();
        assertThat(site.journal("accepted")).hasSize(2 * (dropped - unreadable));
    }
}
