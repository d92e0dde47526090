package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.folder.FolderDeliveryFactory;

class FolderTest {
    private static final OffsetDateTime TIME = OffsetDateTime.parse("2026-03-02T10:15:00Z");

    @TempDir
    Path folder;

    private Delivery delivery(Map<String, ?> keys) {
        Map<String, Object> values = new HashMap<>(keys);
        values.put("path", "out");
        return new FolderDeliveryFactory().create(Settings.of(values, folder, key -> key));
    }

    private static Observation result(String sample, String code, String number) {
        return Observation.builder(sample, "analyte", code, new BigDecimal(number))
                .build();
    }

    @Test
    void columnsDelimiterEncodingAndMarkerFollowTheConfiguration() throws IOException {
        Site site = new Site(folder, """
                {type: folder, path: out, codes: {cortisol: CORT}, delimiter: ";", lineEnd: crlf, encoding: windows-1251,
                 marker: ".MARKER_is_finished_{name}", columns: {Проба: sample, Код: code, Знак: qualifier, Число: number}}""");
        site.drop("a.csv", Site.export("Иванов; \"1\"", 50_000, "S2", 2_000, "试样", 50_000))
                .drain();

        String name = site.files("out").get(1);
        assertThat(site.files("out")).containsExactly(".MARKER_is_finished_" + name, name);
        assertThat(Files.readString(folder.resolve("out").resolve(name), Charset.forName("windows-1251")))
                .isEqualTo("Проба;Код;Знак;Число\r\n\"Иванов; \"\"1\"\"\";CORT;;50.00\r\nS2;CORT;<;10\r\n");
        assertThat(site.outbox("list").out()).contains("windows-1251 cannot spell \"试样\"");
    }

    @Test
    void columnsThatCannotCarryAQualifierOrACorrectionHoldThem() throws IOException {
        Site site = new Site(
                folder, "{type: folder, path: out, codes: {cortisol: CORT}, columns: {A: sample, B: code, C: number}}");
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 2_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        assertThat(site.texts("out")).containsExactly("A,B,C\nS1,CORT,50.00\n");
        assertThat(site.outbox("list").out()).contains("cannot carry the qualifier of <10", "it is a correction");
    }

    @Test
    void aRetryKeepsTheNameAndAnotherFileIsNeverReplaced() throws IOException {
        Delivery delivery = delivery(Map.of());
        assertThat(delivery.send("1-A", new byte[] {1}).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(delivery.send("1-A", new byte[] {1}).kind()).isEqualTo(Answer.Kind.ACCEPTED);
        assertThat(delivery.send("1-A", new byte[] {2}).kind()).isEqualTo(Answer.Kind.REFUSED);
        assertThat(folder.resolve("out").toFile().list()).containsExactly("quant-1-A.csv");
        assertThat(folder.resolve("out/quant-1-A.csv")).hasBinaryContent(new byte[] {1});
    }

    @Test
    void senaiteFilesHaveNoEmptyCell() {
        Delivery delivery = delivery(Map.of("layout", "senaite"));
        List<Observation> results = List.of(
                result("S1", "CORT", "12.40"),
                result("S1", "ALDO", "0.210"),
                result("S2", "CORT", "8.75"),
                result("S3", "ALDO", "1E+3"),
                result("S3", "CORT", "3"));
        assertThat(delivery.split(results).stream()
                        .map(part -> new String(delivery.prepare("1-A", TIME, part), StandardCharsets.UTF_8)))
                .containsExactly(
                        "SampleID,CORT,ALDO,end\nS1,12.40,0.210,end\nS3,3,1000,end\nend\n",
                        "SampleID,CORT,end\nS2,8.75,end\nend\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"a,b;1", "a\"b;1", "end;1", "S1;-0.5", "=1+1;1"})
    void senaiteHoldsWhatItsOlderParserWouldMisread(String sample, String number) {
        assertThat(delivery(Map.of("layout", "senaite")).objection(result(sample, "CORT", number)))
                .isNotNull();
    }

    @Test
    void senaiteHoldsQualifiersAndCorrectionsEvenWhenReleased() throws IOException {
        Site site = new Site(folder, Site.SENAITE);
        site.drop("a.csv", Site.export("S1", 50_000, "S2", 2_000)).drain();
        site.drop("b.csv", Site.export("S1", 60_000)).drain();
        assertThat(site.outbox("release", "--all").exit()).isEqualTo(1);
        site.drain();
        assertThat(site.texts("senaite")).containsExactly("SampleID,CORT,end\nS1,50.00,end\nend\n");
        assertThat(site.items("held")).hasSize(2);
        assertThat(site.outbox("dismiss", "--all", "--reason", "typed in").exit())
                .isZero();
        assertThat(site.items("held")).isEmpty();
        assertThat(site.journal("dismissed"))
                .hasSize(2)
                .allMatch(line -> line.get("reason").asString().equals("typed in"));
    }
}
