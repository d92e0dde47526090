package org.quantlims.io.internal.deliver.fhir;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.Order;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns the resources that were found for a sample into orders. */
final class OrderReader {
    private static final String PATIENT = "Patient/";
    private static final Set<String> CANCELLED = Set.of("revoked", "entered-in-error");
    private static final Set<String> OPEN = Set.of("draft", "active", "on-hold", "completed", "unknown");

    private final BaseUrl base;
    private final FhirTimes times;
    private final String codeSystem;
    private final String patientSystem;
    private final String orderSystem;

    OrderReader(Settings settings, BaseUrl base) {
        this.base = base;
        times = new FhirTimes(settings);
        codeSystem = settings.text("codeSystem", "");
        patientSystem = settings.text("patientSystem", "");
        orderSystem = settings.text("orderSystem", "");
    }

    /**
     * Returns an order for each code of each ServiceRequest.
     *
     * @param specimens the sample's specimens, each with its ServiceRequests
     * @param found every resource, by its reference
     */
    List<Order> orders(String sample, Map<String, Set<String>> specimens, Map<String, ObjectNode> found)
            throws IOException {
        List<Order> orders = new ArrayList<>();
        for (Map.Entry<String, Set<String>> specimen : specimens.entrySet()) {
            for (String request : specimen.getValue()) {
                for (String code : codes(requireNonNull(found.get(request)))) {
                    orders.add(order(Order.ofTest(sample, code), specimen.getKey(), request, found));
                }
            }
        }
        List<Order> rivals = new ArrayList<>();
        for (Map.Entry<String, Set<String>> specimen : specimens.entrySet()) {
            ObjectNode subject = Json.child(requireNonNull(found.get(specimen.getKey())), "subject");
            for (Order order : orders) {
                boolean related =
                        specimen.getValue().isEmpty() || specimen.getKey().equals(order.specimen());
                if (related && isOtherPatient(subject, order)) {
                    // The LIMS gives this name to two patients. With an order for each, the service holds the result.
                    rivals.add(Order.ofTest(sample, requireNonNull(order.code()))
                            .specimen(specimen.getKey())
                            .patient(patient(subject, found))
                            .cancelled(order.cancelled())
                            .build());
                }
            }
        }
        orders.addAll(rivals);
        return orders;
    }

    private boolean isOtherPatient(JsonNode subject, Order order) throws IOException {
        String ordered = order.references().getOrDefault(ReferenceKeys.SUBJECT, "");
        String own = base.target(subject);
        return ordered.startsWith(PATIENT) && own.startsWith(PATIENT) && !own.equals(ordered);
    }

    private Set<String> codes(JsonNode request) throws IOException {
        JsonNode forbidden = request.path("doNotPerform");
        if (!forbidden.isMissingNode() && !forbidden.isBoolean()) {
            throw Json.garbled("doNotPerform is neither true nor false");
        }
        Set<String> codes = new LinkedHashSet<>();
        for (JsonNode coding : Json.children(Json.child(request, "code"), "coding")) {
            if (codeSystem.isEmpty() || codeSystem.equals(Json.text(coding, "system"))) {
                codes.add(Json.text(coding, "code"));
            }
        }
        codes.remove("");
        return forbidden.asBoolean(false) ? Set.of() : codes;
    }

    private Order order(Order.Builder order, String specimenKey, String requestKey, Map<String, ObjectNode> found)
            throws IOException {
        ObjectNode specimen = requireNonNull(found.get(specimenKey));
        ObjectNode request = requireNonNull(found.get(requestKey));
        String status = Json.text(request, "status");
        if (!OPEN.contains(status) && !CANCELLED.contains(status)) {
            throw Json.garbled(requestKey + " has no known status");
        }
        Map<String, String> links = new HashMap<>(Map.of(
                ReferenceKeys.BASE,
                base.toString(),
                ReferenceKeys.ORDER,
                requestKey,
                ReferenceKeys.SPECIMEN,
                specimenKey));
        ObjectNode subject = Json.child(request.has("subject") ? request : specimen, "subject");
        // A reference that starts with # means something only within its own resource.
        if (base.target(subject).matches("[^#].*")) {
            links.put(ReferenceKeys.SUBJECT, base.target(subject));
        }
        ObjectNode collection = Json.child(specimen, "collection");
        String collected = collection.has("collectedPeriod")
                ? Json.text(Json.child(collection, "collectedPeriod"), "start")
                : Json.text(collection, "collectedDateTime");
        try {
            order.collected(times.read(collected));
        } catch (DateTimeException e) {
            throw Json.garbled(
                    specimenKey + " was collected at " + QuantException.quote(collected) + ", which is no time");
        }
        if (FhirTimes.isValid(collected)) {
            links.put(ReferenceKeys.COLLECTED, collected);
        }
        return order.number(identifier(Json.children(request, "identifier"), orderSystem, Json.text(request, "id")))
                .patient(patient(subject, found))
                .specimen(specimenKey)
                .cancelled(CANCELLED.contains(status)
                        || Json.text(specimen, "status").equals("entered-in-error"))
                .references(links)
                .build();
    }

    private @Nullable String patient(JsonNode subject, Map<String, ObjectNode> found) throws IOException {
        String target = base.target(subject);
        if (target.matches("(Group|Device|Location|Substance)/.*")) {
            return null;
        }
        List<ObjectNode> identifiers = Json.children(found.getOrDefault(target, Json.object()), "identifier");
        identifiers.add(Json.child(subject, "identifier"));
        return identifier(
                identifiers, patientSystem, target.startsWith(PATIENT) ? target.substring(PATIENT.length()) : "");
    }

    /** Returns the first identifier of a system that is still in use, or else the resource's id; null if there is neither. */
    private static @Nullable String identifier(List<ObjectNode> identifiers, String system, String id)
            throws IOException {
        String chosen = id;
        for (JsonNode identifier : identifiers) {
            if (!Json.text(identifier, "value").isBlank()
                    && !Json.text(identifier, "use").equals("old")
                    && (system.isEmpty() || system.equals(Json.text(identifier, "system")))) {
                chosen = Json.text(identifier, "value");
                break;
            }
        }
        if (chosen.chars().anyMatch(Character::isISOControl)) {
            throw Json.garbled("the identifier " + QuantException.quote(chosen) + " has a control character");
        }
        return chosen.isEmpty() ? null : chosen;
    }
}
