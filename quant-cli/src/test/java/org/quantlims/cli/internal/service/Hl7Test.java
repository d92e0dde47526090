package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.result.Result;
import org.quantlims.cli.internal.service.Receiver.Reply;
import org.quantlims.io.internal.deliver.hl7.Hl7DeliveryFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The hl7 delivery against two receivers that are not ours. */
class Hl7Test {
    private static final String ID = "00000007-ABCDEF";
    private static final OffsetDateTime TIME = OffsetDateTime.parse("2026-03-02T10:15:00+03:00");
    private static final String AWKWARD = "Проба|1^2&3~4\\5\\X41\\ \\.br\\";

    @TempDir
    Path folder;

    private Delivery delivery(int port, Object... keys) {
        Map<String, Object> values = new HashMap<>(Map.of("host", "127.0.0.1", "port", port, "timeoutSeconds", 120));
        for (int i = 0; i < keys.length; i += 2) {
            values.put((String) keys[i], keys[i + 1]);
        }
        return new Hl7DeliveryFactory().create(Settings.of(values, folder, key -> key));
    }

    private static List<Observation> results(String sample) {
        return List.of(
                Observation.builder(sample, "cortisol", "CORT", new BigDecimal("12.40"))
                        .unit("мкг/л")
                        .technique(Result.Technique.ADDITION)
                        .uncertainty(new BigDecimal("1.10"), new BigDecimal("2"))
                        .patient("P^7")
                        .order("O-9")
                        .collected(LocalDateTime.parse("2026-03-02T08:30"))
                        .acquired(LocalDateTime.parse("2026-03-02T10:12"))
                        .build(),
                Observation.builder(sample, "aldosterone", "ALDO", new BigDecimal("5.0E-7"))
                        .qualifier(Result.Qualifier.BELOW)
                        .unit("ng/ml")
                        .standing(Observation.Standing.CORRECTED)
                        .order("O-9")
                        .build());
    }

    private static Answer send(Delivery delivery, String sample) throws IOException {
        return delivery.send(ID, delivery.prepare(ID, TIME, results(sample)));
    }

    @Test
    void hapiParsesEveryFieldAsIntended() throws Exception {
        try (Receiver receiver = new Receiver()) {
            Delivery delivery = delivery(
                    receiver.port(),
                    "sendingFacility",
                    "CHEMLAB",
                    "receivingApplication",
                    "LIS",
                    "specimen",
                    "SER",
                    "panel",
                    "STEROID");
            assertThat(send(delivery, "S26-0042").kind()).isEqualTo(Answer.Kind.ACCEPTED);

            Receiver.Got got = receiver.got.get(0);
            assertThat(Stream.of("3", "4", "5", "7", "9-1", "9-2", "9-3", "10", "11", "12", "18")
                            .map(n -> got.field("/MSH-" + n)))
                    .containsExactly(
                            "QUANT",
                            "CHEMLAB",
                            "LIS",
                            "20260302101500+0300",
                            "ORU",
                            "R01",
                            "ORU_R01",
                            ID,
                            "P",
                            "2.5.1",
                            "UNICODE UTF-8");
            assertThat(Stream.of("OBR-3", "OBR-4", "OBR-25", "SPECIMEN/SPM-2-2", "SPECIMEN/SPM-4")
                            .map(n -> got.field("/PATIENT_RESULT/ORDER_OBSERVATION/" + n)))
                    .containsExactly("S26-0042", "STEROID", "C", "S26-0042", "SER");
            assertThat(Stream.of("2", "3-1", "3-2", "3-3", "5", "6-1", "6-3", "8", "11", "17")
                            .map(n -> got.obx(0, "OBX-" + n)))
                    .containsExactly("NM", "CORT", "cortisol", "L", "12.40", "ug/L", "UCUM", null, "F", "SA");
            assertThat(got.obx(0, "NTE-3")).isEqualTo("U = 1.10 ug/L (k=2)");
            assertThat(Stream.of("2", "5-1", "5-2", "6", "8", "11").map(n -> got.obx(1, "OBX-" + n)))
                    .containsExactly("SN", "<", "0.00000050", "ng/mL", "<", "C");
        }
    }

