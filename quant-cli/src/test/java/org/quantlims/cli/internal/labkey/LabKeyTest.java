package org.quantlims.cli.internal.labkey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;

/** A stand-in for LabKey's host, which writes the run's files, starts the script and reads what it leaves. */
class LabKeyTest {
    /** Simulated: area = 1000 × concentration, with scatter that cancels. Java prints a large number with an exponent. */
    private static final String TABLE = """
            SampleId→Analyte→Role→Conc→Area→Concentration→Status
            STD-1→CORT→standard→10.0→10200.0→→
            STD-2→CORT→standard→50.0→49800.0→→
            STD-3→CORT→standard→100.0→1.0E5→→
            STD-4→CORT→standard→160.0→159800.0→→
            STD-5→CORT→standard→200.0→200200.0→→
            S1→CORT→unknown→→50000.0→→
            S2→CORT→unknown→→2000.0→→
            <b>S3→CORT→unknown→→500000.0→→
            S4→ALDO→unknown→→1000.0→→
            """.replace('→', '\t');

    @TempDir
    Path server;

    private Path work;
    private Path output;

    @BeforeEach
    void prepare() throws IOException {
        work = Files.createDirectory(server.resolve("work"));
        output = server.resolve("out.tsv");
    }

    /** Runs an import. Each property is a name, a tab and a value. */
    private void transform(String table, String... properties) throws IOException {
        Path data = work.resolve("runDataFile.tsv");
        if (table != null) {
            Files.writeString(data, table);
        }
        List<String> lines = new ArrayList<>(List.of(
                "runComments\t\"two lines,\r\nunit\tkg and a \"\"quote\"\"\"\tjava.lang.String",
                "assayId\tSteroids 2026/03\tjava.lang.String",
                "workingDir\t" + work + "\tjava.lang.String",
                "runDataFile\t" + data + "\tAssayRunTSVData\t" + output,
                "errorsFile\t" + work.resolve("validationErrors.tsv"),
                "transformedRunPropertiesFile\t" + work.resolve("changed.tsv")));
        lines.addAll(List.of(properties));
        Cli run = Cli.run(
                Files.writeString(work.resolve("runProperties.tsv"), String.join("\r\n", lines) + "\r\n"),
                "--another-scripts-argument");
        assertThat(run.exit()).as(run.err()).isZero();
    }

