package org.quantlims.io.internal.read.table;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.quantlims.io.internal.read.workbook.Workbooks.text;
import static org.quantlims.io.internal.read.workbook.Workbooks.xls;
import static org.quantlims.io.internal.read.workbook.Workbooks.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.read.thermo.ChromeleonReader;
import org.quantlims.io.internal.read.thermo.TraceFinderReader;
import org.quantlims.io.internal.read.thermo.XcaliburReader;
import org.quantlims.io.internal.read.workbook.Workbooks;

/** Each simulated table and Thermo report against the output beside it, in every form that it may be saved in. */
class SheetFixturesTest {
    private static final Map<String, BatchReader> READERS = Map.of(
            "table",
            new TableReader(),
            "tracefinder",
            new TraceFinderReader(),
            "chromeleon",
            new ChromeleonReader(),
            "xcalibur",
            new XcaliburReader());

    static List<String> fixtures() {
        return List.of("table-english", "table-russian", "tracefinder", "chromeleon", "xcalibur");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in =
                SheetFixturesTest.class.getResourceAsStream("/org/quantlims/io/internal/read/sheets/" + name)) {
            return new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static BatchReader reader(String fixture) {
        return requireNonNull(READERS.get(fixture.replaceFirst("-.*", "")));
    }

    private static String describe(Peak peak) {
        List<String> names = List.of(
                "injection",
                "sample",
                "analyte",
                "channel",
                "role",
                "conc",
                "unit",
                "area",
                "height",
                "is_area",
                "is_conc",
                "dilution",
                "rt",
                "exclude");
        List<?> values = Arrays.asList(
                peak.injection(),
                peak.sample(),
                peak.analyte(),
                peak.channel(),
                peak.role().key(),
                peak.conc(),
                peak.unit(),
                peak.area(),
                peak.height(),
                peak.isArea(),
                peak.isConc(),
                peak.dilution(),
                peak.rt(),
                peak.exclude());
        return IntStream.range(0, names.size())
                        .filter(i -> values.get(i) != null)
                        .mapToObj(i -> names.get(i) + "=" + values.get(i))
                        .collect(Collectors.joining(" | "))
                + (peak.isInternalStandard() ? " | internal standard" : "");
    }

    private static List<Source> forms(String fixture) throws IOException {
        String saved = resource(fixture + ".csv");
        StringBuilder cells = new StringBuilder();
        for (Row row : text(saved).rows(fixture.equals("table-english") ? ',' : ';')) {
            cells.append(IntStream.range(0, row.size())
                            .mapToObj(i -> '"' + row.text(i) + '"')
                            .collect(Collectors.joining(";")))
                    .append('\n');
        }
        String quoted = cells.toString();
        // A workbook stores the Russian 1.210 as the number that it means.
        String stored = quoted.replace("1.210", "1210");
        return List.of(
                text(saved),
                text("\uFEFFsep=;\r" + quoted.replace('\n', '\r')),
                Source.of(
                        "t.txt",
                        quoted.replace("\";\"", "\"\t\"").replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE)),
                Source.of(
                        "t.csv",
                        saved.getBytes(
                                Charset.forName(fixture.equals("table-russian") ? "windows-1251" : "windows-1252"))),
                xlsx("data", stored),
                xls("data", stored));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void readsEveryFormAlike(String fixture) throws IOException {
        BatchReader reader = reader(fixture);
        for (Source source : forms(fixture)) {
            for (BatchReader other : READERS.values()) {
                assertThat(other.equals(reader) || other.detect(source).compareTo(reader.detect(source)) < 0)
                        .as(other.id())
                        .isTrue();
            }
            assertThat(reader.read(source).peaks())
                    .extracting(SheetFixturesTest::describe)
                    .containsExactlyElementsOf(
                            resource(fixture + ".expected").lines().toList());
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void damageGivesOnlyAResultOrAClearError(String fixture) throws IOException {
        SplittableRandom random = new SplittableRandom(fixture.hashCode());
        int rounds = Integer.getInteger("quant.mutations", 80);
        int refusals = 0;
        for (Source whole : forms(fixture)) {
            for (int i = 0; i < rounds; i++) {
                Source source = whole.name().endsWith(".xlsx") && i % 2 == 0
                        ? Workbooks.edited(
                                whole,
                                part -> random.nextInt(6) > 0
                                        ? part
                                        : new String(
                                                damaged(part.getBytes(StandardCharsets.UTF_8), random),
                                                StandardCharsets.UTF_8))
                        : Source.of(whole.name(), damaged(Workbooks.bytes(whole), random));
                READERS.values()
                        .forEach(reader -> assertThat(reader.detect(source)).isNotNull());
                for (Consumer<Source> parser :
                        List.<Consumer<Source>>of(reader(fixture)::read, SampleSheet::read, ValueColumn::read)) {
                    try {
                        parser.accept(source);
                    } catch (QuantException e) {
                        assertThat(e).hasMessageStartingWith(source.name());
                        refusals++;
                    }
                }
            }
        }
        assertThat(refusals).isPositive();
    }

    private static byte[] damaged(byte[] whole, SplittableRandom random) {
        if (random.nextInt(4) == 0) {
            return Arrays.copyOf(whole, random.nextInt(whole.length));
        }
        byte[] bytes = whole.clone();
        for (int n = random.nextInt(1, 4); n > 0; n--) {
            String telling = ",;\"\n.-09eA";
            bytes[random.nextInt(bytes.length)] = (byte)
                    (random.nextBoolean() ? random.nextInt(256) : telling.charAt(random.nextInt(telling.length())));
        }
        return bytes;
    }
}
