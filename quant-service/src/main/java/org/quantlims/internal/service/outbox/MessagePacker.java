package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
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
import java.util.stream.Stream;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.policy.HistoryEntry.Fate;
import org.quantlims.internal.service.policy.HistoryEntry.Kind;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.Offer;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.SampleHistory;
import org.quantlims.internal.service.policy.Specimen;
import org.quantlims.internal.service.policy.Version;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.OutboundMessage;

/** Makes the messages for what is cleared to leave. Where a message is a whole report, it adds what went before. */
final class MessagePacker {
    private static final String ID_LETTERS = "ABCDEFGHJKMNPQRSTVWXYZ23456789";

    private final Ledger ledger;
    private final Destination to;
    private final Map<String, List<Line>> samples = new LinkedHashMap<>();
    private final IdentityHashMap<Observation, Line> lines = new IdentityHashMap<>();
    private final SentUnits units;

    /** One result of a message. It is partial if other results of its sample are held. */
    private record Line(
            Offer offer,
            String code,
            Version version,
            Standing standing,
            Kind kind,
            Specimen specimen,
            boolean partial) {
        ReportedResult result() {
            return offer.result();
        }

        /** A rerun often comes without a sheet, and then keeps the order of the result that it corrects. */
        Line in(SampleHistory history, Specimen whose, boolean incomplete) {
            Specimen own = specimen.over(history.specimenOf(result().analyte(), code));
            return new Line(offer, code, version, standing, kind, own.belongingTo(whose), incomplete);
        }
    }

    MessagePacker(Ledger ledger) {
        this.ledger = ledger;
        this.to = ledger.to;
        this.units = new SentUnits(ledger.transaction, ledger.origin.batch());
    }

    /** Notes that a sample's held results may have changed, so that its report may be complete now. */
    void reconsider(String sample) {
        of(sample);
    }

    void add(Offer offer, Standing standing) {
        ReportedResult result = offer.result();
        of(result.sample())
                .add(new Line(
                        offer,
                        requireNonNull(to.code(result.analyte())),
                        ledger.origin.version(),
                        standing,
                        Kind.RESULT,
                        result.specimen(),
                        false));
    }

    void withdraw(ReportedResult result, HistoryEntry delivered) {
        of(result.sample()).add(again(result, delivered, Standing.CORRECTED, Kind.WITHDRAWAL));
    }

    private List<Line> of(String sample) {
        return samples.computeIfAbsent(sample, name -> new ArrayList<>());
    }

    private static Line again(ReportedResult result, HistoryEntry entry, Standing standing, Kind kind) {
        return new Line(
                new Offer(result, true, 0, Set.of()),
                requireNonNull(entry.code()),
                entry.version(),
                standing,
                kind,
                entry.specimen(),
                false);
    }

    /** Queues the messages. */
    void finish() {
        List<Observation> going = new ArrayList<>();
        samples.forEach((sample, news) -> {
            for (Line line : to.reportsWholeSamples() ? report(ledger.history(sample), news) : news) {
                Observation observation = observation(line);
                going.add(observation);
                lines.put(observation, line);
            }
        });
        samples.clear();
        if (!going.isEmpty()) {
            pack(going);
        }
    }

    private Observation observation(Line line) {
        List<HistoryEntry> before =
                ledger.history(line.result().sample()).sinceLastAccepted(line.code(), this::isAccepted);
        Observation.Builder builder = line.result().observation(to, line.code(), line.standing());
        line.specimen().describe(builder);
        return builder.withdrawn(line.kind() == Kind.WITHDRAWAL)
                .partial(line.partial())
                .repeated(line.kind() == Kind.REPEAT
                        && before.size() == 1
                        && isAccepted(before.get(0).item()))
                .sentBefore(before.stream()
                        .map(entry -> entry.asSent(line.result().sample(), to))
                        .toList())
                .build();
    }

    private boolean isAccepted(long message) {
        return ledger.transaction.items().stageOf(message) == Item.Stage.ACCEPTED;
    }

    /** Returns a sample's whole report; nothing if the receiver would learn nothing from it. */
    private List<Line> report(SampleHistory history, List<Line> news) {
        if (news.isEmpty() && !waitsForTheRest(history)) {
            return List.of();
        }
        Set<String> codes = news.stream().map(Line::code).collect(Collectors.toSet());
        Set<String> analytes =
                news.stream().map(line -> line.result().analyte()).collect(Collectors.toSet());
        List<Line> all = new ArrayList<>(news);
        for (HistoryEntry entry : history.delivered()) {
            // What the receiver may or may not have is not repeated: a person has given it up, or has yet to decide.
            if (entry.fate() == Fate.SENT && !codes.contains(entry.code()) && !analytes.contains(entry.analyte())) {
                // Until a correction is accepted, this message may be the one that brings it.
                boolean known = entry.standing() == Standing.CORRECTED
                        && ledger.transaction.items().stageOf(entry.item()) != Item.Stage.PENDING;
                all.add(again(
                        ledger.result(history, entry), entry, known ? Standing.FINAL : entry.standing(), Kind.REPEAT));
            }
        }
        boolean partial = staysPartial(history, news) || correctsBesideAPreliminary(all);
        if (news.isEmpty() && partial) {
            return List.of();
        }
        Specimen whose = Specimen.common(Stream.concat(
                        history.specimens().stream(),
                        news.stream().filter(line -> line.kind() == Kind.RESULT).map(Line::specimen))
                .toList());
        return all.stream().map(line -> line.in(history, whose, partial)).toList();
    }

