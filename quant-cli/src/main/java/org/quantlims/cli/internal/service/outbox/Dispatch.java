package org.quantlims.cli.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Printable;
import org.quantlims.cli.internal.Disk;
import org.quantlims.cli.internal.service.outbox.History.Fate;
import org.quantlims.cli.internal.service.outbox.History.Mark;
import org.quantlims.cli.internal.service.outbox.Item.Stage;
import org.quantlims.cli.internal.service.store.Transaction;

/** Decides what becomes of one batch's results at one destination: each is put in a message, held, or needless. */
public final class Dispatch {
    private static final String ID_LETTERS = "ABCDEFGHJKMNPQRSTVWXYZ23456789";

    private final Transaction transaction;
    private final Outbox outbox;
    private final Destination to;
    private final Item.Origin origin;
    private final List<Item> made = new ArrayList<>();
    private final List<Observation> going = new ArrayList<>();
    private final IdentityHashMap<Observation, Offer> offerOf = new IdentityHashMap<>();

    /**
     * A result to be decided on.
     *
     * @param released whether a person has accepted its warnings
     * @param heldAs its number if it is held now, which it keeps if it stays held; otherwise 0
     */
    public record Offer(Deliverable deliverable, boolean released, long heldAs) {
        boolean unconfirmed() {
            return deliverable.status() == Status.WARNING && !released;
        }
    }

    private Dispatch(Transaction transaction, Destination to, Item.Origin origin) {
        this.transaction = transaction;
        this.outbox = new Outbox(transaction);
        this.to = to;
        this.origin = origin;
    }

    /** Returns the messages and the held results that came of the offers. */
    public static List<Item> of(Transaction transaction, Destination to, Item.Origin origin, List<Offer> offers)
            throws IOException {
        Dispatch dispatch = new Dispatch(transaction, to, origin);
        Map<List<String>, Long> slots =
                offers.stream().collect(Collectors.groupingBy(dispatch::slot, Collectors.counting()));
        for (Offer offer : offers) {
            dispatch.decide(
                    offer, to.code(offer.deliverable()) != null && slots.getOrDefault(dispatch.slot(offer), 0L) > 1);
        }
        if (!dispatch.going.isEmpty()) {
            dispatch.pack();
        }
        return dispatch.made;
    }

    private List<String> slot(Offer offer) {
        return List.of(offer.deliverable().sample(), Objects.requireNonNullElse(to.code(offer.deliverable()), ""));
    }

    private void decide(Offer offer, boolean codeShared) throws IOException {
        Deliverable deliverable = offer.deliverable();
        String code = to.code(deliverable);
        History history = history(deliverable);
        Mark newer = history.newer(deliverable.analyte(), code, origin.batch(), deliverable.gist());
        if (newer != null) {
            note("superseded", deliverable, newer.item());
            unhold(offer, "superseded by number " + newer.item());
            return;
        }
        List<Mark> left = history.left(code);
        Mark last = left.isEmpty() ? null : left.get(left.size() - 1);
        boolean same = last != null && last.fate() == Fate.SENT && last.gist().equals(deliverable.gist());
        if (last != null && same && last.standing() != Standing.PRELIMINARY) {
            note("unchanged", deliverable, last.item());
            unhold(offer, "number " + last.item() + " says the same");
            record(deliverable, Fate.UNCHANGED, last.item(), last.standing());
            return;
        }
        Standing standing = standing(offer, left);
        String objection = codeShared
                ? "another analyte of this sample has the code " + code + " too"
                : to.objection(deliverable, standing);
        if (objection != null || (offer.unconfirmed() && (same || standing != Standing.PRELIMINARY))) {
            hold(offer, objection);
        } else {
            Observation observation = to.observation(deliverable, standing);
            going.add(observation);
            offerOf.put(observation, offer);
        }
    }

    private Standing standing(Offer offer, List<Mark> left) {
        if (left.stream().anyMatch(mark -> mark.standing() != Standing.PRELIMINARY)) {
            return Standing.CORRECTED;
        }
        return offer.unconfirmed() && to.preliminary() ? Standing.PRELIMINARY : Standing.FINAL;
    }

    private void pack() throws IOException {
        List<List<Observation>> parts;
        try {
            parts = split();
        } catch (RuntimeException e) {
            holdAll(going, e);
            return;
        }
        for (List<Observation> part : parts) {
            long number = transaction.next("number");
            String id = id(number);
            byte[] bytes;
            try {
                bytes = to.delivery().prepare(id, transaction.now(), part);
            } catch (RuntimeException e) {
                holdAll(part, e);
                continue;
            }
            queue(number, id, bytes, part);
        }
    }

