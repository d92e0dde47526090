package org.quantlims.io.internal.deliver.worklist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.io.internal.BuiltInPlugin;
import org.quantlims.io.internal.read.workbook.Workbooks;

/** What a folder of worklists orders, and whom a bad file holds up. */
class WorklistTest {
    private static final String HEADER = "sample,code,order,patient,collected,cancelled\n";

    @TempDir
    Path folder;

    private final Map<String, Object> keys = new HashMap<>(Map.of("path", "."));

    private OrderSource source() {
        return new BuiltInPlugin().orderSources().get(0).create(Settings.of(keys, folder, key -> key));
    }

    private void write(String name, int minute, String text) throws IOException {
        write(name, minute, text.getBytes(UTF_8));
    }

    private void write(String name, int minute, byte[] bytes) throws IOException {
        Files.setLastModifiedTime(
                Files.write(folder.resolve(name), bytes),
                FileTime.from(Instant.parse("2026-03-02T08:00:00Z").plusSeconds(60L * minute)));
    }

    private List<String> fetch(String... samples) throws IOException {
        return fetch(source(), samples);
    }

    private static List<String> fetch(OrderSource source, String... samples) throws IOException {
        return source.fetch(Set.of(samples)).stream()
                .map(order -> (order.sample() + " " + order.code() + " " + order.number() + " " + order.patient() + " "
                                + order.collected() + (order.cancelled() ? " cancelled" : ""))
                        .replace(" null", " -"))
                .toList();
    }

    private void assertHeldUp(String sample, String... words) {
        assertThatIOException().isThrownBy(() -> fetch(sample)).withMessageContainingAll(words);
    }

    @Test
    void theNewerFileCountsAndThenTheLaterRow() throws IOException {
        write("z.csv", 1, HEADER + "S1,CORT,O1,P1,,\nS1,ALDO,O2,P1,2026-03-02 07:30,no\nS2,CORT,O3,P2,,\n");
        write("a.csv", 2, HEADER + "S1,CORT,O1,P1,,yes\nS2,CORT,O3,P2,,yes\nS2,CORT,O4,P2,,\nS3,,,,,\n");

        assertThat(fetch("S1", "S2", "S3", "S4"))
                .containsExactlyInAnyOrder(
                        "S1 CORT O1 P1 - cancelled", "S1 ALDO O2 P1 2026-03-02T07:30", "S2 CORT O4 P2 -", "S3 - - - -");
    }

    @Test
    void aRowWithoutACodeReplacesOlderRowsOfEveryCode() throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,,,\nS1,,O1,,,yes\nS2,,O2,,,\nS2,CORT,O2,,,yes\n");

