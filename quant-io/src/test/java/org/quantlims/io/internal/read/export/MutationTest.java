package org.quantlims.io.internal.read.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.BatchReader;
import org.quantlims.api.QuantException;
import org.quantlims.api.SheetReader;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.source.Row;
import org.quantlims.api.source.Source;
import org.quantlims.io.internal.deliver.worklist.WorklistSourceFactory;
import org.quantlims.io.internal.read.table.TableSheetReader;
import org.quantlims.io.internal.read.workbook.Workbooks;

/**
 * Seeded mutants of every fixture give peaks or an error that a user can act on: never another exception, a hang or a
 * flood of memory. {@code -Dquant.mutants} sets how many are made of each file, {@code -Dquant.mutants.workbooks} how many
 * of each workbook in each of four ways, and {@code -Dquant.fuzz.seed} gives others.
 */
class MutationTest {
    private static final int MUTANTS = Integer.getInteger("quant.mutants", 80);
    private static final int WORKBOOK_MUTANTS = Integer.getInteger("quant.mutants.workbooks", 8);
    private static final long SEED = Long.getLong("quant.fuzz.seed", 0);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long MOST_ALLOCATED = 512L << 20;
    private static final BatchReader TABLE = Exports.readerOf("table/");
    private static final Map<String, Integer> OUTCOMES = new TreeMap<>();

    /** One fixture for each reader that takes a workbook. */
    static List<String> exportsInWorkbooks() {
        return List.of(
                "chromeleon-txt/bromide.txt",
                "empower-ars/two-pages.ars",
                "masshunter-quant/vendor-fields.csv",
                "msd-chemstation/quant-sheet.csv",
                "openlab-table/three-parts.csv",
                "sciex-txt/multiquant.txt",
                "shimadzu-ascii/gcms-batch.txt",
                "shimadzu-quant-browser/nicotine.txt",
                "skyline-csv/quantification.txt",
                "targetlynx-txt/vendor-fields.txt",
                "totalchrom-tx0/dots.TX0",
                "tracefinder-xlsx/ratios.csv",
                "xcalibur-xls/one-sheet.csv");
    }

    @AfterAll
    static void showCounts() {
        if (SEED != 0) {
            OUTCOMES.forEach((outcome, count) -> System.out.println(outcome + ": " + count));
        }
    }

    @ParameterizedTest
    @MethodSource("org.quantlims.io.internal.read.export.Exports#all")
    void exports(String name) throws Exception {
        byte[] whole = Files.readAllBytes(Exports.fixture(name));
        Mutator mutator = new Mutator(name.hashCode() + (SEED << 32));
        fuzz("export", MUTANTS, () -> Exports.instead(name, mutator.mutate(whole)), Exports.readerOf(name)::read);
    }

    @ParameterizedTest
    @MethodSource("exportsInWorkbooks")
    void exportsAsWorkbooks(String name) throws Exception {
        StringBuilder text = new StringBuilder();
        for (Row row : ResavedTest.rows(name)) {
            text.append(IntStream.range(0, row.size())
                    .mapToObj(row::text)
                    .collect(Collectors.joining("\";\"", "\"", "\"\n")));
        }
        fuzzWorkbooks(text.toString(), Exports.readerOf(name)::read);
    }

