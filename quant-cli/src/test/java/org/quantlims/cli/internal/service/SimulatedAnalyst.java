package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.cli.internal.service.Lab.Value;
import org.quantlims.cli.internal.service.ServiceUnderTest.Entry;

/**
 * Knows what the lab means, and of each LIMS only what the outbox shows. Her chances are drawn from what an item says, so
 * they depend neither on its number nor on the other items.
 */
final class SimulatedAnalyst {

    /** She settles these by the value: one that is meant is released, and another is given up. */
    private static final Set<String> DOUBTS = Set.of(
            "stale-sheet",
            "bound-over-value",
            "earlier-acquisition",
            "old-content",
            "correction",
            "recalled",
            "dismissed-elsewhere",
            "order-unknown",
            "revised",
            "edited-before");

    private final Lab lab;
    private final ServiceUnderTest service;
    private final Map<String, Expectation> destinations;
    private final Diary diary;

    /** What she rejected although the sheets give it. */
    private final Set<Value> rejected = new HashSet<>();

    private long mood;

    SimulatedAnalyst(Lab lab, ServiceUnderTest service, Map<String, Expectation> destinations, Diary diary) {
        this.lab = lab;
        this.service = service;
        this.destinations = destinations;
        this.diary = diary;
    }

    /** A person who gives a run again, with a new sheet, means its results anew. */
    void hearOf(Lab.Run run) {
        run.values().forEach(this::accept);
    }

    /** Saves a sheet as a revision. No value that this takes back may arrive from now on, and no new one until it is released. */
    void edit(Lab.Run run, Lab.Sheet sheet) throws IOException {
        diary.note("edit", "#" + lab.runs.indexOf(run) + " " + run.vials + " as " + sheet);
        List<Value> before = run.values();
        run.tell(sheet);
        run.edited = true;
        service.edit(run.batch, sheet.text(run.vials));
        List<Value> after = run.values();
        for (Value value : before) {
            if (!after.contains(value) && isOfOneVial(value)) {
                destinations.values().forEach(each -> each.barred.add(value));
            }
        }
        for (Value value : after) {
            if (!before.contains(value) && isOfOneVial(value)) {
                barUnlessOnItsWay(value);
            }
        }
    }

    /** Rejects a result for every destination, whether it is held, on its way or delivered. */
    void rejectOneOf(Lab.Run run, long seed) throws IOException {
        mood = seed;
        List<Value> values =
                run.values().stream().filter(SimulatedAnalyst::isOfOneVial).toList();
        if (values.isEmpty()) {
            return;
        }
        Value value = values.get(chance("which result", values.size()));
        diary.note("reject", value.toString());
        service.reject(run.batch, value);
        rejected.add(value);
        for (Expectation each : destinations.values()) {
            each.givenUp.add(value);
            each.barred.add(value);
            each.withdrawn.add(value);
        }
    }

    /** Many vials give the same bound. */
    private static boolean isOfOneVial(Value value) {
        return !Lab.isBound(value.text());
    }

    /** Settles about half of what waits, and may first reject a result that the sheets give. */
    void visit(long seed) throws IOException {
        mood = seed;
        switch (chance("what to do", 3)) {
            case 0 -> rejectOneCopyAndReleaseTheRest();
            case 1 -> withdrawFromOneDestination();
            default -> {}
        }
        for (Entry entry : waiting()) {
            if (chance("look at " + entry.lines(), 2) == 0) {
                settle(entry);
            }
        }
    }

    void settleAll(long seed) throws IOException {
        mood = seed;
        for (Entry entry : waiting()) {
            settle(entry);
        }
    }

    private int chance(String about, int outcomes) {
        return new SplittableRandom(mood + about.hashCode()).nextInt(outcomes);
    }

    private List<Entry> waiting() throws IOException {
        return service.waiting().stream()
                .sorted(Comparator.<Entry>comparingInt(
                                entry -> chance(entry.lines().toString(), Integer.MAX_VALUE))
                        .thenComparingLong(Entry::batch))
                .toList();
    }

    /** An earlier decision may have closed or changed the item, and then she leaves it for her next visit. */
    private void settle(Entry entry) throws IOException {
        if (entry.stage().equals("pending") || !service.waiting().contains(entry)) {
            return;
        }
        if (entry.stage().equals("refused")) {
            sendAgain(entry);
            return;
        }
        countCauses(entry);
        if (entry.causes().contains("by-hand")) {
            Value value = entry.values().get(0);
            at(entry).lims.enter(value.slot(), offersValue(entry) ? value.text() : null);
            decide("dismiss", entry);
            return;
        }
        String decision = verdict(entry);
        List<Entry> copies = chance("where " + entry.lines(), 3) == 0 ? copies(entry) : List.of();
        boolean everywhere = copies.size() > 1;
        for (Entry copy : copies) {
            everywhere &= offersValue(copy) && verdict(copy).equals(decision);
        }
        for (Entry decided : everywhere ? copies : List.of(entry)) {
            expect(decision, decided);
        }
        if (everywhere) {
            diary.note("everywhere", decision + " " + entry.lines());
            service.decideEverywhere(decision, entry);
            assertThat(decision.equals("dismiss") ? copies(entry) : List.of())
                    .as("copies that are left")
                    .isEmpty();
        } else {
            decide(decision, entry);
        }
    }

    private String verdict(Entry held) throws IOException {
        Value value = held.values().get(0);
        if (offersValue(held) && isMeant(value)) {
            return "release";
        }
        Value now = new Value(value.sample(), value.analyte(), service.receiverHas(held));
        boolean wrong = !lab.results(now.sample(), now.analyte()).contains(now.text())
                || rejected.contains(now)
                || (offersValue(held) && now.equals(value));
        return now.text() != null && wrong ? "withdraw" : "dismiss";
    }