        assertThat(fetch("S1", "S2"))
                .containsExactlyInAnyOrder("S1 - O1 - - cancelled", "S2 - O2 - -", "S2 CORT O2 - - cancelled");
    }

    @Test
    void filesOfOneTimeMustAgreeUnlessOneCancels() throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,yes\nS2,CORT,O2,P2,,\nS3,CORT,O3,P3,,\nS4,CORT,O4,P4,,\n");
        write("b.csv", 1, HEADER + "S1,CORT,O1,P1,,\nS2,CORT,O2,P2,,yes\nS3,CORT,O3,P3,,\nS4,CORT,O4,P5,,\n");

        assertThat(fetch("S1", "S2", "S3"))
                .containsExactly("S1 CORT O1 P1 - cancelled", "S2 CORT O2 P2 - cancelled", "S3 CORT O3 P3 -");
        assertHeldUp("S4", "a.csv, line 5 and b.csv, line 5");
    }

    @Test
    void onlyACancellationCountsUnderAnotherSpelling() throws IOException {
        write("a.csv", 1, HEADER + "007,CORT,O1,,,\n7,cort,O1,,,yes\ns2,CORT,O2,,,\n");

        assertThat(fetch("007", "S2")).contains("007 CORT O1 - - cancelled").allMatch(it -> it.endsWith("cancelled"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1251"})
    void russianHeadingsAreReadBelowATitle(String charset) throws IOException {
        String text = "Рабочий лист\r\n\r\nНомер пробы;Код теста;Заказ;Пациент;Дата отбора;Время отбора;Отменён\r\n"
                + "Пр-45;CORT;З-1;П-1;02.03.2026;08:30;да\r\n";
        write("a.csv", 1, text.getBytes(Charset.forName(charset)));

        assertThat(fetch("Пр-45", "Кр-45")).containsExactly("Пр-45 CORT З-1 П-1 2026-03-02T08:30 cancelled");
    }

    @Test
    void everySheetOfAWorkbookIsRead() throws IOException {
        String[] sheets = {"new", "Sample ID;Test;Order no\n1001;CORT;77", "stop", "sample;code;canceled\n1002;;TRUE"};
        for (boolean old : new boolean[] {true, false}) {
            write("a.xls", 1, Workbooks.bytes(old ? Workbooks.xls(sheets) : Workbooks.xlsx(sheets)));

            assertThat(fetch("1001", "1002")).containsExactly("1001 CORT 77 - -", "1002 - - - - cancelled");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-02T05:30:00Z, 2026-03-02T08:30",
        "2026-03-02T08:30+01:00, 2026-03-02T10:30",
        "03/25/2026 8:30 PM, 2026-03-25T20:30",
        "01/02/2026, -"
    })
    void aTimeIsTheLabsOwnAndItsHourIsNeverGuessed(String written, String meant) throws IOException {
        keys.put("zone", "Europe/Moscow");
        write("a.csv", 1, HEADER + "S1,CORT,,," + written + ",\n");

        assertThat(fetch("S1")).containsExactly("S1 CORT - - " + meant);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "S1,CORT,O1,P1,,maybe",
                "S1,CORT,O1,P1,01/02/2026 08:30,",
                "S1,CORT,O1,P1,2026-03-02 08:30 EST,",
                "S1,CORT,1.23E+11,P1,,",
                "S1,CORT,O1,Doe, Jane,,",
                "S1,CORT,P1,,yes",
                "S1;CORT;O1;P1;;yes",
                "S9,CORT,O9,P9,,noS1,CORT,O1,P1,,yes",
                "S1,CORT,cancelled,P1,,"
            })
    void aBadRowHoldsUpOnlyItsSampleUntilItIsSentAgain(String row) throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,\nS0,CORT,O0,P0,,\n");
        write("b.csv", 2, HEADER + "S2,CORT,O2,P2,,\n" + row + "\nS12,CORT,O12,P12,,\n");

        assertHeldUp("S1", "b.csv, line 3");
        assertThat(fetch("S0", "S2", "S12", "S3")).hasSize(3);

        write("c.csv", 3, HEADER + "S1,CORT,O1,P1,,yes\n");
        assertThat(fetch("S1")).containsExactly("S1 CORT O1 P1 - cancelled");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sample,code,cancled\nS1,CORT,yes\n",
                "sample,code,status\nS1,CORT,Cancelled\n",
                "sample,assay\nS1,CORT\n",
                "order,cancelled\nO1,yes\n",
                "S1,CORT,yes\nsample,code,cancelled\n",
                "smaple,code\nS1,CORT\n",
                "S1,CORT,O1,P1,,yes\n",
                "sample,code,patient,mrn\nS1,CORT,Doe,P1\n",
                "sample,code,order,patient\nsample,code,patient,order\nS1,CORT,P1,O1\n"
            })
    void aDoubtfulHeaderHoldsUpTheSamplesThatItsFileNames(String text) throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,\nS2,CORT,O2,P2,,\n");
        write("b.csv", 2, text);

        assertHeldUp("S1", "b.csv, line ");
        assertThat(fetch("S2", "S3")).containsExactly("S2 CORT O2 P2 -");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\n",
                "sam",
                "sample,code",
                "\0\0\0\0\0\0\0\0\0",
                "PK\3\4xl/workbook.xml",
                HEADER + "S9,CORT,O",
                HEADER + "S9,\"CORT,O9,,,\nS1,CORT,O1,P1,,yes\n",
                HEADER + ",CORT,O1,P1,,yes\n"
            })
    void aFileThatMaySayAnythingHoldsUpAllButNewerOrders(String text) throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,\n");
        write("b.csv", 2, text);
        write("c.csv", 3, HEADER + "S2,CORT,O2,P2,,\n");

        assertHeldUp("S1", "b.csv");
        assertHeldUp("S3", "b.csv");
        assertThat(fetch("S2")).containsExactly("S2 CORT O2 P2 -");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                HEADER + "S1,CORT,O10,P10,2026-03-02 08:30,yes\n",
                "cancelled,code,order,collected,sample,patient\nyes,CORT,O10,2026-03-02 08:30,S1,P10\n",
                "cancelled,code,order,collected,patient,sample\nyes,CORT,O10,2026-03-02 08:30,P10,S1\n"
            })
    void aRowThatIsCutAnywhereNeverLeavesTheOldOrderStanding(String whole) throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,\n");
        byte[] bytes = whole.getBytes(UTF_8);
        for (int length = 0; length <= bytes.length; length++) {
            // A file that ends after its header is a whole one.
            if (length != whole.indexOf('\n') + 1) {
                write("b.csv", 2, Arrays.copyOf(bytes, length));
                try {
                    assertThat(fetch("S1"))
                            .as(whole.substring(0, length))
                            .containsExactly("S1 CORT O10 P10 2026-03-02T08:30 cancelled");
                } catch (IOException waits) {
                    assertThat(waits).hasMessageContaining("b.csv");
                    assertThat(length).isLessThan(bytes.length);
                }
            }
        }
    }

    @Test
    void aLastLineWithoutItsEndHoldsUpItsSampleUnlessItIsTrusted() throws IOException {
        write("a.csv", 1, "sample,code,patient\nS1,CORT,P1\nS2,CORT,P2");

        assertThat(fetch("S1")).hasSize(1);
        assertHeldUp("S2", "a.csv, line 3", "lastLine: trust");
        keys.put("lastLine", "trust");
        assertThat(fetch("S2")).containsExactly("S2 CORT - P2 -");
    }

    @Test
    void whatIsNoWorklistIsPassedOver() throws IOException {
        write("a.csv", 1, HEADER + "S1,CORT,O1,P1,,\n");
        for (String name : List.of(".a.csv", "~$a.xlsx", ".~lock.a.csv#", "b.csv.tmp", "b.PART", "a.csv~", "a.lock")) {
            write(name, 2, HEADER + "S1,CORT,O1,P1,,yes\n");
        }
        write("a.done", 2, "");
        write("README.txt", 2, "The LIMS writes here.\n");
        write("quiet-day.csv", 2, HEADER);
        Files.createDirectory(folder.resolve("old"));

        assertThat(fetch("S1", "S2")).containsExactly("S1 CORT O1 P1 -");
    }

    @Test
    void aNumberInATitleOrWithinAnotherIsNoSamplesName() throws IOException {
        write("a.csv", 1, HEADER + "26,CORT,,,,\n0045,CORT,,,,\n");
        write("b.csv", 2, "Worklist of 26 March\n" + HEADER + "126,CORT\n00045,CORT\n");

        assertThat(fetch("26")).hasSize(1);
        assertHeldUp("0045", "b.csv, line 4");
    }

    @Test
    void aMissingFolderIsNoEmptyOne() {
        keys.put("path", "share");

        assertHeldUp("S1", "share is missing");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zone", "encoding", "lastLine"})
    void aWrongKeyIsNamed(String key) {
        keys.put(key, "the usual");

        assertThatThrownBy(this::source).hasMessageStartingWith(key).hasMessageContaining("the usual");
    }

    @Test
    void aFileIsParsedAgainOnlyIfItHasChangedThoughItKeepsItsSizeAndTime() throws IOException {
        List<String> parsed = new ArrayList<>();
        WorklistReader reader = new WorklistReader(Settings.of(keys, folder, key -> key));
        OrderSource source = new WorklistSource(new WorklistFolder(folder, file -> {
            parsed.add(file.name());
            return reader.read(file);
        }));
        write("a.csv", 1, HEADER + "S1,CORT,,,,0\n");
        write("b.csv", 1, HEADER + "S2,CORT,,,,0\n");
        assertThat(fetch(source, "S1", "S2")).hasSize(2);

        write("a.csv", 1, HEADER + "S1,CORT,,,,1\n");
        assertThat(fetch(source, "S1")).containsExactly("S1 CORT - - - cancelled");
        Files.delete(folder.resolve("b.csv"));
        assertThat(fetch(source, "S2")).isEmpty();
        assertThat(parsed).containsExactly("a.csv", "b.csv", "a.csv");
    }
}
