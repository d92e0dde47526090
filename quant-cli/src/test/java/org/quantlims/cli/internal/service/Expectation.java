package org.quantlims.cli.internal.service;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.cli.internal.service.Lab.Value;
import org.quantlims.cli.internal.service.ServiceUnderTest.Entry;
import org.quantlims.cli.internal.service.SimulatedLims.Reading;

/** What one LIMS may hold, given what the lab means and what the analyst has decided there. */
final class Expectation {
    final SimulatedLims lims;

    /** What the analyst dismissed or withdrew here. If it is meant later, the LIMS may lack it. */
    final Set<Value> givenUp = new HashSet<>();

    /** What the analyst sent again after a refusal, although another result had come meanwhile. */
    final Set<Value> resent = new HashSet<>();

    /** What the analyst released here, and so may come without the mark of a preliminary result. */
    final Set<Value> released = new HashSet<>();

    /** What was rejected or withdrawn anywhere, and was not on its way here then. It must not newly arrive. */
    final Set<Value> barred = new HashSet<>();

    /** What was withdrawn anywhere although the sheets give it. It may stand only while an item waits. */
    final Set<Value> withdrawn = new HashSet<>();

    private final Lab lab;
    private final boolean takesPreliminary;

    Expectation(Lab lab, SimulatedLims lims, boolean takesPreliminary) {
        this.lab = lab;
        this.lims = lims;
        this.takesPreliminary = takesPreliminary;
    }

    void checkArrival(Reading reading) {
        Value value = reading.value();
        require(!reading.isNew() || !barred.contains(value), value, "arrived after it was rejected");
        if (reading.status().equals("P")) {
            require(takesPreliminary, value, "is preliminary");
        } else if (value.text().startsWith(">") && !reading.status().equals("W")) {
            require(released.contains(value), value, "has a warning, and is neither released nor preliminary");
        }
    }

    /** Checks every sample and analyte for which nothing waits at this destination. */
    void checkHoldings(List<Entry> waiting) {
        Set<List<String>> explained = waiting.stream()
                .filter(entry -> entry.destination().equals(lims.name))
                .flatMap(entry -> entry.values().stream().map(Value::slot))
                .collect(Collectors.toSet());
        for (String sample : lab.samples()) {
            for (String analyte : Lab.ANALYTES) {
                List<String> slot = List.of(sample, analyte);
                if (!explained.contains(slot)) {
                    check(new Value(sample, analyte, lims.merged.get(slot)), "");
                    check(new Value(sample, analyte, lims.replaced.get(slot)), " once its report is replaced");
                }
            }
        }
    }

    private void check(Value held, String how) {
        List<String> results = lab.results(held.sample(), held.analyte());
        require(isAllowed(held, results), held, "stands" + how + ", where " + results + " were measured");
        require(!withdrawn.contains(held), held, "stands after it was withdrawn");
        require(
                held.text() == null || !lims.preliminary.contains(held.slot()) || givenUp.contains(held),
                held,
                "stays preliminary, and nothing waits");
    }

    private boolean isAllowed(Value held, List<String> results) {
        Value meant = new Value(held.sample(), held.analyte(), lab.meant(held.sample(), held.analyte()));
        if (resent.contains(held)) {
            return results.contains(held.text());
        }
        return held.equals(meant)
                || ((lab.leavesOpen(held.sample(), held.analyte()) || givenUp.contains(meant))
                        && (held.text() == null || results.contains(held.text())));
    }

    private void require(boolean sound, Value value, String fault) {
        if (!sound) {
            throw new AssertionError(lims.name + ": " + value + " " + fault);
        }
    }
}
