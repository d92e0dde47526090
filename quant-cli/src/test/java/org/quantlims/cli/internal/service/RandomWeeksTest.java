package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.quantlims.cli.internal.service.ServiceUnderTest.Entry;
import org.quantlims.cli.internal.service.SimulatedLims.Reading;
import org.quantlims.cli.internal.service.SimulatedLims.Weather;

/**
 * Plays seeded weeks of drops, reruns, late and corrected sheets, exclusions, outages, kills and decisions, with two
 * destinations. After each step each LIMS must hold what a person meant, or an item must wait there that says why. At the
 * end of the week an analyst decides every item, and then each LIMS must hold what was meant. In every second week she also
 * edits batches and rejects results, as on the workbench.
 *
 * <p>{@code -Dquant.weeks=N} plays more weeks, and {@code -Dquant.seed=S} starts at another and leaves the rare ones out.
 * A week that fails prints its story.
 */
class RandomWeeksTest {
    private static final int WEEKS = Integer.getInteger("quant.weeks", System.getenv("QUANT_CI") == null ? 8 : 60);
    private static final long SEED = Long.getLong("quant.seed", 1);

    /** Each of these weeks has a turn that few others have, and that once ended amiss. */
    private static final long[] RARE = {376, 450, 596, 654, 726, 749, 827, 910, 915, 939, 982};

    private static final int STEPS = 25;

    @TempDir(factory = InMemory.class)
    Path folder;

    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void eachLimsHoldsWhatWasMeantOrAnItemSaysWhy() throws Exception {
        List<String> faults = new ArrayList<>();
        long[] rare = System.getProperty("quant.seed") == null ? RARE : new long[0];
        Closeable log = ServiceUnderTest.logTo(folder.resolve("logs"));
        try (log) {
            for (long seed : LongStream.concat(LongStream.range(SEED, SEED + WEEKS), LongStream.of(rare))
                    .distinct()
                    .toArray()) {
                Diary diary = new Diary(tally);
                try (Week week = new Week(seed, folder.resolve("week"), diary)) {
                    week.play();
                } catch (AssertionError | RuntimeException e) {
                    faults.add("Seed " + seed + ": " + e);
                    diary.note("fault", faults.get(faults.size() - 1));
                    diary.lines.forEach(System.out::println);
                }
            }
        }
        System.out.println(WEEKS + " weeks from seed " + SEED + ": " + tally);
        assertThat(faults).isEmpty();
        if (WEEKS >= 8) {
            assertThat(tally)
                    .containsKeys(
                            "release",
                            "withdraw",
                            "dismiss",
                            "stale-sheet",
                            "bound-over-value",
                            "old-content",
                            "by-hand",
                            "dismissed-elsewhere",
                            "everywhere",
                            "edit",
                            "reject",
                            "revised",
                            "kills");
        }
    }

    /** The service flushes every change, which takes most of a week's time on a disk. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "weeks")
                    : Files.createTempDirectory("weeks");
        }
    }

    /** The service asks the time within each transaction, so a clock that stops is a kill before a commit. */
    private static final class DoomedClock extends Clock {
        volatile Instant now = Instant.parse("2026-03-02T08:00:00Z");
        volatile boolean hasKilled;

        /** Each sender counts on by itself, so that a seed kills at the same places however the threads are scheduled. */
        final ThreadLocal<Integer> ticksLeft = new InheritableThreadLocal<>() {
            @Override
            protected Integer initialValue() {
                return Integer.MAX_VALUE;
            }
        };

        @Override
        public Instant instant() {
            ticksLeft.set(ticksLeft.get() - 1);
            if (ticksLeft.get() < 0) {
                hasKilled = true;
                throw new IllegalStateException("killed");
            }
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }

    private static final class Week implements Closeable {
        private final Random random;
        private final Lab lab;
        private final Site site;
        private final Diary diary;
        private final DoomedClock clock = new DoomedClock();
        private final Map<String, Expectation> destinations = new TreeMap<>();
        private final ServiceUnderTest service;
        private final SimulatedAnalyst analyst;
        private final boolean edits;

        Week(long seed, Path root, Diary diary) throws IOException {
            this.diary = diary;
            edits = seed % 2 == 0;
            random = new Random(new Random(seed).nextLong() ^ (seed * 0x9E3779B97F4A7C15L));
            lab = new Lab(random);
            site = new Site(root);
            Map<String, String> deliveries = Map.of(
                    "first",
                    Site.panel(1, ", name: first" + rules()),
                    "second",
                    random.nextBoolean()
                            ? Site.panel(2, ", name: second" + rules())
                            : "{type: folder, path: out, codes: {cortisol: CORT, cortisone: CONE}, name: second"
                                    + rules() + "}");
            site.configure("settleSeconds: 0\nsamples: 'S\\d+'", deliveries.get("first"), deliveries.get("second"));
            Files.createDirectories(root.resolve("out"));
            diary.list("delivery", deliveries.values().stream());
            service = new ServiceUnderTest(site.config, clock, (name, real) -> {
                SimulatedLims lims = new SimulatedLims(name, real);
                destinations.put(
                        name, new Expectation(lab, lims, deliveries.get(name).contains("preliminary")));
                return lims;
            });
            analyst = new SimulatedAnalyst(lab, service, destinations, diary);
        }

        private String rules() {
            return Stream.of(", warnings: preliminary", ", corrections: hold", ", withdrawals: by-hand")
                    .filter(rule -> random.nextInt(4) == 0)
                    .collect(Collectors.joining());
        }

