package org.quantlims.internal.web.review;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quantlims.api.result.Flag;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.Item;

/**
 * The items of a batch that wait for the same thing, and what can be done about them.
 *
 * @param from the place of the first that is listed
 * @param changes what the receivers have, by the number of each that is listed
 */
record Cause(List<Item> items, int from, List<Item> listed, Map<Long, List<Change>> changes, List<Choice> choices) {
    private static final int MOST_ANALYTES = 300;

    Item first() {
        return items.get(0);
    }

    /** Returns a heading for what an item waits for. Flags go by their codes, as in the report. */
    static Message title(Item item) {
        if (item.message() != null) {
            return Visit.WORDS.get("messages." + item.stage().key());
        }
        if (withdrawnByHand(item)) {
            return Visit.WORDS.get("reason.withdrawByHand");
        }
        List<String> reasons = item.reasons().stream().map(HoldReason::key).toList();
        return Message.join(
                " + ",
                item.causes().stream()
                        .map(cause -> reasons.contains(cause) ? Visit.WORDS.get("reason." + cause) : Message.of(cause))
                        .toList());
    }

    /** Returns whether an item only reminds a person to withdraw a result in the LIMS. */
    static boolean withdrawnByHand(Item item) {
        return item.reasons().containsAll(List.of(HoldReason.WITHDRAWAL, HoldReason.BY_HAND));
    }

    /** Returns whether the stored note, which is in English, says more than the page: a unit, or the route's objection. */
    static boolean needsNote(Item item) {
        return item.reasons().contains(HoldReason.OTHER_UNIT)
                || (item.reasons().contains(HoldReason.BY_HAND) && !withdrawnByHand(item));
    }

    /** Returns the flags that an item is held for. */
    static List<Flag> flags(Item item) {
        List<String> causes = item.causes();
        return item.results().get(0).flags().stream()
                .filter(flag -> flag.severity() != Flag.Severity.NOTE && causes.contains(flag.code()))
                .toList();
    }

    Message analytes() {
        return Messages.listed(
                distinct(ReportedResult::analyte).stream().sorted().toList());
    }

    /** Returns how many results each analyte has, for as many analytes as fit a screen. */
    Map<String, Long> byAnalyte() {
        Map<String, Long> counts = items.stream()
                .collect(Collectors.groupingBy(
                        item -> item.results().get(0).analyte(), TreeMap::new, Collectors.counting()));
        return counts.size() > MOST_ANALYTES ? Map.of() : counts;
    }

    int samples() {
        return distinct(ReportedResult::sample).size();
    }

    private List<String> distinct(Function<ReportedResult, String> name) {
        return items.stream()
                .flatMap(item -> item.results().stream())
                .map(name)
                .distinct()
                .toList();
    }
}
