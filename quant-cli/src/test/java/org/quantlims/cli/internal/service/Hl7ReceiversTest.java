package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.model.DataTypeException;
import ca.uhn.hl7v2.model.v251.message.ORU_R01;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.hl7.Hl7DeliveryFactory;

/** Orders, times, character sets and controls, as HAPI's server reads them. */
class Hl7ReceiversTest {
    private static final String ID = "00000007-ABCDEF";
    private static final OffsetDateTime TIME = OffsetDateTime.parse("2026-03-02T10:15:00+03:00");
    private static final LocalDateTime MORNING = LocalDateTime.parse("2026-03-02T08:30");

    private static Delivery delivery(int port, String... keys) {
        Map<String, Object> values = new HashMap<>(Map.of("host", "127.0.0.1", "port", port, "timeoutSeconds", 120));
        for (int i = 0; i < keys.length; i += 2) {
            values.put(keys[i], keys[i + 1]);
        }
        return new Hl7DeliveryFactory().create(Settings.of(values, Path.of(""), key -> key));
    }

    private static Observation.Builder result(String sample, String code) {
        return Observation.builder(sample, "cortisol", code, BigDecimal.TEN);
    }

    private static Receiver.Got send(Receiver receiver, List<Observation.Builder> results, String... keys)
            throws IOException {
        Delivery delivery = delivery(receiver.port(), keys);
        List<Observation> all = results.stream().map(Observation.Builder::build).toList();
        assertThat(all).allMatch(one -> delivery.objection(one) == null);
        assertThat(delivery.split(all)).hasSize(1);
        assertThat(delivery.send(ID, delivery.prepare(ID, TIME, all)).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        return receiver.got.get(receiver.got.size() - 1);
    }

    private static Date obr7(Receiver.Got got) throws HL7Exception {
        return ((ORU_R01) got.parsed())
                .getPATIENT_RESULT()
                .getORDER_OBSERVATION()
                .getOBR()
                .getObservationDateTime()
                .getTime()
                .getValueAsDate();
    }

    private static Stream<String> order(Receiver.Got got, int index, String... fields) {
        return Stream.of(fields).map(field -> got.field("/PATIENT_RESULT/ORDER_OBSERVATION(" + index + ")/" + field));
    }

    @Test
    void theDefaultsKeepTheBytesOfAMessageWithOneOrder() {
        List<Observation> results = List.of(
                result("Пр-45", "CORT")
                        .patient("P1")
                        .order("O1")
                        .acquired(MORNING)
                        .build(),
                result("Пр-45", "ALDO").patient("P1").order("O1").build());

        assertThat(new String(delivery(1).prepare(ID, TIME, results), StandardCharsets.UTF_8))
                .isEqualTo("""
                        MSH|^~\\&|QUANT||||20260302101500+0300||ORU^R01^ORU_R01|00000007-ABCDEF|P|2.5.1||||||UNICODE UTF-8
                        PID|1||P1||^^^^^^U
                        OBR|1|O1|Пр-45|QUANT^^L|||0000|||||||||||||||20260302101500+0300|||F
                        OBX|1|NM|CORT^cortisol^L||10||||||F||||||||20260302083000
                        OBX|2|NM|ALDO^cortisol^L||10||||||F
                        SPM|1|^Пр-45||U^Unknown^HL70353
                        """.replace('\n', '\r'));
    }

    @Test
    void eachOrderHasItsOwnOrcAndObr() throws Exception {
        try (Receiver receiver = new Receiver()) {
            Receiver.Got got = send(
                    receiver,
                    List.of(
                            result("S1", "CORT").order("O1").collected(MORNING),
                            result("S1", "ALDO")
                                    .order("O2")
                                    .patient("P1")
                                    .collected(MORNING.plusHours(1))
                                    .standing(Observation.Standing.CORRECTED),
                            result("S1", "DHEA").order("O1").collected(MORNING),
                            result("S1", "TEST")));

            String[] fields = {
                "ORC-1",
                "ORC-2",
                "OBR-1",
                "OBR-2",
                "OBR-3",
                "OBR-7",
                "OBR-25",
                "OBSERVATION(0)/OBX-3",
                "OBSERVATION(1)/OBX-3",
                "SPECIMEN/SPM-2-2"
            };
            assertThat(order(got, 0, fields))
                    .containsExactly("RE", "O1", "1", "O1", "S1", "20260302083000", "F", "CORT", "DHEA", "S1");
            assertThat(order(got, 1, fields))
                    .containsExactly("RE", "O2", "2", "O2", "S1", "20260302093000", "C", "ALDO", null, "S1");
            assertThat(order(got, 2, fields))
                    .containsExactly("RE", null, "3", null, "S1", "0000", "F", "TEST", null, "S1");
            assertThat(got.field("/PATIENT_RESULT/PATIENT/PID-3")).isEqualTo("P1");
        }
    }

    @Test
    void hapiReadsAnEmptyTimeOfCollectionButNotTheDefault() throws Exception {
        List<Observation.Builder> timeless = List.of(result("S1", "CORT").acquired(MORNING));
        try (Receiver receiver = new Receiver()) {
            assertThat(obr7(send(receiver, timeless, "collected", "empty"))).isNull();
            Receiver.Got byDefault = send(receiver, timeless);
            assertThatThrownBy(() -> obr7(byDefault)).isInstanceOf(DataTypeException.class);
        }
    }

    @Test
    void aRequiredTimeOfCollectionIsNotTakenFromTheInjection() {
        Delivery delivery = delivery(1, "collected", "required");

        assertThat(delivery.objection(result("S1", "CORT").acquired(MORNING).build()))
                .contains("no time of collection");
    }

    @ParameterizedTest
    @CsvSource({"2026-03-02T08:30, 2026-03-02T07:30:00Z, +0100", "2026-07-02T08:30, 2026-07-02T06:30:00Z, +0200"})
    void withAZoneHapiReadsTheRightInstant(LocalDateTime local, Instant meant, String offset) throws Exception {
        try (Receiver receiver = new Receiver()) {
            Receiver.Got got = send(
                    receiver,
                    List.of(result("S1", "CORT").collected(local).acquired(local.plusHours(2))),
                    "zone",
                    "Europe/Berlin",
                    "collected",
                    "required");

            assertThat(obr7(got).toInstant()).isEqualTo(meant);
            assertThat(got.obx(0, "OBX-14")).endsWith("083000" + offset);
            assertThat(got.obx(0, "OBX-19")).endsWith("103000" + offset);
        }
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-5, 8859/5, Пр-45", "8859/1, 8859/1, Rü-45", "utf-8, UNICODE UTF-8, Пр-ü", "ASCII, ASCII, S-45"
    })
    void hapiReadsANameInTheCharacterSetThatMsh18Gives(String key, String msh18, String name) throws Exception {
        try (Receiver receiver = new Receiver()) {
            Receiver.Got got = send(receiver, List.of(result(name, "CORT")), "charset", key);

            assertThat(List.of(got.field("/MSH-18"), got.sample())).containsExactly(msh18, name);
        }
    }

