package org.quantlims.core.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quantlims.stats.WestgardRule;

/** Follows the z values of one QC level or control run after run, and names each rule at the value that breaks it. */
final class WestgardHistory {
    private final List<Double> all = new ArrayList<>();
    private int startOfRun;

    void nextRun() {
        startOfRun = all.size();
    }

    List<String> next(double z) {
        all.add(z);
        return Stream.of(WestgardRule.values())
                .filter(rule -> rule.isBrokenByLast(rule.looksAcrossRuns() ? all : all.subList(startOfRun, all.size())))
                .map(WestgardRule::label)
                .toList();
    }
}