    private List<Map<String, String>> rows() throws IOException {
        Path errors = work.resolve("validationErrors.tsv");
        assertThat(Files.exists(errors) ? Files.readString(errors) : null).isNull();
        List<String[]> lines = Files.readAllLines(output).stream()
                .map(line -> line.split("\t", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    private String error() throws IOException {
        assertThat(output).doesNotExist();
        return Files.readString(work.resolve("validationErrors.tsv"));
    }

    @Test
    void replacesTheParsedTableWithResultsAndLeavesTheReport() throws IOException {
        transform(
                TABLE,
                "Unit\tng/mL\tjava.lang.String",
                "calibration.weight\t\tjava.lang.String",
                "Instrument\tLC-1\tjava.lang.String");
        assertThat(rows().stream()
                        .map(row -> Stream.of(
                                        "SampleId",
                                        "Analyte",
                                        "ConcentrationOORIndicator",
                                        "Concentration",
                                        "Unit",
                                        "Status")
                                .map(row::get)
                                .collect(Collectors.joining("|"))))
                .containsExactly(
                        "S1|CORT||50.00|ng/mL|ok",
                        "S2|CORT|<|10|ng/mL|ok",
                        "<b>S3|CORT|>|200|ng/mL|warning",
                        "S4|ALDO|||ng/mL|failed");
        // t(0.975, 3) × 230.94 / 1000 × √(1 + 1/5 + 54² / 24120) = 0.845
        assertThat(rows().get(0)).containsEntry("IntervalLow", "49.16").containsEntry("IntervalHigh", "50.84");
        assertThat(rows().get(2).get("Flags")).contains("ABOVE_RANGE");
        assertThat(work.toFile().list())
                .containsExactlyInAnyOrder("runProperties.tsv", "runDataFile.tsv", "report.html", "result.json");
    }

    @Test
    void propertiesOverrideTheMethodFile() throws IOException {
        Path method = Files.writeString(
                server.resolve("m.yaml"),
                "unit: ng/mL\nuncertainty: {coverageFactor: 3}\ninput: {decimalMark: comma}\n");
        transform(TABLE, "Method\t" + method, "Uncertainty.CoverageFactor\t2.0\tjava.lang.Double");
        // 2 × 230.94 / 1000 × √(1 + 1/5 + 54² / 24120) = 0.531
        assertThat(rows().get(0))
                .containsEntry("Unit", "ng/mL")
                .containsEntry("ExpandedUncertainty", "0.53")
                .containsEntry("CoverageFactor", "2");
        assertThat(rows().get(1)).containsEntry("ExpandedUncertainty", "");
    }

    @Test
    void readsTheUploadAndItsSheetWhereLabKeyCouldNot() throws IOException {
        Path upload = Files.writeString(
                server.resolve("a;b.csv"),
                TABLE.replace("\tConcentration\tStatus", "\t\t").replace('\t', ';'));
        Path sheet = Files.writeString(server.resolve("a.samples.csv"), "injection,sample\nS1,P-17\n");
        transform("nonsense\n1\n", "runDataUploadedFile\t" + upload);
        assertThat(rows().get(0)).containsEntry("SampleId", "S1").containsEntry("Concentration", "50.00");
        transform(null, "runDataUploadedFile\t" + upload + ";" + sheet);
        assertThat(rows().get(0)).containsEntry("SampleId", "P-17");
    }

    /** Returns the property of an upload whose last column, which the design lacks, says this of S1. */
    private String uploadWith(String column, String value) throws IOException {
        return "runDataUploadedFile\t"
                + Files.writeString(
                        server.resolve("peaks.tsv"),
                        TABLE.replace("Concentration\tStatus", "Note\t" + column)
                                .replace("50000.0\t\t", "50000.0\t\t" + value));
    }

    @Test
    void aColumnThatLabKeyDroppedIsReadFromTheUpload() throws IOException {
        transform(TABLE, uploadWith("Dilution factor", "10"));
        assertThat(rows().get(0)).containsEntry("SampleId", "S1").containsEntry("Concentration", "500.0");
    }

    @Test
    void aTableThatIsNotItsUploadIsUsedOnlyIfItLacksNoColumn() throws IOException {
        String renamed = TABLE.replace("S1\t", "P-17\t");
        transform(renamed, uploadWith("dilution", "1"));
        assertThat(rows().get(0)).containsEntry("SampleId", "P-17");

        Files.delete(output);
        transform(renamed, uploadWith("dilution", "10"));
        assertThat(error()).contains("peaks.tsv", "could change the results: dilution.");
        transform(TABLE, uploadWith("exclude", "spilt"), "readFrom\ttable");
        assertThat(error()).contains("could change the results: exclude.");
        transform(TABLE, uploadWith("Dilution", "tenfold"));
        assertThat(error()).contains("could change the results: dilution.");
    }

    @ParameterizedTest
    @CsvSource({"patient, P-1, P-2", "collected, 2026-03-02 08:00, 2026-03-02 16:00"})
    void aDroppedColumnMattersIfItTellsTwoSamplesOfOneNameApart(String column, String first, String second)
            throws IOException {
        String upload = uploadWith(column, first);
        transform(TABLE, upload, "readFrom\ttable");
        assertThat(rows().get(0)).containsEntry("Concentration", "50.00");

        Files.delete(output);
        Path file = server.resolve("peaks.tsv");
        String twin = "S1\tCORT\tunknown\t\t52000.0\t\t";
        Files.writeString(file, Files.readString(file) + twin + second + "\n");
        transform(TABLE + twin + "\n", upload, "readFrom\ttable");
        assertThat(error()).contains("could change the results: " + column + ".");
    }

    @ParameterizedTest
    @CsvSource({"LC-MS, ''", "GC/FID: 2, ''", "steroids, ng/mL"})
    void aFieldNamedMethodIsAFileOnlyIfItNamesOne(String value, String unit) throws IOException {
        Files.writeString(work.resolve("steroids.yaml"), "unit: ng/mL\n");
        transform(TABLE, "Method\t" + value);
        assertThat(rows().get(0)).containsEntry("Unit", unit);
    }

    @Test
    void aSampleWithNoNameIsFlagged() throws IOException {
        transform(TABLE.substring(0, TABLE.indexOf("S2\t")).replace("S1\t", "\t"));
        assertThat(rows().get(0)).containsEntry("SampleId", "Steroids 2026_03").containsEntry("Status", "warning");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S1     | 50000.0 | calibration.wieght | 1/x     | error→calibration.wieght→ | weight
            S1     | 50000.0 | Method             | std-add.yaml | error→Method→             | no method file 'std-add.yaml'
            S1     | lots    | unit               | ng/mL   | error→→                   | line 7
            '#1'   | 50000.0 | unit               | ng/mL   | error→→                   | would skip or alter
            a\\tb  | 50000.0 | unit               | ng/mL   | error→→                   | would skip or alter
            """)
    void badDataIsAnErrorsFileAndExitZero(
            String sample, String area, String property, String value, String start, String words) throws IOException {
        transform(
                TABLE.replace("S1\tCORT\tunknown\t\t50000.0", sample + "\tCORT\tunknown\t\t" + area),
                property + "\t" + value);
        assertThat(error())
                .startsWith(start.replace('→', '\t'))
                .contains(words)
                .hasLineCount(1)
                .doesNotContain("\\");
    }

    @Test
    void noRowsIsAnError() throws IOException {
        transform(null);
        assertThat(error()).contains("no data to read");
    }

    @Test
    void theWarningDialogIsOptionalEscapedAndShownOnce() throws IOException {
        transform(TABLE, "severityLevel\tWARN");
        transform(TABLE, "severityLevel\tERROR", "ConfirmWarnings\ttrue");
        assertThat(work.resolve("errors.html")).doesNotExist();
        transform(TABLE, "severityLevel\tWARN", "ConfirmWarnings\ttrue");
        assertThat(work.resolve("errors.html"))
                .content()
                .contains("&lt;b&gt;S3")
                .doesNotContain("<b>");
        assertThat(work.resolve("changed.tsv")).hasContent("maximumSeverity\tWARN");
    }
}
