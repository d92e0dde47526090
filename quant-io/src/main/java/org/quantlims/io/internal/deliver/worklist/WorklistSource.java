package org.quantlims.io.internal.deliver.worklist;

import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.order.Order;
import org.quantlims.api.order.OrderSource;
import org.quantlims.io.internal.deliver.worklist.Worklist.Entry;
import org.quantlims.io.internal.deliver.worklist.Worklist.Fault;
import org.quantlims.io.internal.deliver.worklist.WorklistFolder.Dated;

/**
 * Picks the newest row for each sample and code. A row with no code is a row for every code, so an order of one test is returned
 * beside it only if it is the newer, and is then meant to count in its place.
 */
final class WorklistSource implements OrderSource {
    private record Found(Dated file, Entry entry) {
        boolean isNewerThan(Dated other, Fault fault) {
            return file.equals(other)
                    ? entry.position() > fault.position()
                    : file.time().compareTo(other.time()) > 0;
        }
    }

    private final WorklistFolder folder;

    WorklistSource(WorklistFolder folder) {
        this.folder = folder;
    }

    @Override
    public String address() {
        return folder.path().toString();
    }

    @Override
    public List<Order> fetch(Set<String> samples) throws IOException {
        List<Dated> files = folder.worklists();
        List<Order> orders = new ArrayList<>();
        for (String sample : new TreeSet<>(samples)) {
            List<Found> rows = new ArrayList<>();
            files.forEach(file -> file.worklist().entries(sample).forEach(entry -> rows.add(new Found(file, entry))));
            List<Found> counting = new ArrayList<>();
            for (String code :
                    rows.stream().map(row -> row.entry.code()).distinct().toList()) {
                Found newest = newest(rows, code);
                if (code.isEmpty() || !newest.entry.code().isEmpty()) {
                    counting.add(newest);
                    orders.add(order(sample, code, newest.entry));
                }
            }
            requireNoFault(files, sample, counting);
        }
        return orders;
    }

    /** Files of one time have no order, whatever their names. Among them a cancellation wins, and open orders must agree. */
    private static Found newest(List<Found> rows, String code) throws IOException {
        List<Found> covering =
                rows.stream().filter(row -> row.entry.covers(code)).toList();
        FileTime latest = covering.stream()
                .map(row -> row.file.time())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        Map<Dated, Found> lastRows = new LinkedHashMap<>();
        covering.stream().filter(row -> row.file.time().equals(latest)).forEach(row -> lastRows.put(row.file, row));
        Found first = lastRows.values().iterator().next();
        for (Found row : lastRows.values()) {
            if (row.entry.cancelled()) {
                return row;
            }
        }
        for (Found row : lastRows.values()) {
            if (row.entry.error() != null) {
                throw new IOException(row.entry.error());
            }
            if (!row.entry.agreesWith(first.entry)) {
                throw new IOException(first.entry.place() + " and " + row.entry.place() + " differ on "
                        + QuantException.quote(row.entry.sample())
                        + ", and the files have the same time. Save the right one again.");
            }
        }
        return first;
    }

    /** What could not be read no longer matters to a sample once all its orders come from newer rows. */
    private static void requireNoFault(List<Dated> files, String sample, List<Found> counting) throws IOException {
        for (Dated file : files) {
            for (Fault fault : file.worklist().faults()) {
                boolean replaced =
                        !counting.isEmpty() && counting.stream().allMatch(row -> row.isNewerThan(file, fault));
                if (!replaced && namesOf(sample, counting).anyMatch(fault.concerns())) {
                    throw new IOException(fault.error());
                }
            }
        }
    }

    /** A row that could not be read may cancel an order by its number alone. */
    private static Stream<String> namesOf(String sample, List<Found> counting) {
        return Stream.concat(Stream.of(sample), counting.stream().map(row -> row.entry.order()))
                .filter(name -> !name.isEmpty());
    }

    private static Order order(String sample, String code, Entry entry) {
        return (code.isEmpty() ? Order.ofEveryTest(sample) : Order.ofTest(sample, code))
                .number(orNull(entry.order()))
                .patient(orNull(entry.patient()))
                .collected(entry.collected())
                .cancelled(entry.cancelled())
                .build();
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
