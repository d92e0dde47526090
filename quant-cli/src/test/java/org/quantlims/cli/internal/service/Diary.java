package org.quantlims.cli.internal.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The story of a simulated week, which is printed if the week fails. */
final class Diary {
    final List<String> lines = new ArrayList<>();
    private final Map<String, Integer> tally;

    /** The tally is shared by all weeks, and shows that each kind of event did happen. */
    Diary(Map<String, Integer> tally) {
        this.tally = tally;
    }

    void note(String event, String detail) {
        count(event);
        lines.add(event + ": " + detail);
    }

    void list(String heading, Stream<String> entries) {
        entries.sorted().forEach(entry -> lines.add("    " + heading + " " + entry));
    }

    void count(String event) {
        tally.merge(event, 1, Integer::sum);
    }
}
