package org.quantlims.io.internal.deliver.fhir;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.Order;
import org.quantlims.api.order.OrderSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Finds the samples' Specimens, and then their ServiceRequests. Orders are searched for, and not included with their
 * specimens, since a server may cut a list of included resources short without saying so.
 */
final class FhirOrders implements OrderSource {
    private static final String SPECIMEN = "Specimen/";
    private static final String REQUEST = "ServiceRequest/";
    private static final String WITH_SUBJECT = "&_include=ServiceRequest:subject";

    private final FhirServer server;
    private final OrderReader reader;
    private final String accessionSystem;
    /** The search parameter that finds a specimen by a sample's name. */
    private final String parameter;

    FhirOrders(Settings settings) {
        server = new FhirServer(settings);
        reader = new OrderReader(settings, server.base());
        accessionSystem = settings.text("accessionSystem", "");
        parameter = settings.choice("specimenBy", "accession", "identifier");
    }

    @Override
    public String address() {
        return server.base().toString();
    }

    @Override
    public List<Order> fetch(Set<String> samples) throws IOException {
        // A server drops a parameter with no value, and answers with every specimen that it has.
        List<String> names =
                samples.stream().filter(name -> !name.isBlank()).sorted().toList();
        Searches searches = new Searches(server);
        Map<String, ObjectNode> found = searches.find(
                "Specimen",
                parameter,
                names.stream()
                        .map(name -> Searches.token(accessionSystem, name))
                        .toList(),
                "&_include=Specimen:subject");
        Map<String, Set<String>> specimens = specimens(names, found);
        Map<String, Set<String>> requests =
                requests(specimens.values().stream().flatMap(Set::stream).toList(), searches, found);
        List<Order> orders = new ArrayList<>();
        for (Map.Entry<String, Set<String>> sample : specimens.entrySet()) {
            Map<String, Set<String>> own = new LinkedHashMap<>();
            sample.getValue().forEach(specimen -> own.put(specimen, requests.getOrDefault(specimen, Set.of())));
            orders.addAll(reader.orders(sample.getKey(), own, found));
        }
        return orders;
    }

    /** Returns the specimens of each sample: those that have exactly its name, whatever else the server matched. */
    private Map<String, Set<String>> specimens(List<String> names, Map<String, ObjectNode> found) throws IOException {
        Map<String, Set<String>> specimens = new LinkedHashMap<>();
        names.forEach(name -> specimens.put(name, new LinkedHashSet<>()));
        for (Map.Entry<String, ObjectNode> resource : found.entrySet()) {
            if (!resource.getKey().startsWith(SPECIMEN)) {
                continue;
            }
            for (JsonNode identifier : parameter.equals("accession")
                    ? List.of(Json.child(resource.getValue(), "accessionIdentifier"))
                    : Json.children(resource.getValue(), "identifier")) {
                Set<String> ofSample = specimens.get(Json.text(identifier, "value"));
                if (ofSample != null
                        && (accessionSystem.isEmpty() || accessionSystem.equals(Json.text(identifier, "system")))) {
                    ofSample.add(resource.getKey());
                }
            }
        }
        return specimens;
    }

    /** Returns the orders of each specimen, and adds their resources to those found. Either one may name the other. */
    private Map<String, Set<String>> requests(List<String> specimens, Searches searches, Map<String, ObjectNode> found)
            throws IOException {
        Map<String, Set<String>> requests = new LinkedHashMap<>();
        specimens.forEach(specimen -> requests.put(specimen, new LinkedHashSet<>()));
        found.putAll(searches.find("ServiceRequest", "specimen", requests.keySet(), WITH_SUBJECT));
        for (Map.Entry<String, ObjectNode> resource : found.entrySet()) {
            if (resource.getKey().startsWith(REQUEST)) {
                for (JsonNode specimen : Json.children(resource.getValue(), "specimen")) {
                    Set<String> ofSpecimen = requests.get(server.base().target(specimen));
                    if (ofSpecimen != null) {
                        ofSpecimen.add(resource.getKey());
                    }
                }
            }
        }
        Set<String> lacking = new LinkedHashSet<>();
        for (Map.Entry<String, Set<String>> specimen : requests.entrySet()) {
            for (JsonNode request : Json.children(requireNonNull(found.get(specimen.getKey())), "request")) {
                String target = server.base().target(request);
                if (target.matches(REQUEST + "[^/]+")
                        && specimen.getValue().add(target)
                        && !found.containsKey(target)) {
                    lacking.add(Searches.token("", target.substring(REQUEST.length())));
                }
            }
        }
        found.putAll(searches.find("ServiceRequest", "_id", lacking, WITH_SUBJECT));
        // A specimen may still name an order that was deleted.
        requests.values().forEach(ofSpecimen -> ofSpecimen.retainAll(found.keySet()));
        return requests;
    }

    @Override
    public List<X509Certificate> certificates() {
        return server.certificates();
    }
}
