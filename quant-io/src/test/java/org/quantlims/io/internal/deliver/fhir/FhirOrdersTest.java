package org.quantlims.io.internal.deliver.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.quantlims.io.internal.deliver.fhir.MockServer.json;
import static org.quantlims.io.internal.deliver.fhir.MockServer.page;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.order.Order;
import org.quantlims.api.order.OrderSource;
import tools.jackson.databind.node.ObjectNode;

class FhirOrdersTest {
    private static final String OF_S1 = "'specimen':[{'reference':'Specimen/s1'}],";

    private final MockServer server = new MockServer();

    @BeforeEach
    void orderOneTest() {
        server.put(
                "Patient/p1",
                "'identifier':[{'use':'old','value':'X'},{'value':'MRN1'},{'system':'urn:nhs','value':'N1'}]");
        specimen("s1", "urn:acc", "S1", "p1");
        order("o1", "active", OF_S1 + "'identifier':[{'value':'O-1'}],", "CORT");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void anOrderHasItsNumberPatientTimeAndReferences() throws IOException {
        collected("2026-03-02T07:30:00Z");

        Order order = fetch().get(0);

        assertThat(order)
                .extracting(
                        Order::sample, Order::code, Order::number, Order::patient, Order::collected, Order::cancelled)
                .containsExactly("S1", "CORT", "O-1", "MRN1", LocalDateTime.parse("2026-03-02T08:30"), false);
        assertThat(order.references())
                .isEqualTo(Map.of(
                        "fhir.base", server.url(),
                        "fhir.order", "ServiceRequest/o1",
                        "fhir.specimen", "Specimen/s1",
                        "fhir.subject", "Patient/p1",
                        "fhir.collected", "2026-03-02T07:30:00Z"));
        assertThat(server.requests).hasSize(2).allSatisfy(request -> {
            assertThat(request.path()).endsWith("/_search");
            assertThat(request.header("Cache-Control")).isEqualTo("no-cache");
            assertThat(request.body()).doesNotContain("status");
        });
    }

    @Test
    void identifiersArePickedByTheirSystemAndFallBackOnIds() throws IOException {
        assertThat(fetch("patientSystem", "urn:nhs", "orderSystem", "urn:none"))
                .extracting(Order::patient, Order::number)
                .containsExactly(tuple("N1", "o1"));
        server.resources.remove("Patient/p1");
        assertThat(fetch()).extracting(Order::patient).containsExactly("p1");
    }

    @ParameterizedTest
    @CsvSource({"2026-03-02, 2026-03-02T00:00, true", "2026-03, , true", "2026-03-02T08:30:00, 2026-03-02T08:30, false"
    })
    void aTimeMayLackItsHourOrItsOffset(String given, @Nullable LocalDateTime local, boolean passedOn)
            throws IOException {
        collected(given);

        Order order = fetch().get(0);

        assertThat(order.collected()).isEqualTo(local);
        assertThat(order.references().containsValue(given)).isEqualTo(passedOn);
    }

    @ParameterizedTest
    @CsvSource({"draft, false", "on-hold, false", "completed, false", "revoked, true", "entered-in-error, true"})
    void ordersOfEveryStatusAreFetched(String status, boolean cancelled) throws IOException {
        order("o1", status, OF_S1, "CORT");

        assertThat(fetch()).extracting(Order::cancelled).containsExactly(cancelled);
    }

    @Test
    void anyCodingMayMatchAndNoCodeOrdersNothing() throws IOException {
        server.edit(
                "ServiceRequest/o1",
                order -> order.withArray("/code/coding")
                        .add(json("{'system':'http://loinc.org','code':'2143-6'}"))
                        .add(json("{'system':'urn:local','code':'CORT'}")));
        order("o2", "active", OF_S1, "ALDO");
        server.edit("ServiceRequest/o2", order -> order.remove("code"));
        order("o3", "active", OF_S1 + "'doNotPerform':true,", "DHEA");

        assertThat(fetch()).extracting(Order::code).containsExactly("CORT", "2143-6");
        assertThat(fetch("codeSystem", "http://loinc.org"))
                .extracting(Order::code)
                .containsExactly("2143-6");
    }

    @Test
    void onlyTheExactAccessionCounts() throws IOException {
        specimen("s2", "urn:other", "S1", "p2");
        specimen("s3", "urn:acc", "s1", "p2");
        order("o2", "active", "'specimen':[{'reference':'Specimen/s2'},{'reference':'Specimen/s3'}],", "ALDO");

        assertThat(fetch("accessionSystem", "urn:acc")).extracting(Order::code).containsExactly("CORT");
        assertThat(fetch())
                .extracting(Order::specimen)
                .contains("Specimen/s1", "Specimen/s2")
                .doesNotContain("Specimen/s3");
    }

    @Test
    void theNameMayBeInTheSpecimensIdentifier() throws IOException {
        server.put("Specimen/s1", "'identifier':[{'value':'tube'},{'value':'S1'}]");

        assertThat(fetch()).isEmpty();
        assertThat(fetch("specimenBy", "identifier")).hasSize(1);
        assertThat(server.requests.get(1).body()).startsWith("identifier=S1&");
    }

    @Test
    void anOrderMayBeLinkedOnlyByItsSpecimen() throws IOException {
        order("o2", "active", "", "ALDO");
        server.edit(
                "Specimen/s1",
                specimen -> specimen.putArray("request")
                        .add(json("{'reference':'" + server.url() + "/ServiceRequest/o2/_history/1'}"))
                        .add(json("{'reference':'ServiceRequest/deleted'}")));
        server.handler = request -> {
            if (request.body().startsWith("specimen=")) {
                request.reply(200, page(List.of(server.get("ServiceRequest/o1"))));
            } else {
                server.answer(request);
            }
        };

        assertThat(fetch()).extracting(Order::code).containsExactly("CORT", "ALDO");
        assertThat(server.requests.get(2).body()).startsWith("_id=o2%2Cdeleted&");
    }

    @ParameterizedTest
    @ValueSource(strings = {"s1", "twin"})
    void aNameThatTwoPatientsHaveGivesRivalOrders(String specimen) throws IOException {
        specimen(specimen, "urn:acc", "S1", "p2");

        assertThat(fetch())
                .extracting(Order::code, Order::patient)
                .containsExactly(tuple("CORT", "MRN1"), tuple("CORT", "p2"));
    }

    @Test
    void namesAreEscapedAndNoneIsBlank() throws IOException {
        OrderSource source = new FhirOrders(server.settings("accessionSystem", "urn:acc"));

        assertThat(source.fetch(Set.of(" "))).isEmpty();
        assertThat(server.requests).isEmpty();
        source.fetch(Set.of("A,B|1$\\ &П"));
        assertThat(server.requests.get(0).body())
                .startsWith("accession=urn%3Aacc%7CA%5C%2CB%5C%7C1%5C%24%5C%5C%20%26%D0%9F&");
    }

    @Test
    void aLargeBatchTakesFewRequests() throws IOException {
        Set<String> names = IntStream.rangeClosed(1, 250).mapToObj(i -> "S" + i).collect(Collectors.toSet());

        assertThat(new FhirOrders(server.settings()).fetch(names)).hasSize(1);
        assertThat(server.requests).hasSize(4);
        assertThat(server.requests.subList(0, 3))
                .flatMap(request ->
                        List.of(request.body().replaceAll("^accession=|&.*", "").split("%2C", -1)))
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void everyPageIsReadAndAForgottenSearchStartsAgain(int forgotten) throws IOException {
        paged(server.url() + "?page=a|2", forgotten);

        assertThat(fetch()).extracting(Order::code).containsExactly("CORT", "ALDO");
    }

    @Test
    void aSearchThatIsAlwaysForgottenFails() {
        paged(server.url() + "?page=2", 3);

        assertThatThrownBy(this::fetch).isInstanceOf(IOException.class).hasMessageContaining("410");
    }

    @ParameterizedTest
    @ValueSource(strings = {"OTHER", "BASE2", "BASE/../admin", "BASE/%2E%2E/admin", "/admin", "file:///fhir", "a b"})
    void aLinkOutOfTheBaseIsNotFollowed(String link) {
        try (MockServer other = new MockServer()) {
            paged(link.replace("OTHER", other.url()).replace("BASE", server.url()) + "?page=2", 0);

            assertThatThrownBy(this::fetch).isInstanceOf(IOException.class).hasMessageContaining("is not under");
            assertThat(server.requests).hasSize(2);
            assertThat(other.requests).isEmpty();
        }
    }

    @Test
    void endlessPagesFail() {
        server.handler = request -> request.reply(200, linked(page(List.of()), server.url() + "?page=2"));

        assertThatThrownBy(() -> fetch("maxPages", 4)).hasMessageContaining("more than 4 pages");
        assertThat(server.requests).hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<html>",
                "null",
                "{}",
                "{BUNDLE",
                "{BUNDLE}{}",
                "{BUNDLE,'total':1}",
                "{BUNDLE,'entry':{}}",
                "{BUNDLE,'entry':[{}]}",
                "{BUNDLE,'entry':[],'entry':[]}",
                "{BUNDLE,'link':[{'relation':'next'}]}",
                "{BUNDLE,'entry':[{'resource':{'resourceType':'OperationOutcome','issue':[{'code':'incomplete'}]}}]}"
            })
    void aGarbledOrIncompleteAnswerIsNoEmptyOne(String answer) {
        String text = answer.replace("BUNDLE", "'resourceType':'Bundle','type':'searchset'")
                .replace('\'', '"');
        server.handler = request -> request.reply(200, text);

        assertThatThrownBy(this::fetch).isInstanceOf(IOException.class).hasMessageContaining("cannot be used");
    }

    @Test
    void anOrderThatCannotBeReadIsNamed() {
        collected("2026-02-30");
        assertThatThrownBy(this::fetch).hasMessageContaining("Specimen/s1 was collected at \"2026-02-30\"");
        order("o1", "revokd", OF_S1, "CORT");
        assertThatThrownBy(this::fetch).hasMessageContaining("ServiceRequest/o1 has no known status");
    }

    /** Puts a second order on a second page, which is gone the first few times. */
    private void paged(String next, int forgotten) {
        order("o2", "active", OF_S1, "ALDO");
        AtomicInteger asked = new AtomicInteger();
        server.handler = request -> {
            if (request.path().contains("page=")) {
                request.reply(
                        asked.incrementAndGet() > forgotten ? 200 : 410,
                        page(List.of(server.get("ServiceRequest/o2"))).put("total", 2));
            } else if (request.path().contains("ServiceRequest")) {
                request.reply(200, linked(page(List.of(server.get("ServiceRequest/o1"))), next));
            } else {
                server.answer(request);
            }
        };
    }

    private static ObjectNode linked(ObjectNode page, String next) {
        page.putArray("link").addObject().put("relation", "next").put("url", next);
        return page;
    }

    private void collected(String time) {
        server.edit("Specimen/s1", specimen -> specimen.putObject("collection").put("collectedDateTime", time));
    }

    private void specimen(String id, String system, String name, String patient) {
        server.put(
                "Specimen/" + id,
                "'accessionIdentifier':{'system':'" + system + "','value':'" + name + "'},"
                        + "'subject':{'reference':'Patient/" + patient + "'}");
    }

    private void order(String id, String status, String more, String code) {
        server.put(
                "ServiceRequest/" + id,
                more + "'status':'" + status + "','subject':{'reference':'Patient/p1'}," + "'code':{'coding':[{'code':'"
                        + code + "'}]}");
    }

    private List<Order> fetch(Object... settings) throws IOException {
        return new FhirOrdersFactory().create(server.settings(settings)).fetch(Set.of("S1"));
    }
}