        void play() throws Exception {
            for (int step = 0; step < STEPS; step++) {
                diary.note("step", String.valueOf(step));
                clock.now = clock.now.plus(Duration.ofHours(5));
                destinations.values().forEach(each -> changeWeather(each.lims));
                act();
                check();
            }
            diary.note("step", "the end of the week");
            destinations.values().forEach(each -> each.lims.weather = Weather.UP);
            serve();
            for (int round = 0; round < 8 && !check().isEmpty(); round++) {
                analyst.settleAll(random.nextLong());
                serve();
            }
            assertThat(check()).as("what waits at the end").isEmpty();
            for (Expectation each : destinations.values()) {
                checkReportsAreComplete(each.lims);
            }
        }

        private void changeWeather(SimulatedLims lims) {
            if (random.nextInt(3) == 0) {
                lims.weather =
                        random.nextBoolean() ? Weather.UP : Weather.values()[random.nextInt(Weather.values().length)];
                diary.note("weather", lims.name + " " + lims.weather);
            }
        }

        private void act() throws Exception {
            Lab.Run old =
                    lab.runs.isEmpty() ? null : lab.runs.get(Math.max(0, lab.runs.size() - 1 - random.nextInt(4)));
            switch (old == null ? 0 : random.nextInt(edits ? 17 : 12)) {
                case 0, 1, 2, 3 -> measure();
                case 4, 5, 6 -> correct(old);
                case 7 ->
                    drop(
                            "by mistake",
                            old,
                            old.dropped.get(random.nextInt(old.dropped.size())).text(old.vials));
                case 8 -> leaveASheetBehind(old);
                case 9 -> drop("with a broken sheet", old, "injection,dilution\nvial 0,twice\n");
                case 12, 13, 14, 15 -> edit(old);
                case 16 -> {
                    analyst.rejectOneOf(old, random.nextLong());
                    serve();
                }
                default -> {
                    analyst.visit(random.nextLong());
                    serve();
                }
            }
        }

        private void measure() throws Exception {
            Lab.Sheet sheet = lab.measure();
            Lab.Run run = lab.runs.get(lab.runs.size() - 1);
            if (random.nextInt(5) == 0) {
                drop("before its sheet", run, null);
                site.drop(run.name + ".samples.csv", sheet.text(run.vials));
                serve();
            }
            give(run, sheet);
        }

        /** Once a batch has been edited, people go on correcting it in that way. */
        private void correct(Lab.Run run) throws Exception {
            if (run.edited) {
                edit(run);
            } else {
                give(run, lab.corrected(run));
            }
        }

        private void edit(Lab.Run run) throws Exception {
            analyst.edit(run, lab.edited(run));
            serve();
        }

        /** A corrected sheet is dropped alone, and the next export of that name finds it. */
        private void leaveASheetBehind(Lab.Run old) throws Exception {
            diary.note("sheet left behind", old.name);
            site.drop(old.name + ".samples.csv", lab.corrected(old).text(old.vials));
            serve();
            clock.now = clock.now.plus(Duration.ofHours(16));
            Lab.Sheet sheet = lab.measure();
            Lab.Run run = lab.runs.get(lab.runs.size() - 1);
            if (run.name.equals(old.name)) {
                drop("onto that sheet", run, null);
                check();
            }
            Files.deleteIfExists(site.root.resolve("in/" + old.name + ".samples.csv"));
            give(run, sheet);
        }

        private void give(Lab.Run run, Lab.Sheet sheet) throws Exception {
            run.tell(sheet);
            analyst.hearOf(run);
            drop("as " + sheet, run, sheet.text(run.vials));
            run.dropped.add(sheet);
            run.batch = service.lastBatch();
        }

        private void drop(String how, Lab.Run run, String sheet) throws Exception {
            diary.note("drop", run.name + " #" + lab.runs.indexOf(run) + " " + run.vials + " " + how);
            if (sheet != null) {
                site.drop(run.name + ".samples.csv", sheet);
            }
            site.drop(run.name + ".csv", run.export());
            serve();
        }

        /** Runs the service, and now and then kills it first. */
        private void serve() throws InterruptedException {
            int ticks = random.nextInt(120);
            if (ticks < 30) {
                clock.hasKilled = false;
                clock.ticksLeft.set(ticks);
                service.runOnce();
                clock.ticksLeft.remove();
                if (clock.hasKilled) {
                    diary.note("kills", "after " + ticks + " ticks");
                }
            }
            assertThat(service.runOnce()).as("the inbox gave no trouble").isTrue();
            for (Expectation each : destinations.values()) {
                List<Reading> readings = each.lims.takeReadings();
                diary.list(
                        "read",
                        readings.stream()
                                .map(read -> each.lims.name + " " + read.value() + " " + read.status())
                                .distinct());
                readings.forEach(each::checkArrival);
            }
        }

        /** Checks each LIMS, and returns what waits. */
        private List<Entry> check() throws IOException {
            List<Entry> waiting = service.waiting();
            diary.list("waits", waiting.stream().flatMap(entry -> entry.lines().stream()));
            assertThat(waiting)
                    .noneMatch(entry ->
                            entry.stage().equals("held") && entry.causes().isEmpty());
            destinations.values().forEach(each -> each.checkHoldings(waiting));
            return waiting;
        }

        private void checkReportsAreComplete(SimulatedLims lims) throws IOException {
            for (String sample : lab.samples()) {
                // Only a result that the LIMS surely has can be repeated to complete a report.
                if (Lab.ANALYTES.stream().anyMatch(analyte -> lims.merged.get(List.of(sample, analyte)) != null)
                        && "A".equals(lims.reports.get(sample))) {
                    assertThat(service.isInDoubt(lims.name, sample))
                            .as(lims.name + ": the report of " + sample + " stays partial")
                            .isTrue();
                }
            }
        }

        @Override
        public void close() throws IOException {
            service.close();
            try (Stream<Path> paths = Files.walk(site.root)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
