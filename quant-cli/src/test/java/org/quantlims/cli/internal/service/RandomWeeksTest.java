package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.console.Console;
import org.quantlims.cli.internal.service.SimulatedLims.Weather;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.inbox.Intake;
import org.quantlims.internal.service.inbox.Staging;
import org.quantlims.internal.service.outbox.Change;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Deliverable;
import org.quantlims.internal.service.outbox.Item;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.store.State;

/**
 * Plays seeded weeks of drops, reruns, late and corrected sheets, exclusions, outages, kills and decisions. After each step
 * the LIMS must hold what a person meant, or an item must wait that says why. At the end of the week an analyst decides
 * every item, and then the LIMS must hold what was meant.
 */
class RandomWeeksTest {
    private static final int WEEKS = Integer.getInteger("quant.weeks", 4);
    private static final long SEED = Long.getLong("quant.seed", 1);
    private static final int STEPS = 25;
    private static final Quant QUANT = Quant.create();

    @TempDir
    Path folder;

    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void theLimsHoldsWhatWasMeantOrAnItemSaysWhy() throws Exception {
        List<String> faults = new ArrayList<>();
        ServiceLog quiet = new ServiceLog(
                folder.resolve("logs"),
                new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));
        try (quiet) {
            for (long seed = SEED; seed < SEED + WEEKS; seed++) {
                Week week = new Week(seed, folder.resolve("week"));
                try {
                    week.play();
                } catch (AssertionError | RuntimeException e) {
                    week.lims.log.forEach(System.out::println);
                    faults.add("Seed " + seed + ": " + e);
                    System.out.println(faults.get(faults.size() - 1));
                }
                Disk.delete(folder.resolve("week"));
            }
        }
        System.out.println(WEEKS + " weeks from seed " + SEED + ": " + tally);
        assertThat(faults).isEmpty();
        assertThat(tally)
                .containsKeys(
                        "kills", "RELEASE", "WITHDRAW", "DISMISS", "stale-sheet", "bound-over-value", "old-content");
    }

    private void count(String what) {
        tally.merge(what, 1, Integer::sum);
    }

    /** The service asks the time within each transaction, so a clock that stops is a kill before a commit. */
    private static final class DoomedClock extends Clock {
        volatile Instant now = Instant.parse("2026-03-02T08:00:00Z");
        volatile int ticksLeft = Integer.MAX_VALUE;

        @Override
        public synchronized Instant instant() {
            if (--ticksLeft < 0) {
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

    private final class Week {
        private final Random random;
        private final Lab lab;
        private final Site site;
        private final DoomedClock clock = new DoomedClock();
        private final SimulatedLims lims;
        private final ServiceConfig config;
        private final State state;
        private final Decisions decisions;

        Week(long seed, Path root) throws IOException {
            random = new Random(new Random(seed).nextLong() ^ (seed * 0x9E3779B97F4A7C15L));
            lab = new Lab(random);
            site = new Site(root);
            site.configure(
                    "settleSeconds: 0\nsamples: 'S\\d+'",
                    Site.panel(1, random.nextInt(4) == 0 ? ", corrections: hold" : ""));
            ServiceConfig read = ServiceConfig.load(site.config, QUANT.plugins());
            Destination real = read.destinations().get(0);
            lims = new SimulatedLims(real.delivery());
            List<Destination> to = List.of(new Destination(
                    real.name(), real.type(), lims, real.codes(), real.units(), false, real.holdsCorrections(), true));
            InboxConfig inbox = read.inboxes().get(0);
            config = new ServiceConfig(
                    read.folder(),
                    List.of(inbox.at(inbox.path(), read.folder(), to)),
                    read.archive(),
                    read.rejected(),
                    read.state(),
                    read.logs(),
                    read.longestRetry(),
                    to,
                    null);
            state = State.open(config.state(), clock);
            state.claim().close();
            decisions = new Decisions(config, state);
        }

        void play() throws Exception {
            for (int step = 0; step < STEPS; step++) {
                clock.now = clock.now.plus(Duration.ofHours(5));
                if (random.nextInt(3) == 0) {
                    lims.weather = random.nextBoolean()
                            ? Weather.UP
                            : Weather.values()[random.nextInt(Weather.values().length)];
                    lims.log.add("the LIMS is " + lims.weather);
                }
                act();
                check(waiting());
            }
            lims.weather = Weather.UP;
            serve();
            for (int round = 0; round < 6; round++) {
                for (Item item : waiting()) {
                    decide(item);
                }
                serve();
            }
            assertThat(waiting()).isEmpty();
            check(List.of());
            for (String sample : lab.samples()) {
                // Only a result that the LIMS surely has can be repeated to complete a report.
                if (Lab.ANALYTES.stream().anyMatch(analyte -> lims.merged.get(List.of(sample, analyte)) != null)
                        && decisions.history(sample).stream()
                                .noneMatch(event -> event.outcome().equals("doubtful"))) {
                    assertThat(lims.reports.get(sample))
                            .as("the report of [" + sample + "]")
                            .isNotEqualTo("A");
                }
            }
            tally.merge("drops", (int) state.view().next("batch") - 1, Integer::sum);
            tally.merge(
                    "results at the end",
                    (int) lims.merged.values().stream().filter(Objects::nonNull).count(),
                    Integer::sum);
        }

        private void act() throws Exception {
            Lab.Run old =
                    lab.runs.isEmpty() ? null : lab.runs.get(Math.max(0, lab.runs.size() - 1 - random.nextInt(4)));
            switch (old == null ? 0 : random.nextInt(12)) {
                case 0, 1, 2, 3 -> measure();
                case 4, 5, 6 -> give(old, lab.corrected(old));
                case 7 ->
                    drop(
                            "by mistake",
                            old,
                            old.dropped.get(random.nextInt(old.dropped.size())).text());
                case 8 -> leaveASheetBehind(old);
                case 9 -> drop("with a broken sheet", old, "injection,dilution\nvial 0,twice\n");
                default -> {
                    List<Item> items = new ArrayList<>(waiting());
                    Collections.shuffle(items, random);
                    for (Item item : items.subList(0, Math.min(items.size(), 6))) {
                        decide(item);
                    }
                    serve();
                }
            }
        }

        private void measure() throws Exception {
            Lab.Sheet sheet = lab.measure();
            Lab.Run run = lab.runs.get(lab.runs.size() - 1);
            if (random.nextInt(5) == 0) {
                drop("before its sheet", run, null);
                site.drop(run.name + ".samples.csv", sheet.text());
                serve();
            }
            give(run, sheet);
        }

        /** A corrected sheet is dropped alone, and the next export of that name finds it. */
        private void leaveASheetBehind(Lab.Run old) throws Exception {
            lims.log.add("a sheet for " + old.name + " is left behind");
            site.drop(old.name + ".samples.csv", lab.corrected(old).text());
            serve();
            clock.now = clock.now.plus(Duration.ofHours(16));
            Lab.Sheet sheet = lab.measure();
            Lab.Run run = lab.runs.get(lab.runs.size() - 1);
            if (run.name.equals(old.name)) {
                drop("onto that sheet", run, null);
                check(waiting());
            }
            Files.deleteIfExists(site.root.resolve("in/" + old.name + ".samples.csv"));
            give(run, sheet);
        }

        private void give(Lab.Run run, Lab.Sheet sheet) throws Exception {
            run.tell(sheet);
            drop("as " + sheet, run, sheet.text());
        }

        private void drop(String how, Lab.Run run, String sheet) throws Exception {
            lims.log.add("batch " + state.view().next("batch") + ": " + run.name + " #" + lab.runs.indexOf(run) + " "
                    + run.vials + " " + how);
            if (sheet != null) {
                site.drop(run.name + ".samples.csv", sheet);
            }
            site.drop(run.name + ".csv", run.export());
            serve();
        }

        /** Runs the service, and now and then kills it first. */
        private void serve() throws InterruptedException {
            if (random.nextInt(4) == 0) {
                clock.ticksLeft = random.nextInt(30);
                start();
                if (clock.ticksLeft < 0) {
                    count("kills");
                }
                clock.ticksLeft = Integer.MAX_VALUE;
            }
            assertThat(start()).as("the inbox gave no trouble").isTrue();
        }

        private boolean start() throws InterruptedException {
            return new Service(config, state, new Intake(config, state, new Staging(config, state, QUANT))).runOnce();
        }

        private List<Item> waiting() throws IOException {
            return decisions.select(Selection.ALL);
        }

        /** The analyst knows what is meant, and of the LIMS only what the outbox shows. */
        private void decide(Item shown) throws IOException {
            Item item = decisions.find(String.valueOf(shown.number()));
            if (item.stage() == Item.Stage.REFUSED) {
                for (Deliverable result : item.results()) {
                    String value = SimulatedLims.plain(result.shown());
                    if (item.withdraws() == value.equals(lab.meant(result.sample(), result.analyte()))) {
                        (item.withdraws() ? lab.dismissed : lab.resent).add(List.of(result.sample(), value));
                    }
                }
                try {
                    decide(random.nextBoolean() ? Decision.RESEND : Decision.REBUILD, item);
                } catch (QuantException e) {
                    decide(Decision.REBUILD, item);
                }
            } else if (item.stage() == Item.Stage.HELD) {
                item.heldFor().forEach(reason -> count(reason.key()));
                Change change =
                        decisions.changes(List.of(item)).get(item.number()).get(0);
                String meant = lab.meant(change.sample(), change.analyte());
                if (meant != null && meant.equals(SimulatedLims.plain(change.next()))) {
                    decide(Decision.RELEASE, item);
                    return;
                }
                lab.dismissed.add(List.of(change.sample(), String.valueOf(SimulatedLims.plain(change.next()))));
                if (change.now() != null
                        && !lab.results(change.sample(), change.analyte())
                                .contains(SimulatedLims.plain(change.now()))) {
                    decide(Decision.WITHDRAW, item);
                } else {
                    decide(Decision.DISMISS, item);
                }
            }
        }

        private void decide(Decision decision, Item item) throws IOException {
            lims.log.add("  " + decision + " " + item.number() + " of batch "
                    + item.origin().batch() + ", " + item.summary() + ", " + item.cause());
            decisions.decide(decision, Selection.of(List.of(String.valueOf(item.number()))), "analyst", null);
            count(decision.name());
        }

        private void check(List<Item> waiting) {
            Set<List<String>> explained = new HashSet<>();
            for (Item item : waiting) {
                assertThat(item.cause()).isNotEmpty();
                item.results().forEach(result -> explained.add(List.of(result.sample(), result.analyte())));
            }
            for (String sample : lab.samples()) {
                for (String analyte : Lab.ANALYTES) {
                    List<String> slot = List.of(sample, analyte);
                    for (Map<List<String>, String> receiver : List.of(lims.merged, lims.replaced)) {
                        assertThat(explained.contains(slot) || lab.allows(sample, analyte, receiver.get(slot)))
                                .as(() -> slot + " is " + receiver.get(slot)
                                        + (receiver == lims.merged ? " (merged)" : " (replaced)") + " where "
                                        + lab.results(sample, analyte) + " were measured")
                                .isTrue();
                    }
                }
            }
        }
    }
}
