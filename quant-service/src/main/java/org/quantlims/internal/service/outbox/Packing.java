package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.Mark.Fate;
import org.quantlims.internal.service.outbox.Mark.Kind;

/** Makes the messages for what is cleared to leave. Where a message is a whole report, it adds what went before. */
final class Packing {
    private static final String ID_LETTERS = "ABCDEFGHJKMNPQRSTVWXYZ23456789";

    private final Ledger ledger;
    private final Destination to;
    private final Map<String, List<Line>> samples = new LinkedHashMap<>();
    private final IdentityHashMap<Observation, Line> lines = new IdentityHashMap<>();

    /**
     * One result of a message.
     *
     * @param kind null for a new result
     */
    private record Line(
            Offer offer,
            String code,
            long batch,
            Standing standing,
            @Nullable Kind kind,
            Specimen specimen,
            boolean partial) {
        Deliverable result() {
            return offer.deliverable();
        }

        Line in(Specimen whose, boolean incomplete) {
            return new Line(offer, code, batch, standing, kind, specimen.belongingTo(whose), incomplete);
        }
    }

    Packing(Ledger ledger) {
        this.ledger = ledger;
        this.to = ledger.to;
    }

    /** Notes that a sample's held results may have changed, so that its report may be complete now. */
    void touch(String sample) {
        of(sample);
    }

    void add(Offer offer, Standing standing) {
        Deliverable result = offer.deliverable();
        of(result.sample())
                .add(new Line(
                        offer,
                        requireNonNull(to.code(result)),
                        ledger.origin.batch(),
                        standing,
                        null,
                        result.source(),
                        false));
    }

    void withdraw(Deliverable result, Mark delivered) {
        of(result.sample()).add(again(result, delivered, Standing.CORRECTED, Kind.WITHDRAWAL));
    }

    private List<Line> of(String sample) {
        return samples.computeIfAbsent(sample, name -> new ArrayList<>());
    }

    private static Line again(Deliverable result, Mark mark, Standing standing, Kind kind) {
        return new Line(
                new Offer(result, true, 0, Set.of()),
                requireNonNull(mark.code()),
                mark.batch(),
                standing,
                kind,
                mark.source(),
                false);
    }

    /** Queues the messages. */
    void finish() throws IOException {
        List<Observation> going = new ArrayList<>();
        for (Map.Entry<String, List<Line>> sample : samples.entrySet()) {
            for (Line line : to.delivery().reportsWholeSamples()
                    ? report(ledger.history(sample.getKey()), sample.getValue())
                    : sample.getValue()) {
                Observation.Builder builder = to.observation(line.result(), line.code(), line.standing());
                line.specimen().describe(builder);
                Observation observation = builder.withdrawn(line.kind() == Kind.WITHDRAWAL)
                        .partial(line.partial())
                        .build();
                going.add(observation);
                lines.put(observation, line);
            }
        }
        if (!going.isEmpty()) {
            pack(going);
        }
    }

    /** Returns a sample's whole report; nothing if the receiver would learn nothing from it. */
    private List<Line> report(History history, List<Line> news) throws IOException {
        boolean partial = staysPartial(history, news);
        Mark told = history.last(mark -> mark.left() && mark.partial() != null);
        if (news.isEmpty() && (partial || told == null || !Boolean.TRUE.equals(told.partial()))) {
            return List.of();
        }
        Set<String> codes = news.stream().map(Line::code).collect(Collectors.toSet());
        Set<String> analytes =
                news.stream().map(line -> line.result().analyte()).collect(Collectors.toSet());
        List<Line> all = new ArrayList<>(news);
        for (Mark mark : history.delivered()) {
            // What the receiver may or may not have is not repeated: a person has given it up, or has yet to decide.
            if (mark.fate() == Fate.SENT && !codes.contains(mark.code()) && !analytes.contains(mark.analyte())) {
                // Until a correction is accepted, this message may be the one that brings it.
                boolean known =
                        mark.standing() == Standing.CORRECTED && ledger.item(Item.Stage.PENDING, mark.item()) == null;
                all.add(again(
                        ledger.result(history, mark), mark, known ? Standing.FINAL : mark.standing(), Kind.REPEAT));
            }
        }
        Specimen whose = news.stream()
                .filter(line -> line.kind() == null)
                .map(Line::specimen)
                .reduce(history.specimen(), (before, next) -> next.over(before));
        return all.stream().map(line -> line.in(whose, partial)).toList();
    }