    @Test
    void whatIsNotKnownIsSaidToBeUnknownAndNeverGuessed() throws Exception {
        Observation.Builder result =
                Observation.builder("S1", "a", "A", BigDecimal.ONE).acquired(LocalDateTime.parse("2026-03-02T10:12"));
        try (Receiver receiver = new Receiver()) {
            Delivery plain = delivery(receiver.port());
            Delivery byInjection = delivery(receiver.port(), "collected", "acquired");
            plain.send(ID, plain.prepare(ID, TIME, List.of(result.build())));
            byInjection.send(ID, byInjection.prepare(ID, TIME, List.of(result.build())));
            byInjection.send(
                    ID,
                    byInjection.prepare(
                            ID,
                            TIME,
                            List.of(result.collected(LocalDateTime.parse("2026-03-01T00:00"))
                                    .build())));

            assertThat(receiver.got)
                    .extracting(got -> got.obr(7) + " " + got.obx(0, "OBX-14") + " " + got.obx(0, "OBX-19"))
                    .containsExactly(
                            "0000 null 20260302101200",
                            "20260302101200 20260302101200 20260302101200",
                            "20260301 20260301 20260302101200");
            assertThat(Stream.of(1, 3)
                            .map(n ->
                                    receiver.got.get(0).field("/PATIENT_RESULT/ORDER_OBSERVATION/SPECIMEN/SPM-4-" + n)))
                    .containsExactly("U", "HL70353");
            assertThat(receiver.got.get(0).raw()).doesNotContain("PID|");
        }
    }

