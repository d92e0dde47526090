package org.quantlims.internal.service.workbench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.policy.OrderRules;
import org.quantlims.internal.service.policy.OrderedTest;
import org.quantlims.internal.service.policy.ReportedResult;
import org.quantlims.internal.service.store.BatchOrders;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Transaction;

/**
 * A batch's samples beside what the LIMS has ordered for them.
 *
 * @param answer null until the LIMS has answered
 * @param failure why the batch waits for its orders; null if it does not
 */
public record OrderOverview(
        BatchOrders.@Nullable Answered answer, @Nullable String failure, List<Line> lines) {
    /** How a test stands. The first three need a look. */
    public enum Standing {
        /** It is ordered, and the batch has no result for it, or only a failure. */
        LACKING,
        NO_ORDER,
        CANCELLED,
        MEASURED,
        NOT_ORDERED,
        /** It is ordered under a code that no analyte has, so another bench does it. */
        OTHER_TEST;

        public boolean needsLook() {
            return this == LACKING || this == NO_ORDER || this == CANCELLED;
        }
    }

    /**
     * One test of one sample.
     *
     * @param test the analyte; or the code, where no analyte has it; empty for a sample that the LIMS does not know
     */
    public record Line(
            String sample,
            String test,
            Standing standing,
            @Nullable OrderedTest order) {}

    /** Sets the results that are shown against the LIMS's last answer. */
    public static OrderOverview of(Transaction transaction, OpenBatch open) {
        BatchOrders.Answered answer = transaction.orders().lastAnswer(open.number());
        String failure = open.waiting().stream().anyMatch(Item::lacksOrder)
                ? transaction.orders().failure(open.number())
                : null;
        RunResult run = open.computed().run();
        if (answer == null || run == null || open.inbox() == null) {
            return new OrderOverview(answer, failure, List.of());
        }
        Map<String, List<OrderedTest>> orders =
                answer.orders().stream().collect(Collectors.groupingBy(OrderedTest::sample));
        Map<String, List<ReportedResult>> results =
                ReportedResult.of(run).stream().collect(Collectors.groupingBy(ReportedResult::sample));
        List<Line> lines = new ArrayList<>();
        for (String sample : answer.samples()) {
            lines.addAll(
                    orders.containsKey(sample)
                            ? lines(
                                    sample,
                                    new OrderRules(open.inbox().destinations(), orders.get(sample)),
                                    results.getOrDefault(sample, List.of()))
                            : List.of(new Line(sample, "", Standing.NO_ORDER, null)));
        }
        return new OrderOverview(answer, failure, List.copyOf(lines));
    }

    private static List<Line> lines(String sample, OrderRules rules, List<ReportedResult> results) {
        Map<String, Destination> coded = new TreeMap<>();
        rules.destinations().forEach(to -> to.codes().keySet().forEach(analyte -> coded.putIfAbsent(analyte, to)));
        List<Line> lines = new ArrayList<>();
        coded.forEach((analyte, to) -> {
            List<ReportedResult> own = results.stream()
                    .filter(result -> result.analyte().equals(analyte))
                    .toList();
            Standing standing = own.stream().allMatch(ReportedResult::failed) ? Standing.LACKING : Standing.MEASURED;
            List<OrderedTest> orders = rules.ordersOf(analyte, to);
            orders.stream()
                    // An order of every analyte means those of this method, and not all that the LIMS has codes for.
                    .filter(order -> order.code() != null || !own.isEmpty() || results.isEmpty())
                    .forEach(order -> lines.add(
                            new Line(sample, analyte, order.cancelled() ? Standing.CANCELLED : standing, order)));
            if (orders.isEmpty() && !own.isEmpty()) {
                lines.add(new Line(sample, analyte, Standing.NOT_ORDERED, null));
            }
        });
        for (OrderedTest order : rules.orders()) {
            // One order may be listed under several codes, of which Quant knows one.
            boolean shown = lines.stream()
                    .map(Line::order)
                    .anyMatch(other -> other != null
                            && (other.equals(order)
                                    || (!order.references().isEmpty()
                                            && other.references().equals(order.references()))));
            if (!shown && order.code() != null && !order.cancelled()) {
                lines.add(new Line(sample, order.code(), Standing.OTHER_TEST, order));
            }
        }
        return lines;
    }

    public List<Line> with(Standing standing) {
        return lines.stream().filter(line -> line.standing() == standing).toList();
    }
}