    /** Returns whether the receiver's last report is partial. One that only completed it counts if it surely goes. */
    private static boolean waitsForTheRest(SampleHistory history) {
        HistoryEntry told = history.last(entry -> entry.kind() == Kind.REPEAT
                ? entry.fate() == Fate.SENT
                : entry.mayHaveArrived() && entry.kind() != Kind.WITHDRAWAL_BY_HAND);
        return told != null && told.partial();
    }

    /** Such a report can be called neither corrected nor preliminary, so it goes as partial, and must be completed later. */
    private static boolean correctsBesideAPreliminary(List<Line> report) {
        return report.stream()
                .map(Line::standing)
                .toList()
                .containsAll(List.of(Standing.CORRECTED, Standing.PRELIMINARY));
    }

    /** Returns whether a coded result stays held after these have gone, of which the receiver has not even a preliminary. */
    private boolean staysPartial(SampleHistory history, List<Line> news) {
        Map<String, Version> told = new HashMap<>();
        history.delivered().stream()
                .filter(entry -> entry.standing() == Standing.PRELIMINARY)
                .forEach(entry -> told.put(entry.analyte(), entry.version()));
        news.stream()
                .filter(line -> line.kind() == Kind.RESULT)
                .forEach(line -> told.put(line.result().analyte(), line.version()));
        return history.held().stream()
                .anyMatch(held -> !held.specimen().contradicts(history.specimenOf(held.analyte(), held.code()))
                        && to.code(held.analyte()) != null
                        && held.version().isAfter(told.getOrDefault(held.analyte(), Version.NONE))
                        && isWanted(held));
    }

    /** Returns false for a held result that the LIMS has not ordered, or no longer wants. */
    private boolean isWanted(HistoryEntry held) {
        return !ledger.requiresOrders()
                || Collections.disjoint(
                        ledger.transaction.items().get(held.item()).reasons(),
                        List.of(HoldReason.NOT_ORDERED, HoldReason.ORDER_CANCELLED));
    }

    private void pack(List<Observation> going) {
        List<List<Observation>> parts;
        try {
            parts = split(going);
        } catch (RuntimeException e) {
            holdAll(going, e);
            return;
        }
        for (List<Observation> part : parts) {
            long number = ledger.transaction.items().nextNumber();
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

    private void queue(long number, String id, byte[] bytes, List<Line> part) {
        Set<Long> after = new TreeSet<>();
        for (Line line : part) {
            ledger.history(line.result().sample()).entries().stream()
                    .filter(entry -> entry.mayHaveArrived()
                            && entry.item() != number
                            && (to.reportsWholeSamples() || line.code().equals(entry.code())))
                    .forEach(entry -> after.add(entry.item()));
            record(line, number);
        }
        List<Line> own =
                part.stream().filter(line -> line.kind() != Kind.REPEAT).toList();
        OutboundMessage message = new OutboundMessage(
                id,
                bytes,
                part.stream().anyMatch(line -> line.kind() == Kind.WITHDRAWAL),
                OutboundMessage.Progress.queued(after));
        Item item = ledger.transaction
                .items()
                .add(new Item(
                        number,
                        Item.Stage.PENDING,
                        to.name(),
                        ledger.origin,
                        (own.isEmpty() ? part : own).stream().map(Line::result).toList(),
                        "",
                        message,
                        List.of(),
                        ledger.transaction.now().toInstant()));
        ledger.outbox.journal(
                "queued",
                item,
                "sha256",
                Disk.sha256(bytes),
                "results",
                part.stream().map(MessagePacker::journaled).toList());
        // A preliminary result stays held, for a person to confirm.
        own.stream()
                .filter(line -> line.offer().unconfirmed())
                .forEach(line -> ledger.hold(line.offer(), Set.of(), null));
    }

    private void record(Line line, long message) {
        ReportedResult result = line.result();
        if (!line.offer().unconfirmed()) {
            ledger.unhold(line.offer(), "went as number " + message);
        }
        HistoryEntry entry = HistoryEntry.of(result, line.code(), line.version(), message, Fate.SENT, line.kind())
                .statedAs(line.standing(), line.specimen(), line.partial());
        if (line.kind() == Kind.RESULT) {
            ledger.record(result, entry);
            units.note(result);
        } else {
            ledger.add(result.sample(), entry);
        }
    }

    private static List<String> journaled(Line line) {
        String status = switch (line.kind()) {
            case WITHDRAWAL -> "withdrawn";
            case REPEAT -> "repeated";
            default -> line.standing().name().toLowerCase(Locale.ROOT);
        };
        return List.of(line.result().sample(), line.code(), line.result().shown(), status);
    }

    private void holdAll(List<Observation> observations, RuntimeException fault) {
        observations.stream()
                .map(this::line)
                .filter(line -> line.kind() != Kind.REPEAT)
                .forEach(line -> ledger.hold(
                        line.offer(),
                        Set.of(line.kind() == Kind.RESULT ? HoldReason.BY_HAND : HoldReason.WITHDRAWAL),
                        "the delivery could not make its message (" + Printable.failure(fault) + ")"));
    }

    private Line line(Observation observation) {
        return requireNonNull(lines.get(observation));
    }
}
