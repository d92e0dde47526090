package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.policy.Version;

/**
 * A numbered thing in the outbox: a message, or one result that is held.
 *
 * @param destination the name of the delivery
 * @param note why it is held or closed, or the last answer
 * @param message null for a held result
 * @param reasons why it is or was held, apart from its flags; none for a message
 * @param since when it was made; null if release 1.0.0 made it
 */
public record Item(
        long number,
        Stage stage,
        String destination,
        Origin origin,
        List<ReportedResult> results,
        String note,
        @Nullable OutboundMessage message,
        List<HoldReason> reasons,
        @Nullable Instant since) {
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
     * The revision that results came from.
     *
     * @param archive the folder of its report, within the archive
     */
    public record Origin(Version version, String archive) {
        public long batch() {
            return version.batch();
        }
    }

    public Item at(Stage next, String why) {
        return new Item(number, next, destination, origin, results, why, message, reasons, since);
    }

    public Item with(OutboundMessage.Progress progress) {
        return new Item(
                number,
                stage,
                destination,
                origin,
                results,
                note,
                requireNonNull(message).with(progress),
                reasons,
                since);
    }

    /** Returns this held result with one more doubt. */
    public Item also(HoldReason doubt) {
        return reasons.contains(doubt)
                ? this
                : new Item(
                        number,
                        stage,
                        destination,
                        origin,
                        results,
                        doubt.words() + "; and " + note,
                        message,
                        Stream.concat(reasons.stream(), Stream.of(doubt))
                                .sorted()
                                .toList(),
                        since);
    }

    /** Returns the reasons that a release settles. */
    public Set<HoldReason> doubts() {
        return reasons.stream().filter(HoldReason::isDoubt).collect(Collectors.toSet());
    }

    /** Returns whether it is held for want of an order, among other things perhaps. */
    public boolean lacksOrder() {
        return reasons.stream().anyMatch(HoldReason::lacksOrder);
    }

    /** Returns the reasons that no order would lift. A batch is reviewed and signed by these, whatever its orders are. */
    public List<HoldReason> reasonsBesidesOrders() {
        return reasons.stream().filter(reason -> !reason.lacksOrder()).toList();
    }

    /** Returns the one result of a held item. */
    public ReportedResult result() {
        return results.get(0);
    }

    /** Returns how a message has fared. */
    public OutboundMessage.Progress progress() {
        return requireNonNull(message).progress();
    }

    public int tries() {
        return message == null ? 0 : progress().tries();
    }

    /** Returns whether it is a message that withdraws its results. */
    public boolean withdraws() {
        return message != null && message.withdrawal();
    }

    public @Nullable String messageId() {
        return message == null ? null : message.id();
    }

    /** Returns the results in a line, the first few by name. */
    public String summary() {
        if (reasons.contains(HoldReason.NOTHING_TO_SEND)) {
            return result().sample();
        }
        String first = results.stream()
                .limit(3)
                .map(result -> result.sample() + " " + result.analyte() + " " + result.shown())
                .collect(Collectors.joining("; "));
        return (withdraws() ? "withdraws " : "")
                + first
                + (results.size() > 3 ? "; and " + (results.size() - 3) + " more" : "");
    }

    /** Returns the keys of its reasons and then the codes of its flags; nothing for a message. */
    public List<String> causes() {
        boolean flagsMatter = message == null && !(reasons.contains(HoldReason.WITHDRAWAL) && !result().failed());
        return Stream.concat(
                        reasons.stream().map(HoldReason::key),
                        flagsMatter ? result().concernCodes().stream() : Stream.empty())
                .toList();
    }

    /** Returns what it is grouped by: its causes, as in {@code stale-sheet+ABOVE_RANGE}; for a message, its stage. */
    public String cause() {
        return message != null ? stage.key() : String.join("+", causes());
    }
}