    /** The second answer starts as HL7 does, but has what HAPI knows XML by. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "<ACK xmlns=\"urn:hl7-org:v2xml\"><MSH><MSH.1>|</MSH.1><MSH.2>^~\\&amp;</MSH.2></MSH><MSA><MSA.1>AA</MSA.1><MSA.2>"
                        + ID + "</MSA.2></MSA></ACK>",
                "MSH\r<MSH.1>|</MSH.1><MSH.2>^</MSH.2>"
            })
    void anAnswerInXmlIsRefusedUnparsed(String reply) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Thread answering = new Thread(() -> {
                try (Socket socket = server.accept()) {
                    socket.getOutputStream().write(("\013" + reply + "\034\r").getBytes(StandardCharsets.UTF_8));
                    socket.getInputStream().readAllBytes();
                } catch (IOException e) {
                    throw new AssertionError(e);
                }
            });
            answering.start();
            assertThatThrownBy(() -> send(delivery(server.getLocalPort()), "S1"))
                    .hasMessageContaining("the answer is not HL7");
            answering.join();
        }
    }

    @Test
    void qualifiersCanGoAsTextAndDelimitersStayText() throws Exception {
        try (Receiver receiver = new Receiver()) {
            send(delivery(receiver.port(), "qualifiers", "ST"), AWKWARD);
            Receiver.Got got = receiver.got.get(0);
            assertThat(got.sample()).isEqualTo(AWKWARD);
            assertThat(got.raw()).contains("|Проба\\F\\1\\S\\2\\T\\3\\R\\4\\E\\5\\E\\X41\\E\\ \\E\\.br\\E\\|");
            assertThat(List.of(got.obx(1, "OBX-2"), got.obx(1, "OBX-5"))).containsExactly("ST", "<0.00000050");
        }
    }

    @ParameterizedTest
    @CsvSource({"AE, REFUSED, unknown order", "AR, DEFERRED, database down"})
    void anErrorAndARejectionAreToldApart(Reply reply, Answer.Kind kind, String words) throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.replies = message -> reply;
            Answer answer = send(delivery(receiver.port()), "S1");
            assertThat(answer.kind()).isEqualTo(kind);
            assertThat(answer.text()).contains("MSA|" + reply + "|" + ID, words);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SILENCE, 1, no answer within 1.0 s",
        "HANG_UP, 120, closed before an answer",
        "WRONG_ID, 120, does not name the control id"
    })
    void anythingButItsOwnAcknowledgementIsNoAnswer(Reply reply, int timeout, String words) throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.replies = message -> reply;
            assertThatThrownBy(() -> send(delivery(receiver.port(), "timeoutSeconds", timeout), "S1"))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(words);
        }
    }

    @Test
    void aUnitWithoutUcumCodeIsHeldUntilItIsGivenOne() {
        Observation odd = Observation.builder("S1", "a", "A", BigDecimal.ONE)
                .unit("ng/mg creat")
                .build();
        assertThat(delivery(1).objection(odd)).contains("UCUM");
        Delivery told = delivery(1, "ucum", Map.of("ng/mg creat", "ng/mg{creat}"));
        assertThat(told.objection(odd)).isNull();
        assertThat(new String(told.prepare(ID, TIME, List.of(odd)), StandardCharsets.UTF_8))
                .contains("|ng/mg{creat}^^UCUM|");
    }

    @Test
    void tlsVerifiesTheReceiverAndCanShowACertificate() throws Exception {
        SSLContext context = Certificates.make(folder, "ip:127.0.0.1");
        try (Receiver receiver = new Receiver(context, true)) {
            Delivery mutual = delivery(
                    receiver.port(),
                    "tls",
                    true,
                    "trust",
                    "trust.pem",
                    "keyStore",
                    "keys.p12",
                    "keyStorePasswordFile",
                    "password");
            assertThat(send(mutual, "S1").kind()).isEqualTo(Answer.Kind.ACCEPTED);

            Answer untrusted = send(delivery(receiver.port(), "tls", true), "S2");
            assertThat(untrusted.kind()).isEqualTo(Answer.Kind.UNREACHABLE);
            assertThat(receiver.got).extracting(Receiver.Got::sample).containsExactly("S1");
        }
    }

    @Test
    void tlsRefusesACertificateForAnotherHost() throws Exception {
        try (Receiver receiver = new Receiver(Certificates.make(folder, "dns:other.invalid"), false)) {
            Answer answer = send(delivery(receiver.port(), "tls", true, "trust", "trust.pem"), "S1");
            assertThat(answer.kind()).isEqualTo(Answer.Kind.UNREACHABLE);
            assertThat(answer.text()).contains("subject alternative");
            assertThat(receiver.got).isEmpty();
        }
    }

    @Test
    void pythonsReceiverReadsTheSameFields() throws Exception {
        String python = "/usr/bin/python3";
        boolean installed = Files.isExecutable(Path.of(python))
                && new ProcessBuilder(python, "-c", "import hl7.mllp").start().waitFor() == 0;
        assumeTrue(installed || System.getenv("QUANT_CI") != null, "python3-hl7 is not installed");
        assertThat(installed).as("python3-hl7 is installed").isTrue();
        Path script = Path.of(getClass().getResource("receiver.py").toURI());
        Process receiver = new ProcessBuilder(python, script.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader lines = receiver.inputReader(StandardCharsets.UTF_8)) {
            assertThat(send(delivery(Integer.parseInt(lines.readLine())), AWKWARD)
                            .kind())
                    .isEqualTo(Answer.Kind.ACCEPTED);
            JsonNode fields = JsonMapper.shared().readTree(lines.readLine());
            assertThat(fields.valueStream().map(JsonNode::asString))
                    .containsExactly(
                            ID,
                            AWKWARD,
                            "NM",
                            "CORT",
                            "12.40",
                            "ug/L",
                            "F",
                            "SN",
                            "<",
                            "0.00000050",
                            "C",
                            "P^7",
                            "O-9",
                            "20260302083000",
                            "C",
                            "20260302083000",
                            "20260302101200",
                            "U",
                            "HL70353");
        } finally {
            receiver.destroyForcibly();
        }
    }
}
