package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A numbered thing in the outbox: a message, or one result that is held. The state stores it as it is declared here.
 *
 * @param destination the name of the delivery
 * @param note why it is held or closed, or the last answer
 * @param message null for a held result
 * @param reasons why it is held, apart from its flags; null if release 1.0.0 stored it
 * @param since when it was made, as an instant; null if release 1.0.0 stored it
 */
public record Item(
        long number,
        Stage stage,
        String destination,
        Origin origin,
        List<Deliverable> results,
        String note,
        @Nullable Message message,
        @Nullable List<Reason> reasons,
        @Nullable String since) {

    /** Where an item stands. */
    public enum Stage {
        PENDING,
        HELD,
        REFUSED,
        ACCEPTED,
        /** Released, superseded, rebuilt or dismissed. */
        CLOSED;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The batch that results came from. Of two results, that of the higher batch is the newer.
     *
     * @param archive its folder in the archive
     */
    public record Origin(long batch, String archive) {}

    /**
     * What is sent.
     *
     * @param id the control id, or the distinct part of the file's name
     * @param base64 the exact bytes
     * @param after earlier messages about the same samples and codes, which must no longer be pending
     * @param everAccepted whether the receiver has taken it, whatever it says to a repeat
     * @param missed the tries that the receiver is known not to have taken; null if release 1.0.0 stored it
     * @param withdrawal whether it withdraws its results; null if release 1.0.0 stored it
     */
    public record Message(
            String id,
            String base64,
            List<Long> after,
            int tries,
            boolean everAccepted,
            @Nullable Integer missed,
            @Nullable Boolean withdrawal) {
        /** Returns whether the receiver may have it. */
        boolean mayHaveArrived() {
            return tries > Objects.requireNonNullElse(missed, 0);
        }

        public byte[] bytes() {
            return Base64.getDecoder().decode(base64);
        }
    }

    public static String queue(String destination) {
        return Stage.PENDING.key() + "/" + destination;
    }

    public static String file(Stage stage, String destination, long number) {
        String folder = switch (stage) {
            case PENDING -> queue(destination);
            case HELD, REFUSED -> stage.key();
            case ACCEPTED, CLOSED -> "closed/" + number / 1000;
        };
        return folder + "/" + number + ".json";
    }

    public String file() {
        return file(stage, destination, number);
    }

    public Item at(Stage next, String why) {
        return new Item(number, next, destination, origin, results, why, message, reasons, since);
    }

    /** Returns this message with a try counted; or with what came of one. */
    Item tried(int times, boolean accepted, boolean missed) {
        Message old = requireNonNull(message);
        Message counted = new Message(
                old.id(),
                old.base64(),
                old.after(),
                old.tries() + times,
                old.everAccepted() || accepted,
                Objects.requireNonNullElse(old.missed(), 0) + (missed ? 1 : 0),
                old.withdrawal());
        return new Item(number, stage, destination, origin, results, note, counted, reasons, since);
    }

    /** Returns this message with other ones to wait for. */
    Item after(Set<Long> earlier) {
        Message old = requireNonNull(message);
        Message ordered = new Message(
                old.id(),
                old.base64(),
                List.copyOf(earlier),
                old.tries(),
                old.everAccepted(),
                old.missed(),
                old.withdrawal());
        return new Item(number, stage, destination, origin, results, note, ordered, reasons, since);
    }

    /** Returns whether it is a message that withdraws its results. */
    public boolean withdraws() {
        return message != null && Boolean.TRUE.equals(message.withdrawal());
    }

    @Nullable
    public String messageId() {
        return message == null ? null : message.id();
    }

    /** Returns the results in a line, the first few by name. */
    public String summary() {
        String first = results.stream()
                .limit(3)
                .map(result -> result.sample() + " " + result.analyte() + " " + result.shown())
                .collect(Collectors.joining("; "));
        return (withdraws() ? "withdraws " : "")
                + first
                + (results.size() > 3 ? "; and " + (results.size() - 3) + " more" : "");
    }

    /** Returns why it is or was held, apart from its flags; nothing for a message. */
    public List<Reason> heldFor() {
        return message != null ? List.of() : reasons != null ? reasons : Reason.inNote(note);
    }

    /** Returns the keys of its reasons and then the codes of its flags; nothing for a message. */
    public List<String> causes() {
        boolean withdrawal =
                heldFor().contains(Reason.WITHDRAWAL) && results.get(0).number() != null;
        return Stream.concat(
                        heldFor().stream().map(Reason::key),
                        message != null || withdrawal ? Stream.empty() : results.get(0).concernCodes().stream())
                .toList();
    }

    /** Returns what it is grouped by: its causes, as in {@code stale-sheet+ABOVE_RANGE}; for a message, its stage. */
    public String cause() {
        return message != null ? stage.key() : String.join("+", causes());
    }
}
