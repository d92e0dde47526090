package org.quantlims.io.internal.deliver.fhir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.deliver.fhir.MockServer.json;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Observation.Standing;
import org.quantlims.api.result.Result;
import tools.jackson.databind.node.ObjectNode;

class FhirDeliveryTest {
    private static final String CORT = "Observation/1";
    private static final String ALDO = "Observation/2";
    private static final String REPORT = "DiagnosticReport/3";

    private final MockServer server = new MockServer();
    private final Delivery delivery =
            new FhirDeliveryFactory().create(server.settings("codeSystem", "http://loinc.org"));

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void storesAValueABoundAndTheirReport() throws IOException {
        Answer answer = send(
                cortisol()
                        .interval(new BigDecimal("11.30"), new BigDecimal("13.50"))
                        .confidence(new BigDecimal("95"))
                        .uncertainty(new BigDecimal("1.10"), new BigDecimal("2")),
                bound().interval(BigDecimal.ZERO, BigDecimal.ONE));

        assertThat(answer.kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(server.requests.get(2).body())
                .contains("\"value\":12.40,", "\"value\":0.00000050,")
                .contains("\"ifNoneExist\":\"identifier=urn%3Aquant%3Aresult%7CS1.CORT\"");
        assertThat(server.get(CORT)).isEqualTo(json("""
                {'resourceType':'Observation','id':'1','meta':{'versionId':'1'},'status':'final',
                 'identifier':[{'system':'urn:quant:result','value':'S1.CORT'}],
                 'category':[{'coding':[
                  {'system':'http://terminology.hl7.org/CodeSystem/observation-category','code':'laboratory'}]}],
                 'code':{'text':'steroid','coding':[{'system':'http://loinc.org','code':'CORT'}]},
                 'basedOn':[{'reference':'ServiceRequest/CORT'}],'subject':{'reference':'Patient/p1'},
                 'specimen':{'reference':'Specimen/s1'},
                 'effectiveDateTime':'2026-03-02T07:30:00Z','issued':'2026-03-02T10:15:00+01:00',
                 'note':[{'authorString':'Quant','text':'U = 1.10 µg/L (k=2)'},
                  {'authorString':'Quant','text':'Interval 11.30 to 13.50 µg/L'}],
                 'valueQuantity':{'value':12.40,UNIT,'extension':[
                  {'url':'http://hl7.org/fhir/StructureDefinition/iso21090-uncertainty','valueDecimal':0.55},
                  {'url':'http://hl7.org/fhir/StructureDefinition/quantity-confidenceInterval','extension':[
                   {'url':'confidence','valueDecimal':95},
                   {'url':'interval','valueRange':{'low':{'value':11.30,UNIT},'high':{'value':13.50,UNIT}}}]}]}}
                """.replace(
                        "UNIT", "'unit':'µg/L','system':'http://unitsofmeasure.org','code':'ug/L'")));
        assertThat(text(ALDO, "/valueQuantity/comparator")).isEqualTo("<");
        assertThat(server.get(ALDO).findValue("extension")).isNull();
        assertThat(text(REPORT, "/status")).isEqualTo("final");
        assertThat(listed()).containsExactly(CORT, ALDO);
        assertThat(server.get(REPORT).path("basedOn").findValuesAsString("reference"))
                .containsExactly("ServiceRequest/CORT", "ServiceRequest/ALDO");
    }

    @Test
    void anotherServersReferencesAreNotUsed() throws IOException {
        send(cortisol()
                .references(
                        Map.of(ReferenceKeys.BASE, "https://other.example/fhir", ReferenceKeys.SUBJECT, "Patient/p1")));

        assertThat(server.get(CORT).findValue("reference")).isNull();
        assertThat(text(CORT, "/subject/identifier/value")).isEqualTo("MRN1");
        assertThat(text(CORT, "/basedOn/0/identifier/value")).isEqualTo("O-CORT");
        assertThat(text(CORT, "/specimen/identifier/value")).isEqualTo("S1");
        assertThat(text(CORT, "/effectiveDateTime")).isEqualTo("2026-03-02T08:30:00+01:00");
    }

    @Test
    void noTwoSamplesAndCodesShareAnIdentifier() throws IOException {
        for (String pair : List.of("a.b c", "a b.c", "a b~2Ec", "П,|$\\ c")) {
            String[] parts = pair.split(" ", -1);
            send(Observation.builder(parts[0], "steroid", parts[1], BigDecimal.ONE));
        }
        assertThat(server.all("Observation"))
                .map(result -> result.at("/identifier/0/value").asString())
                .containsExactly("a.b.c", "a.b~2Ec", "a.b~7E2Ec", "П~2C~7C~24~5C.c");
    }

    @Test
    void aLostAnswerMakesNoSecondCopy() throws IOException {
        Observation.Builder[][] messages = {{cortisol(), bound()}, {correction(), bound().repeated(true)}};
        for (Observation.Builder[] message : messages) {
            onTransaction(server::apply);
            assertThatThrownBy(() -> send(message)).isInstanceOf(IOException.class);
            assertThat(send(message).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        }
        assertThat(server.transactions()).isEqualTo(2);
        assertThat(server.resources).containsOnlyKeys(CORT, ALDO, REPORT);
    }

    @Test
    void aCorrectionKeepsWhatPeopleAdded() throws IOException {
        send(cortisol().interval(BigDecimal.ONE, BigDecimal.TEN), bound());
        server.edit(CORT, result -> {
            result.withArrayProperty("note").addObject().put("text", "phoned");
            result.set("text", json("{'status':'generated','div':'12.40'}"));
        });
        server.edit(
                REPORT,
                report -> report.put("conclusion", "normal")
                        .withArrayProperty("result")
                        .add(json("{'reference':'Observation/theirs'}")));

        send(correction(), bound().repeated(true));

        assertThat(text(CORT, "/status")).isEqualTo("corrected");
        assertThat(text(CORT, "/valueQuantity/value")).isEqualTo("13");
        assertThat(server.get(CORT).path("note").findValuesAsString("text")).containsExactly("phoned");
        assertThat(server.get(CORT).has("text")).isFalse();
        assertThat(server.version(ALDO)).isEqualTo(1);
        assertThat(text(REPORT, "/status")).isEqualTo("corrected");
        assertThat(text(REPORT, "/conclusion")).isEqualTo("normal");
        assertThat(listed()).containsExactly(CORT, ALDO, "Observation/theirs");
    }

    @Test
    void aSecondCorrectionMayChangeOnlyTheInterval() throws IOException {
        send(cortisol(), bound());
        send(correction());
        send(correction().sentBefore(List.of(correction().build())).interval(BigDecimal.ONE, new BigDecimal("20")));

        assertThat(text(CORT, "/note/0/text")).isEqualTo("Interval 1 to 20 µg/L");
    }

    @ParameterizedTest
    @CsvSource({
        "/valueQuantity, value, 12.5",
        "/valueQuantity, unit, mg/L",
        "/valueQuantity, code, mg/L",
        "/valueQuantity, comparator, >",
        "'', status, amended",
        "'', status, entered-in-error",
        "/subject, reference, Patient/p2"
    })
    void aPersonsChangeIsNeverOverwritten(String parent, String name, String value) throws IOException {
        send(cortisol());
        server.edit(CORT, result -> {
            ObjectNode node = (ObjectNode) result.at(parent);
            node.set(
                    name,
                    json(name.equals("value") ? "{'v':" + value + "}" : "{'v':'" + value + "'}")
                            .get("v"));
        });

        assertThat(send(correction(), bound()).conflicts()).containsExactly(new Answer.Conflict("S1", "CORT"));
        assertThat(server.transactions()).isEqualTo(1);
    }

    @Test
    void twoResultsWithOneIdentifierAreAConflict() throws IOException {
        send(cortisol());
        server.resources.put("Observation/twin", server.get(CORT).deepCopy().put("id", "twin"));

        assertThat(send(correction()).conflicts()).hasSize(1);
    }

    @Test
    void aReportThatAPersonCancelledHoldsACorrectionButNoWithdrawal() throws IOException {
        send(cortisol(), bound());
        server.edit(REPORT, report -> report.put("status", "cancelled"));

        assertThat(send(correction(), bound().repeated(true)).conflicts())
                .containsExactly(new Answer.Conflict("S1", "CORT"));
        assertThat(send(withdrawal(cortisol())).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(text(CORT, "/status")).isEqualTo("entered-in-error");
        assertThat(text(REPORT, "/status")).isEqualTo("cancelled");
    }

    @Test
    void aRepeatedResultIsLeftAsThePersonLeftIt() throws IOException {
        send(cortisol(), bound());
        server.edit(ALDO, result -> result.withObjectProperty("valueQuantity").put("value", 9));
        server.resources.remove(CORT);
        server.edit(REPORT, report -> report.withArrayProperty("result").remove(0));

        Answer answer = send(cortisol().repeated(true), bound().repeated(true), result("DHEA", "2"));

        assertThat(answer.kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(server.resources).containsOnlyKeys(ALDO, REPORT, "Observation/4");
        assertThat(text(ALDO, "/valueQuantity/value")).isEqualTo("9");
        assertThat(listed()).containsExactly(ALDO, "Observation/4");
    }

    @Test
    void aRepeatedResultThatWasMovedToAnotherPatientIsNotListedAgain() throws IOException {
        send(cortisol(), bound());
        server.edit(ALDO, result -> result.putObject("subject").put("reference", "Patient/p2"));
        server.edit(REPORT, report -> report.withArrayProperty("result").remove(1));

        send(correction(), bound().repeated(true));

        assertThat(listed()).containsExactly(CORT);
    }

    @Test
    void aPartialReportBecomesFinalWithNoNewResult() throws IOException {
        send(cortisol().partial(true), bound().partial(true));
        assertThat(text(REPORT, "/status")).isEqualTo("partial");

        send(cortisol().repeated(true), bound().repeated(true));
        assertThat(text(REPORT, "/status")).isEqualTo("final");
        assertThat(server.version(CORT)).isEqualTo(1);
    }

    @Test
    void aReportThatWasPartialDuringACorrectionEndsAsCorrected() throws IOException {
        send(cortisol(), bound());
        send(correction().partial(true), bound().repeated(true).partial(true));
        assertThat(text(REPORT, "/status")).isEqualTo("partial");

        send(correction().standing(Standing.FINAL).repeated(true), bound().repeated(true));

        assertThat(List.of(text(CORT, "/status"), text(REPORT, "/status"))).containsOnly("corrected");
    }

    @Test
    void aPreliminaryResultBecomesFinal() throws IOException {
        Observation.Builder early = cortisol().standing(Standing.PRELIMINARY);
        send(early, bound());
        assertThat(List.of(text(CORT, "/status"), text(REPORT, "/status"))).containsOnly("preliminary");

        send(cortisol().sentBefore(List.of(early.build())), bound().repeated(true));
        assertThat(List.of(text(CORT, "/status"), text(REPORT, "/status"))).containsOnly("final");
    }

    @Test
    void afterAWithdrawalTheSampleMayBeAnotherPatients() throws IOException {
        send(cortisol(), bound());
        server.edit(CORT, result -> result.putArray("note").addObject().put("text", "about the first patient"));
        send(withdrawal(cortisol()), bound().repeated(true));
        assertThat(text(CORT, "/status")).isEqualTo("entered-in-error");
        assertThat(listed()).containsExactly(ALDO);
        send(withdrawal(bound()));
        assertThat(text(REPORT, "/status")).isEqualTo("entered-in-error");

        send(cortisol()
                .references(Map.of())
                .patient("MRN2")
                .sentBefore(List.of(withdrawal(cortisol()).build())));

        for (String key : List.of(CORT, REPORT)) {
            assertThat(text(key, "/status")).isEqualTo("final");
            assertThat(server.get(key).path("subject")).isEqualTo(json("{'identifier':{'value':'MRN2'}}"));
            assertThat(server.get(key).toString()).doesNotContain("first patient", "ServiceRequest", "Specimen/");
        }
        assertThat(listed()).containsExactly(CORT);
    }

    @Test
    void aWithdrawalOfWhatNeverArrivedStoresNothing() throws IOException {
        assertThat(send(withdrawal(cortisol())).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(server.transactions()).isZero();
    }

    @Test
    void aNoteThatIsAddedDuringTheTryIsKept() throws IOException {
        send(cortisol(), bound());
        onTransaction(request -> {
            server.edit(CORT, result -> result.putArray("note").addObject().put("text", "just now"));
            server.handler = server::answer;
            server.answer(request);
        });

        assertThat(send(correction()).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(server.transactions()).isEqualTo(3);
        assertThat(text(CORT, "/note/0/text")).isEqualTo("just now");
        assertThat(text(CORT, "/status")).isEqualTo("corrected");
    }

    @ParameterizedTest
    @CsvSource({
        "400, REFUSED, 1", "422, REFUSED, 1", "409, DEFERRED, 3", "412, DEFERRED, 3",
        "401, UNREACHABLE, 1", "403, UNREACHABLE, 1", "429, UNREACHABLE, 1", "307, UNREACHABLE, 1"
    })
    void onlyAFaultInTheMessageRefusesIt(int status, Answer.Kind kind, int tries) throws IOException {
        onTransaction(request -> request.reply(status, json("{'issue':[{'diagnostics':'its own\\nwords'}]}")));

        Answer answer = send(cortisol());

        assertThat(answer.kind()).isEqualTo(kind);
        assertThat(answer.text()).contains(status + " (its own words)");
        assertThat(server.transactions()).isEqualTo(tries);
    }

    @ParameterizedTest
    @ValueSource(ints = {202, 404, 500, 503, 504})
    void afterOtherStatusesTheResultMayHaveArrived(int status) {
        onTransaction(request -> request.reply(status, ""));

        assertThatThrownBy(() -> send(cortisol()))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("answered " + status);
    }

    @ParameterizedTest
    @CsvSource({"201 Created, 200 OK", "201 Created, 400 Bad Request", "comparator, dropped", "entry, lost"})
    void aSuccessThatDidNotStoreOurValueIsNotAccepted(String from, String to) {
        onTransaction(request ->
                request.reply(200, String.valueOf(server.apply(request)).replace(from, to)));

        assertThatThrownBy(() -> send(bound())).isInstanceOf(IOException.class);
    }

    @Test
    void nothingIsUpdatedWithoutItsVersion() throws IOException {
        send(cortisol());
        server.get(CORT).remove("meta");

        assertThatThrownBy(() -> send(correction())).hasMessageContaining("Observation/1 has no version");
        assertThat(server.transactions()).isEqualTo(1);
    }

    @Test
    void aDeadServerIsUnreachable() throws IOException {
        server.close();

        assertThat(send(cortisol()).kind()).isEqualTo(Answer.Kind.UNREACHABLE);
    }

    @Test
    void aUnitNeedsItsCode() {
        Observation odd = cortisol().unit("ppt").build();

        assertThat(delivery.objection(odd)).contains("UCUM");
        assertThat(new FhirDelivery(server.settings("ucum", Map.of("ppt", "[pptr]"))).objection(odd))
                .isNull();
    }

    private void onTransaction(MockServer.Handler handler) {
        server.handler =
                request -> (request.isTransaction() ? handler : (MockServer.Handler) server::answer).handle(request);
    }

    private Answer send(Observation.Builder... results) throws IOException {
        List<Observation> built =
                Stream.of(results).map(Observation.Builder::build).toList();
        return delivery.send("Q-1", delivery.prepare("Q-1", OffsetDateTime.parse("2026-03-02T10:15+01:00"), built));
    }

    private Observation.Builder result(String code, String number) {
        return Observation.builder("S1", "steroid", code, new BigDecimal(number))
                .unit("µg/L")
                .patient("MRN1")
                .order("O-" + code)
                .collected(LocalDateTime.parse("2026-03-02T08:30"))
                .references(Map.of(
                        ReferenceKeys.BASE, server.url(),
                        ReferenceKeys.ORDER, "ServiceRequest/" + code,
                        ReferenceKeys.SPECIMEN, "Specimen/s1",
                        ReferenceKeys.SUBJECT, "Patient/p1",
                        ReferenceKeys.COLLECTED, "2026-03-02T07:30:00Z"));
    }

    private Observation.Builder cortisol() {
        return result("CORT", "12.40");
    }

    private Observation.Builder bound() {
        return result("ALDO", "0.00000050").qualifier(Result.Qualifier.BELOW);
    }

    private Observation.Builder correction() {
        return result("CORT", "13")
                .standing(Standing.CORRECTED)
                .sentBefore(List.of(cortisol().build()));
    }

    private static Observation.Builder withdrawal(Observation.Builder sent) {
        return sent.sentBefore(List.of(sent.build())).withdrawn(true);
    }

    private String text(String key, String pointer) {
        return server.get(key).at(pointer).asString();
    }

    private List<String> listed() {
        return server.get(REPORT).path("result").findValuesAsString("reference");
    }
}