    /** Returns whether a coded result stays held after these have gone, of which the receiver has not even a preliminary. */
    private boolean staysPartial(History history, List<Line> news) {
        Map<String, Long> told = new HashMap<>();
        history.delivered().stream()
                .filter(mark -> mark.standing() == Standing.PRELIMINARY)
                .forEach(mark -> told.put(mark.analyte(), mark.batch()));
        news.stream()
                .filter(line -> line.kind() == null)
                .forEach(line -> told.put(line.result().analyte(), line.batch()));
        Specimen whose = history.specimen();
        return history.held().stream()
                .anyMatch(held -> !held.source().contradicts(whose)
                        && to.codes().containsKey(held.analyte())
                        && held.batch() > told.getOrDefault(held.analyte(), 0L));
    }

    private void pack(List<Observation> going) throws IOException {
        List<List<Observation>> parts;
        try {
            parts = split(going);
        } catch (RuntimeException e) {
            holdAll(going, e);
            return;
        }
        for (List<Observation> part : parts) {
            long number = ledger.transaction.next("number");
            String id = id(number);
            byte[] bytes;
            try {
                bytes = to.delivery().prepare(id, ledger.transaction.now(), part);
            } catch (RuntimeException e) {
                holdAll(part, e);
                continue;
            }
            queue(number, id, bytes, part.stream().map(this::line).toList());
        }
    }

    private List<List<Observation>> split(List<Observation> going) {
        List<List<Observation>> parts = to.delivery().split(List.copyOf(going)).stream()
                .filter(part -> !part.isEmpty())
                .map(List::copyOf)
                .toList();
        List<Observation> all = parts.stream().flatMap(List::stream).toList();
        if (all.size() != going.size() || !new HashSet<>(all).containsAll(going)) {
            throw new IllegalStateException("split() did not return each result once");
        }
        return parts;
    }

    /** The letters keep ids apart when a state is restored from a backup, or two services write to one receiver. */
    private static String id(long number) {
        StringBuilder id = new StringBuilder(String.format(Locale.ROOT, "%08d-", number));
        ThreadLocalRandom.current().ints(6, 0, ID_LETTERS.length()).forEach(i -> id.append(ID_LETTERS.charAt(i)));
        return id.toString();
    }

    private void queue(long number, String id, byte[] bytes, List<Line> part) throws IOException {
        Set<Long> after = new TreeSet<>();
        boolean whole = to.delivery().reportsWholeSamples();
        for (Line line : part) {
            Deliverable result = line.result();
            ledger.history(result.sample()).marks().stream()
                    .filter(mark -> mark.left()
                            && mark.item() != number
                            && (whole || line.code().equals(mark.code())))
                    .forEach(mark -> after.add(mark.item()));
            if (!line.offer().unconfirmed()) {
                ledger.unhold(line.offer(), "went as number " + number);
            }
            Mark mark = new Mark(
                    Fate.SENT,
                    result.analyte(),
                    line.code(),
                    line.batch(),
                    number,
                    line.standing(),
                    result.gist(),
                    line.kind(),
                    line.specimen(),
                    line.partial(),
                    null);
            if (line.kind() == null) {
                ledger.record(result, mark);
            } else {
                ledger.add(result.sample(), mark);
            }
        }
        List<Line> own =
                part.stream().filter(line -> line.kind() != Kind.REPEAT).toList();
        Item.Message message = new Item.Message(
                id,
                Base64.getEncoder().encodeToString(bytes),
                List.copyOf(after),
                0,
                false,
                0,
                part.stream().anyMatch(line -> line.kind() == Kind.WITHDRAWAL));
        Item item = ledger.store(
                number, (own.isEmpty() ? part : own).stream().map(Line::result).toList(), "", message, Set.of());
        ledger.outbox.journal(
                "queued",
                item,
                "sha256",
                Disk.sha256(bytes),
                "results",
                part.stream().map(Packing::journaled).toList());
        for (Line line : own) {
            if (line.offer().unconfirmed()) {
                ledger.hold(line.offer(), Set.of(), null);
            }
        }
    }

    private static List<String> journaled(Line line) {
        String status = line.kind() == Kind.WITHDRAWAL
                ? "withdrawn"
                : line.kind() == Kind.REPEAT
                        ? "repeated"
                        : line.standing().name().toLowerCase(Locale.ROOT);
        return List.of(line.result().sample(), line.code(), line.result().shown(), status);
    }

    private void holdAll(List<Observation> observations, RuntimeException fault) throws IOException {
        for (Observation observation : observations) {
            Line line = line(observation);
            if (line.kind() != Kind.REPEAT) {
                ledger.hold(
                        line.offer(),
                        Set.of(line.kind() == null ? Reason.BY_HAND : Reason.WITHDRAWAL),
                        "the delivery could not make its message (" + Printable.failure(fault) + ")");
            }
        }
    }

    private Line line(Observation observation) {
        return requireNonNull(lines.get(observation));
    }
}
