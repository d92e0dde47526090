package org.quantlims.internal.service.outbox;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Transaction;

/**
 * The destinations as the state last knew them. A queue and a history belong to a name, so an edit of the configuration
 * that hands a name to another receiver would send results to the wrong one.
 */
public record KnownDestinations(Map<String, Entry> destinations) {
    /** Its one record has the empty name. */
    public static final Facts.Topic<KnownDestinations> TOPIC =
            new Facts.Topic<>("destinations", KnownDestinations.class);

    /** A receiver, by the kind of delivery and its address. */
    public record Entry(String type, String address) {}

    /** Records the destinations, or throws if one has taken another's name. */
    public static void update(Transaction transaction, List<Destination> configured) {
        KnownDestinations old =
                Objects.requireNonNullElse(transaction.facts().get(TOPIC, ""), new KnownDestinations(Map.of()));
        Map<String, Entry> entries = new TreeMap<>(old.destinations());
        for (Destination destination : configured) {
            Entry entry = new Entry(destination.type(), destination.delivery().address());
            old.check(destination.name(), entry, configured);
            entries.put(destination.name(), entry);
        }
        KnownDestinations known = new KnownDestinations(entries);
        if (!known.equals(old)) {
            transaction.facts().put(TOPIC, "", known);
            transaction.journal("configured", "destinations", entries);
        }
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
