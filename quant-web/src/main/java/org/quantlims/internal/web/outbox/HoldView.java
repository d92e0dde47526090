package org.quantlims.internal.web.outbox;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.workbench.Hold;
import org.quantlims.internal.service.workbench.HoldDecisions;
import org.quantlims.internal.web.http.Visit;

/**
 * A hold as a page shows it.
 *
 * @param lines its first results
 * @param action where its form is posted
 */
public record HoldView(Hold hold, List<HoldDecisions.Line> lines, String stamp, String action) {
    private static final int MOST_LINES = 500;

    public static HoldView of(HoldDecisions decisions, Hold hold, String action) throws IOException {
        return new HoldView(hold, decisions.lines(hold, MOST_LINES), decisions.stamp(hold), action);
    }

    /** Returns the keys of the words for what a hold waits for. Each has a title, and a text under {@code .help}. */
    public static List<String> wordsOf(Hold hold) {
        Item item = hold.first();
        if (item.message() != null) {
            return List.of("messages." + item.stage().key());
        }
        if (hold.id().equals(Hold.CORRECTIONS)) {
            return List.of("reason.corrections");
        }
        if (item.reasons().containsAll(List.of(HoldReason.WITHDRAWAL, HoldReason.BY_HAND))) {
            return List.of("reason.withdrawByHand");
        }
        return item.reasons().isEmpty()
                ? List.of("reason.warnings")
                : Hold.shownReasons(item).stream()
                        .map(reason -> "reason." + reason.key())
                        .toList();
    }

    public static String title(Visit visit, Hold hold) {
        return wordsOf(hold).stream().map(key -> visit.say(key)).collect(Collectors.joining(" + "));
    }

    public static int results(Hold hold) {
        return hold.items().stream().mapToInt(item -> item.results().size()).sum();
    }

    /** Returns the decisions that can help, the likeliest first. */
    public List<Decision> choices() {
        return Stream.of(Decision.RELEASE, Decision.RESEND, Decision.REBUILD, Decision.WITHDRAW, Decision.DISMISS)
                .filter(decision -> !hold.takenBy(decision).isEmpty())
                .toList();
    }

    /** Returns the key of the words for a decision's button. */
    public String wordsOf(Decision decision) {
        return "choice." + (decision == Decision.DISMISS && hold.isAboutValues() ? "reject" : key(decision));
    }

    /** Returns the key of the words that say what a decision does. */
    public String helpOf(Decision decision) {
        boolean unsigned =
                decision == Decision.RELEASE && hold.first().reasons().contains(HoldReason.APPROVAL);
        return unsigned
                ? "choice.release.unsigned"
                : wordsOf(decision) + "." + hold.first().stage().key();
    }

    public static String key(Decision decision) {
        return decision.name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether an item's result is one to take out of the LIMS, and not one to put in. */
    public static boolean withdraws(Item item) {
        return item.withdraws() || item.reasons().contains(HoldReason.WITHDRAWAL);
    }

    /** Returns what the page cannot say in its own words: a receiver's answer, or a route's objection. */
    public static String note(Item item) {
        boolean objection = item.reasons().contains(HoldReason.OTHER_UNIT)
                || item.reasons().contains(HoldReason.OTHER_PATIENT)
                || (item.reasons().contains(HoldReason.BY_HAND) && !withdraws(item));
        return item.message() != null || item.stage() == Item.Stage.CLOSED || objection ? item.note() : "";
    }
}
