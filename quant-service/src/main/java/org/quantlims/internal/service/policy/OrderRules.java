package org.quantlims.internal.service.policy;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.config.Destination;

/**
 * Finds the order that a result answers.
 *
 * @param destinations those of the result's inbox, whose codes are the codes of the orders
 * @param orders all that the LIMS has for the result's sample
 */
public record OrderRules(List<Destination> destinations, List<OrderedTest> orders) {
    /**
     * Sets a result against the orders.
     *
     * @param sent the specimen under which the destination has an earlier result of this analyte; null if it has none
     */
    public OrderMatch match(ReportedResult result, Destination to, @Nullable Specimen sent) {
        Specimen sheet = result.specimen();
        String doubt = doubtOfPatient(sent == null ? sheet : sheet.over(sent));
        if (doubt != null) {
            return new OrderMatch.Missing(HoldReason.OTHER_PATIENT, doubt);
        }
        List<OrderedTest> ofTest = ordersOf(result.analyte(), to);
        if (sent != null && sent.references() != null) {
            return correction(sheet.correcting(sent), ofTest);
        }
        if (orders.isEmpty()) {
            return new OrderMatch.Missing(HoldReason.NO_ORDER, "the LIMS has no order for this sample yet");
        }
        if (ofTest.isEmpty()) {
            return new OrderMatch.Missing(
                    HoldReason.NOT_ORDERED, "this test was not ordered; it goes if it is within seven days");
        }
        return firstResult(sheet, ofTest);
    }

    /** Returns the orders of an analyte. An order of the test itself counts before one of every analyte. */
    public List<OrderedTest> ordersOf(String analyte, Destination to) {
        // A second destination may have codes of its own, but a code that it gives to another analyte never orders this
        // one.
        Set<String> codes = destinations.stream()
                .map(any -> any.code(analyte))
                .filter(code -> code != null
                        && (code.equals(to.code(analyte)) || !to.codes().containsValue(code)))
                .collect(Collectors.toSet());
        List<OrderedTest> own =
                orders.stream().filter(order -> codes.contains(order.code())).toList();
        return own.isEmpty()
                ? orders.stream().filter(order -> order.code() == null).toList()
                : own;
    }

    /** Returns why it is not sure whose sample this is; null if it is. */
    private @Nullable String doubtOfPatient(Specimen known) {
        if (distinct(orders, OrderedTest::specimen).size() > 1) {
            return "the LIMS has two specimens of this name";
        }
        List<String> patients = distinct(open(orders), OrderedTest::patient);
        if (patients.size() > 1) {
            return "the LIMS has orders of two patients for this sample";
        }
        return known.patient() == null || patients.isEmpty() || patients.contains(known.patient())
                ? null
                : "the LIMS has this sample under the patient " + QuantException.quote(patients.get(0)) + ", and not "
                        + QuantException.quote(known.patient());
    }

    /** A correction keeps its first order, even if the LIMS no longer lists that, or has a newer one. */
    private static OrderMatch correction(Specimen first, List<OrderedTest> ofTest) {
        List<OrderedTest> same = numbered(first.order(), ofTest);
        return !same.isEmpty() && open(same).isEmpty() ? cancelled() : new OrderMatch.Found(first);
    }

    private static OrderMatch firstResult(Specimen sheet, List<OrderedTest> ofTest) {
        List<OrderedTest> meant =
                sheet.order() == null || distinct(ofTest, OrderedTest::order).isEmpty()
                        ? ofTest
                        : numbered(sheet.order(), ofTest);
        if (meant.isEmpty()) {
            return new OrderMatch.Missing(
                    HoldReason.OTHER_PATIENT, "the sheet names an order that the LIMS does not have for this test");
        }
        List<OrderedTest> open = open(meant);
        if (open.isEmpty()) {
            return cancelled();
        }
        // One order is listed once for each of its codes.
        if (distinct(open, order -> order.order() + " " + order.references()).size() > 1) {
            return new OrderMatch.Missing(
                    HoldReason.OTHER_PATIENT,
                    "the LIMS has two open orders for this test; cancel one, or name one in the sheet");
        }
        return new OrderMatch.Found(sheet.orderedBy(open.get(0)));
    }

    private static OrderMatch cancelled() {
        return new OrderMatch.Missing(HoldReason.ORDER_CANCELLED, "its order was cancelled");
    }

    private static List<OrderedTest> numbered(@Nullable String number, List<OrderedTest> orders) {
        return orders.stream()
                .filter(order -> Objects.equals(order.order(), number))
                .toList();
    }

    private static List<OrderedTest> open(List<OrderedTest> orders) {
        return orders.stream().filter(order -> !order.cancelled()).toList();
    }

    private static List<String> distinct(List<OrderedTest> orders, Function<OrderedTest, @Nullable String> field) {
        return orders.stream().map(field).filter(Objects::nonNull).distinct().toList();
    }
}