    @Test
    void whatTheCharacterSetLacksIsHeldAndNeverMangled() throws Exception {
        Delivery ascii = delivery(1, "charset", "ASCII");
        for (Observation.Builder result : List.of(
                result("Пр-45", "CORT"),
                result("S1", "Пр-45"),
                result("S1", "CORT").patient("Пр-45"),
                result("S1", "CORT").order("Пр-45"),
                result("S1", "CORT").control("Пр-45"))) {
            assertThat(ascii.objection(result.build())).isEqualTo("the character set ASCII cannot carry \"Пр-45\"");
            assertThatThrownBy(() -> ascii.prepare(ID, TIME, List.of(result.build())))
                    .hasMessageContaining("cannot carry \"Пр-45\"");
        }
        try (Receiver receiver = Receiver.ofAscii()) {
            List<Observation.Builder> named = List.of(Observation.builder("S1", "кортизол", "CORT", BigDecimal.TEN)
                    .unit("мкг/л"));

            assertThat(send(receiver, named, "charset", "ASCII").raw()).contains("|CORT^^L||10|ug/L^^UCUM|");
        }
    }

    @ParameterizedTest
    @CsvSource({"charset, UTF-16", "zone, Berlin", "controls, yes", "collected, never", "sendingFacility, Химлаб"})
    void aWrongKeyIsNamed(String key, String value) {
        assertThatThrownBy(() -> delivery(1, "charset", "ASCII", key, value))
                .hasMessageStartingWith(key)
                .hasMessageContaining(value);
    }

    @Test
    void aControlIsMarkedAndIsNobodys() throws Exception {
        assertThat(delivery(1).sendsControls()).isFalse();
        assertThat(delivery(1, "controls", "send").sendsControls()).isTrue();
        try (Receiver receiver = new Receiver()) {
            Receiver.Got got = send(
                    receiver,
                    List.of(result("QC-low/12", "CORT")
                            .control("QC-low")
                            .patient("P1")
                            .acquired(MORNING)),
                    "controls",
                    "send",
                    "collected",
                    "required");

            assertThat(order(got, 0, "OBR-3", "OBR-7", "SPECIMEN/SPM-2-2", "SPECIMEN/SPM-11-1", "SPECIMEN/SPM-11-3"))
                    .containsExactly("QC-low/12", "20260302083000", "QC-low", "Q", "HL70369");
            assertThat(got.raw()).doesNotContain("PID|");
        }
    }
}