    /** Notes what a decision on a held item allows and forbids. */
    private void expect(String decision, Entry held) throws IOException {
        Value value = held.values().get(0);
        if (decision.equals("release")) {
            at(held).released.add(value);
            accept(value);
            return;
        }
        if (offersValue(held)) {
            giveUp(value, held);
        } else if (held.causes().containsAll(List.of("withdrawal", "revised"))
                && !value.text().equals("failed")) {
            // The item has told her that the edited result cannot go, and she does not drop its export again.
            at(held).givenUp
                    .add(new Value(value.sample(), value.analyte(), lab.meant(value.sample(), value.analyte())));
        }
        if (decision.equals("withdraw")) {
            giveUp(new Value(value.sample(), value.analyte(), service.receiverHas(held)), held);
        }
    }

    private void sendAgain(Entry refused) throws IOException {
        for (Value value : refused.values()) {
            if (refused.withdraws() == isMeant(value)) {
                (refused.withdraws() ? at(refused).givenUp : at(refused).resent).add(value);
            }
        }
        try {
            decide(chance("how " + refused.lines(), 2) == 0 ? "resend" : "rebuild", refused);
        } catch (QuantException wouldUndoALaterMessage) {
            decide("rebuild", refused);
        }
    }

    private void rejectOneCopyAndReleaseTheRest() throws IOException {
        for (Entry entry : waiting()) {
            if (offersValue(entry) && copies(entry).size() > 1 && service.receiverHas(entry) == null) {
                Value value = entry.values().get(0);
                reject(value, entry);
                decide("dismiss", entry);
                releaseTheRest(entry.batch(), value);
                return;
            }
        }
    }

    /** She first gives up, one by one, whatever else in the batch is not meant. */
    private void releaseTheRest(long batch, Value dismissed) throws IOException {
        List<Entry> rest = waiting().stream()
                .filter(entry -> entry.batch() == batch
                        && offersValue(entry)
                        && !entry.values().contains(dismissed))
                .toList();
        for (Entry entry : rest) {
            if (isMeant(entry.values().get(0))) {
                expect("release", entry);
            } else {
                settle(entry);
            }
        }
        diary.note("in bulk", "release the rest of that batch");
        service.decideInBulk("release", batch);
    }

    private void withdrawFromOneDestination() throws IOException {
        String sample = lab.samples().get(chance("which sample", lab.samples().size()));
        String destination = List.copyOf(destinations.keySet()).get(chance("which LIMS", destinations.size()));
        Entry message = service.lastAccepted(destination, sample);
        Set<String> busy = service.waiting().stream()
                .flatMap(entry -> entry.values().stream().map(Value::sample))
                .collect(Collectors.toSet());
        if (message == null
                || !message.values().stream()
                        .allMatch(value -> !busy.contains(value.sample())
                                && value.sample().equals(sample)
                                && value.text().equals(at(message).lims.merged.get(value.slot())))) {
            return;
        }
        for (Value value : message.values()) {
            reject(value, message);
            destinations.values().forEach(each -> each.withdrawn.add(value));
        }
        decide("withdraw", message);
    }

    private void reject(Value value, Entry entry) throws IOException {
        rejected.add(value);
        destinations.values().forEach(each -> each.givenUp.add(value));
        giveUp(value, entry);
    }

    private void giveUp(Value value, Entry entry) throws IOException {
        at(entry).givenUp.add(value);
        barUnlessOnItsWay(value);
    }

    private void barUnlessOnItsWay(Value value) throws IOException {
        Set<String> onItsWay = service.waiting().stream()
                .filter(other -> !other.stage().equals("held") && other.values().contains(value))
                .map(Entry::destination)
                .collect(Collectors.toSet());
        destinations.forEach((name, each) -> {
            if (!onItsWay.contains(name)) {
                each.barred.add(value);
            }
        });
    }

    private void accept(Value value) {
        rejected.remove(value);
        for (Expectation each : destinations.values()) {
            each.barred.remove(value);
            each.withdrawn.remove(value);
        }
    }

    private boolean isMeant(Value value) {
        return value.text().equals(lab.meant(value.sample(), value.analyte())) && !rejected.contains(value);
    }

    private static boolean offersValue(Entry entry) {
        return entry.stage().equals("held")
                && !entry.causes().contains("withdrawal")
                && !entry.values().get(0).text().equals("failed");
    }

    /** Returns the held items of one result at every destination. */
    private List<Entry> copies(Entry held) throws IOException {
        return service.waiting().stream()
                .filter(other -> other.stage().equals("held")
                        && other.batch() == held.batch()
                        && other.values().equals(held.values()))
                .toList();
    }

    private Expectation at(Entry entry) {
        return destinations.get(entry.destination());
    }

    private void decide(String decision, Entry entry) throws IOException {
        diary.note(decision, entry.lines().toString());
        service.decide(decision, entry);
    }

    private void countCauses(Entry entry) {
        for (String cause : entry.causes()) {
            boolean isFlag = cause.equals(cause.toUpperCase(Locale.ROOT));
            assertThat(isFlag
                            || DOUBTS.contains(cause)
                            || List.of("withdrawal", "failed", "by-hand", "nothing-to-send")
                                    .contains(cause))
                    .as("she knows the cause " + cause)
                    .isTrue();
            diary.count(cause);
        }
    }
}