    @Test
    void chromeleonSummary() throws Exception {
        String text = "Sequence Details\nNo.;Injection Name;Area;Amount\n;;µS*min;mg/L\n;;CD;CD\n;;F;F\n1;well;2.5;7";
        fuzzWorkbooks(text, Exports.readerOf("chromeleon-xlsx/")::read);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "added (ng/mL);area\n0;120276\n50;180283\n100;251193",
                "sample;role;conc;a area;b area\ns1;standard;1;50;61.5\ns2;standard;2;99;120\nu;unknown;;70;n.a."
            })
    void tables(String text) throws Exception {
        fuzzWorkbooks(text, TABLE::read);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"injection;role;conc (mg/L);dilution\ns;standard;2.5;\nu;unknown;;10", "level;a (mg/L)\nL1;2.5"})
    void sampleSheets(String text) throws Exception {
        Batch batch = TABLE.read(Workbooks.text("injection,role,level,a area\ns,standard,L1,5\nu,unknown,,7"));
        SheetReader reader = new TableSheetReader();
        fuzzWorkbooks(text, sheet -> {
            reader.detect(sheet);
            return reader.apply(sheet, batch);
        });
    }

    @Test
    void aTableWithMergedCellsAHiddenRowAFormulaAndDates() throws Exception {
        String[] sheets = {"data", "sample;added;area;acquired\ns;0;100;46000.5\n;5;200;46000.6", "notes", "none"};
        Source xlsx = Workbooks.edited(
                Workbooks.xlsx(MutationTest::mergeAndFormat, sheets),
                part -> part.replace("<v>200", "<f>C2*2</f><v>200")
                        .replaceFirst("><v>46000.5<", " t=\"d\"><v>2025-12-09T12:00:00<")
                        .replace(" t=\"n\" t=\"d\"", " t=\"d\""));
        fuzzWorkbooks(xlsx, Workbooks.xls(MutationTest::mergeAndCalculate, sheets), 1, TABLE::read);
    }

    /** A damaged file never takes an order of the sound, older one away, and an error always says which file it is. */
    @Test
    void worklists(@TempDir Path folder) throws Exception {
        String text = "sample;code;order;patient;collected;cancelled\nS1;CORT;O1;P1;2026-03-02T08:30+01:00;\n"
                + "S2;;O2;\"P 2\";02.03.2026 09:15;no\nS1;ALDO;O3;P1;03/25/2026 8:30 PM;yes\n";
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve("old.csv"), "sample,code\nQX-77,CORT\n"), FileTime.fromMillis(0));
        Function<Source, Batch> reader = mutant -> {
            try {
                Path file = Files.write(folder.resolve(mutant.name()), Workbooks.bytes(mutant));
                try {
                    assertThat(new WorklistSourceFactory()
                                    .create(Settings.of(Map.of("path", "."), folder, key -> key))
                                    .fetch(Set.of("S1", "S2", "QX-77")))
                            .anyMatch(order -> order.sample().equals("QX-77"));
                } catch (IOException waits) {
                    assertThat(waits).hasMessageContaining(mutant.name());
                }
                Files.delete(file);
                return Batch.builder().build();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        Mutator mutator = new Mutator(SEED << 32);
        byte[] whole = text.getBytes(StandardCharsets.UTF_8);
        fuzz("worklist", 10 * MUTANTS, () -> Source.of("t.csv", mutator.mutate(whole)), reader);
        byte[] zip = Mutator.timeless(Workbooks.bytes(Workbooks.xlsx("data", text)));
        byte[] container = Workbooks.bytes(Workbooks.xls("data", text));
        fuzz("worklist, xlsx", WORKBOOK_MUTANTS, () -> Source.of("t.xlsx", mutator.mutateParts(zip)), reader);
        fuzz("worklist, xls", WORKBOOK_MUTANTS, () -> Source.of("t.xls", mutator.mutateRecords(container)), reader);
    }

    private static void mergeAndFormat(Worksheet sheet) {
        sheet.range(1, 0, 2, 0).merge();
        sheet.hideRow(2);
        sheet.range(1, 3, 2, 3).style().format("yyyy-mm-dd hh:mm").set();
    }

    private static void mergeAndCalculate(HSSFSheet sheet) {
        sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));
        sheet.getRow(2).setZeroHeight(true);
        HSSFCellStyle date = sheet.getWorkbook().createCellStyle();
        date.setDataFormat((short) 22);
        sheet.getRow(1).getCell(3).setCellStyle(date);
        sheet.getRow(2).getCell(3).setCellStyle(date);
        sheet.getRow(2).getCell(2).setCellFormula("C2*2");
        HSSFFormulaEvaluator.evaluateAllFormulaCells(sheet.getWorkbook());
    }

    private static void fuzzWorkbooks(String text, Function<Source, Batch> reader) throws Exception {
        fuzzWorkbooks(Workbooks.xlsx("data", text), Workbooks.xls("data", text), text.hashCode(), reader);
    }

    private static void fuzzWorkbooks(Source xlsx, Source xls, int seed, Function<Source, Batch> reader)
            throws Exception {
        List<String> truth = Exports.lines(reader.apply(xlsx));
        assertThat(Exports.lines(reader.apply(xls))).isNotEmpty().isEqualTo(truth);
        byte[] zip = Mutator.timeless(Workbooks.bytes(xlsx));
        byte[] container = Workbooks.bytes(xls);
        Mutator mutator = new Mutator(seed + (SEED << 32));
        fuzz("xlsx, parts", WORKBOOK_MUTANTS, () -> Source.of("t.xlsx", mutator.mutateParts(zip)), reader);
        fuzz("xls, records", WORKBOOK_MUTANTS, () -> Source.of("t.xls", mutator.mutateRecords(container)), reader);
        fuzz("xls, bytes", WORKBOOK_MUTANTS, () -> Source.of("t.xls", mutator.overwrite(container)), reader);
        // A zip has checksums, so its damage must never change what is read.
        fuzz("xlsx, bytes", WORKBOOK_MUTANTS, () -> Source.of("t.xlsx", mutator.overwrite(zip)), source -> {
            Batch batch = reader.apply(source);
            assertThat(Exports.lines(batch)).isEqualTo(truth);
            return batch;
        });
    }

    /** Goes on past a fault, and reports the first mutant of each kind. */
    private static void fuzz(String kind, int count, Callable<Source> mutants, Function<Source, Batch> reader)
            throws Exception {
        Map<String, String> faults = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            Source mutant = mutants.call();
            try {
                boolean read = assertTimeoutPreemptively(PATIENCE, () -> isRead(mutant, reader));
                OUTCOMES.merge(kind + (read ? ", read" : ", refused"), 1, Integer::sum);
            } catch (RuntimeException | AssertionError | VirtualMachineError fault) {
                String where = fault.getClass().getName() + " at "
                        + Stream.of(fault.getStackTrace()).limit(3).toList();
                if (!faults.containsKey(where)) {
                    faults.put(where, fault.getMessage() + ", from " + keep(mutant));
                }
            }
        }
        assertThat(faults).as(kind).isEmpty();
    }

    private static boolean isRead(Source mutant, Function<Source, Batch> reader) throws Throwable {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        // The host would pass over a reader that throws while it detects.
        Exports.claimants(mutant);
        boolean read = true;
        try {
            reader.apply(mutant);
        } catch (QuantException refusal) {
            read = false;
            // A ChemStation report is several files.
            assertThat(refusal.getMessage()).containsAnyOf(mutant.name(), "Report0", "REPORT0");
            for (Throwable reason : refusal.getSuppressed()) {
                if (isOurs(reason)) {
                    throw reason;
                }
            }
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes allocated")
                .isLessThan(MOST_ALLOCATED);
        return read;
    }

    /** A library may report damage with any exception. One from Quant's own code is a fault, whatever the error says. */
    private static boolean isOurs(Throwable reason) {
        return Stream.of(reason.getStackTrace())
                .filter(frame -> frame.getModuleName() == null)
                .limit(1)
                .anyMatch(frame -> frame.getClassName().startsWith("org.quantlims."));
    }

    private static Path keep(Source mutant) throws IOException {
        Path folder = Files.createDirectories(Path.of(System.getProperty("quant.root"), "quant-io/target/fuzz"));
        return Files.write(
                folder.resolve(mutant.sha256().substring(0, 8) + "-" + mutant.name()), Workbooks.bytes(mutant));
    }
}