    private List<List<Observation>> split() {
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

    private void queue(long number, String id, byte[] bytes, List<Observation> part) throws IOException {
        Set<Long> after = new TreeSet<>();
        List<Deliverable> results = new ArrayList<>();
        List<List<String>> lines = new ArrayList<>();
        for (Observation observation : part) {
            Offer offer = offer(observation);
            history(offer.deliverable()).left(observation.code()).forEach(mark -> after.add(mark.item()));
            if (!offer.unconfirmed()) {
                unhold(offer, "went as number " + number);
            }
            record(offer.deliverable(), Fate.SENT, number, observation.standing());
            results.add(offer.deliverable());
            lines.add(List.of(
                    observation.sample(),
                    observation.code(),
                    offer.deliverable().shown(),
                    observation.standing().name().toLowerCase(Locale.ROOT)));
        }
        Item.Message message =
                new Item.Message(id, Base64.getEncoder().encodeToString(bytes), List.copyOf(after), 0, false);
        Item item = new Item(
                number,
                Stage.PENDING,
                to.name(),
                origin,
                results,
                "",
                message,
                List.of(),
                transaction.now().toInstant().toString());
        transaction.write(item.file(), item);
        outbox.journal("queued", item, "sha256", Disk.sha256(bytes), "results", lines);
        made.add(item);
        for (Observation observation : part) {
            if (offer(observation).unconfirmed()) {
                hold(offer(observation), null);
            }
        }
    }

    private void holdAll(List<Observation> observations, RuntimeException fault) throws IOException {
        for (Observation observation : observations) {
            hold(offer(observation), "the delivery could not make its message (" + Printable.failure(fault) + ")");
        }
    }

    private void hold(Offer offer, @Nullable String objection) throws IOException {
        Deliverable deliverable = offer.deliverable();
        StringJoiner reason = new StringJoiner("; and ");
        if (objection != null) {
            reason.add(objection);
        }
        if (deliverable.status() == Status.WARNING) {
            reason.add("it has warnings (" + deliverable.concerns() + ")");
        }
        List<Mark> left = history(deliverable).left(to.code(deliverable));
        if (!left.isEmpty()) {
            reason.add("the receiver's last word on it is number "
                    + left.get(left.size() - 1).item());
        }
        long number = offer.heldAs() > 0 ? offer.heldAs() : transaction.next("number");
        Item item = new Item(
                number,
                Stage.HELD,
                to.name(),
                origin,
                List.of(deliverable),
                reason.toString(),
                null,
                Reason.inNote(reason.toString()),
                transaction.now().toInstant().toString());
        transaction.write(item.file(), item);
        outbox.journal(
                "held",
                item,
                "sample",
                deliverable.sample(),
                "analyte",
                deliverable.analyte(),
                "result",
                deliverable.shown(),
                "reason",
                item.note());
        made.add(item);
        if (deliverable.sampleNamed()) {
            history(deliverable).without(number).write(transaction, to.name());
            record(deliverable, Fate.HELD, number, Standing.FINAL);
        }
    }

    /** Adds a result to its sample's history, and closes the held results that it makes pointless or dangerous. */
    private void record(Deliverable deliverable, Fate fate, long number, Standing standing) throws IOException {
        String code = to.code(deliverable);
        for (Mark mark : history(deliverable).marks()) {
            boolean outdone = fate == Fate.HELD
                    ? mark.batch() <= origin.batch()
                            && mark.analyte().equals(deliverable.analyte())
                            && mark.gist().equals(deliverable.gist())
                    : mark.batch() < origin.batch() && mark.concerns(deliverable.analyte(), code);
            Item held = outdone && mark.fate() == Fate.HELD ? held(mark.item()) : null;
            if (held != null) {
                outbox.journal("superseded", outbox.close(held, "superseded by number " + number), "by", number);
            }
        }
        history(deliverable)
                .plus(new Mark(fate, deliverable.analyte(), code, origin.batch(), number, standing, deliverable.gist()))
                .write(transaction, to.name());
    }

    private void unhold(Offer offer, String why) throws IOException {
        Item held = offer.heldAs() > 0 ? held(offer.heldAs()) : null;
        if (held != null) {
            outbox.close(held, why);
        }
    }

    private @Nullable Item held(long number) throws IOException {
        return transaction.read(Item.file(Stage.HELD, to.name(), number), Item.class);
    }

    /** A name that is only a file's says nothing about which sample it is, so it has no history. */
    private History history(Deliverable deliverable) throws IOException {
        return deliverable.sampleNamed()
                ? History.read(transaction, to.name(), deliverable.sample())
                : new History(deliverable.sample(), List.of());
    }

    private Offer offer(Observation observation) {
        return requireNonNull(offerOf.get(observation));
    }

    private void note(String event, Deliverable deliverable, long other) {
        transaction.journal(
                event,
                "delivery",
                to.name(),
                "batch",
                origin.batch(),
                "sample",
                deliverable.sample(),
                "analyte",
                deliverable.analyte(),
                "by",
                other);
    }
}
