package org.quantlims.cli.internal.watch;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.QuantException;

/**
 * The destinations as the state last knew them. A queue and a history belong to a name, so an edit of the configuration
 * that hands a name to another receiver would send results to the wrong one.
 */
record Roster(Map<String, Entry> destinations) {
    private static final String FILE = "destinations.json";

    record Entry(String type, String address) {}

    /** Records the destinations, or throws if one has taken another's name. */
    static Roster update(Transaction transaction, List<Destination> configured) throws IOException {
        Roster old = Objects.requireNonNullElse(transaction.read(FILE, Roster.class), new Roster(Map.of()));
        Map<String, Entry> entries = new TreeMap<>(old.destinations());
        for (Destination destination : configured) {
            Entry entry = new Entry(destination.type(), destination.delivery().address());
            old.check(destination.name(), entry, configured);
            entries.put(destination.name(), entry);
        }
        Roster roster = new Roster(entries);
        if (!roster.equals(old)) {
            transaction.write(FILE, roster);
            transaction.journal("configured", "destinations", entries);
        }
        return roster;
    }

    private void check(String name, Entry entry, List<Destination> configured) {
        Entry before = destinations.get(name);
        if (before != null && !before.type().equals(entry.type())) {
            throw QuantException.input(
                    "delivery " + name,
                    "the state knows this name as a " + before.type() + " delivery",
                    "Give it another name");
        }
        destinations.forEach((otherName, other) -> {
            boolean stillThere = configured.stream()
                    .anyMatch(now -> now.name().equals(otherName)
                            && now.delivery().address().equals(other.address()));
            if (other.equals(entry) && !entry.equals(before) && !stillThere) {
                throw QuantException.input(
                        "delivery " + name,
                        "the state knows " + entry.address() + " by the name " + otherName,
                        "Add \"name: " + otherName + "\" to it, so that it keeps its messages and its history");
            }
        });
    }
}
