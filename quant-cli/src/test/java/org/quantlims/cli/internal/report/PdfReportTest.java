package org.quantlims.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.RunResult;
import org.quantlims.cli.internal.Cli;
import org.quantlims.core.Job;
import org.quantlims.core.Method;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.write.pdf.PdfReport;
import org.quantlims.io.internal.write.pdf.PdfReport.Decision;
import org.quantlims.io.internal.write.pdf.PdfReport.Review;
import org.quantlims.io.internal.write.pdf.PdfReport.Signature;

/** The PDF report, by the text that a reader's program finds in it. */
class PdfReportTest {
    private static final Path PLASMA = Cli.EXAMPLES.resolve("plasma-batch.csv");
    private static final Path PLASMA_METHOD = Cli.EXAMPLES.resolve("plasma-batch.yaml");
    private static final Review UNREVIEWED = new Review("B-7", false, List.of(), Set.of(), List.of());

    /** Standards on the line area = 100·conc, give or take one. */
    private static final String STANDARDS = """
            sample,analyte,role,conc,area,acquired,exclude
            STD-1,lead,standard,1,101,2026-03-01T09:00,
            STD-2,lead,standard,2,199,2026-03-01T09:10,
            STD-3,lead,standard,4,399,2026-03-01T09:20,
            STD-4,lead,standard,6,601,2026-03-01T09:30,
            STD-5,lead,standard,8,801,2026-03-01T09:40,
            STD-6,lead,standard,10,999,2026-03-01T09:50,
            """;

    @TempDir
    private Path folder;

    /** Returns each page's text on one line, the first with the title of the file. Fails if a letter lies outside the margins. */
    private static List<String> pages(byte[] pdf) throws IOException {
        List<String> pages = new ArrayList<>();
        try (PDDocument document = Loader.loadPDF(pdf)) {
            PDFTextStripper text = new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    assertThat(letter.getEndX()).isBetween(45f, 560f);
                    assertThat(letter.getEndY()).isBetween(25f, 820f);
                    super.processTextPosition(letter);
                }
            };
            for (int page = 1; page <= document.getNumberOfPages(); page++) {
                text.setStartPage(page);
                text.setEndPage(page);
                pages.add(text.getText(document).replaceAll("[\\s\\h]+", " "));
            }
            pages.set(0, pages.get(0) + document.getDocumentInformation().getTitle());
        }
        return pages;
    }

    private List<String> command(Object... arguments) throws IOException {
        List<Object> line = new ArrayList<>(List.of("run", "--out", folder.resolve("out"), "--pdf", "--force"));
        line.addAll(List.of(arguments));
        Cli run = Cli.run(line.toArray());
        assertThat(folder.resolve("out/report.pdf")).as(run.err()).exists();
        return pages(Files.readAllBytes(folder.resolve("out/report.pdf")));
    }

    private static List<String> report(RunResult run, Review review, String sample) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PdfReport.write(run, review, sample, out);
        return pages(out.toByteArray());
    }

    private static String text(RunResult run, Review review, String sample) throws IOException {
        return String.join(" ", report(run, review, sample));
    }

    private static RunResult plasma() {
        return Quant.create().run(Job.of(List.of(PLASMA)).withMethod(Method.load(PLASMA_METHOD)));
    }

    private Path table(String name, String samples) throws IOException {
        return Files.writeString(folder.resolve(name), STANDARDS + samples);
    }

    private RunResult run(String name, String samples) throws IOException {
        return Quant.create().run(Job.of(List.of(table(name, samples))));
    }

    @Test
    void aRoutineBatchTakesAtMostThreePagesAndItsFolderVerifies() throws IOException {
        List<String> pages =
                command(PLASMA, "--method", PLASMA_METHOD, "--set", "report.laboratory=Northfield Lab, 12 Mill Lane");
        assertThat(pages).hasSizeBetween(1, 3);
        for (int page = 1; page <= pages.size(); page++) {
            assertThat(pages.get(page - 1))
                    .contains("Northfield Lab, 12 Mill Lane", "page " + page + " of " + pages.size())
                    .containsPattern("Q-\\p{XDigit}{12}")
                    .doesNotContain("draft");
        }
        assertThat(String.join(" ", pages))
                .contains(
                        "SIMULATED-01 midazolam 35.5 ± 1.7 ng/mL 95 %",
                        "STD-4 midazolam plasma-batch.csv: 10 dropped by the ICH M10 rule",
                        "Above the calibrated range",
                        "calibration.weight = 1/x2",
                        "Concentration, ng/mL",
                        "Date of analysis not given in the data",
                        "Reviewer name signature date");
        assertThat(Cli.run("verify", folder.resolve("out")).exit()).isZero();
    }

    @Test
    void aSeriesInRussian() throws IOException {
        assertThat(String.join(" ", command(Cli.EXAMPLES.resolve("cortisol.csv"), "--lang", "ru")))
                .contains("Протокол количественного анализа", "96,9 ± 7,4", "Прямая метода добавок", "страница 1 из")
                .doesNotContain("<U+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"caffeine", "cyp3a4", "single-level", "isotope-dilution"})
    void otherTechniquesNeedNoCharacterThatTheFontLacks(String example) throws IOException {
        Path data = Cli.EXAMPLES.resolve(example + ".csv");
        Path method = Cli.EXAMPLES.resolve(example + ".yaml");
        assertThat(String.join(" ", command(data, "--method", method, "--lang", "ru")))
                .contains("Подписи")
                .doesNotContain("<U+");
    }

    @Test
    void itIsWrittenOnlyWhenAskedForAndAnEarlierOneIsPointedOut() throws IOException {
        Path out = folder.resolve("out");
        assertThat(Cli.run("run", PLASMA, "--out", out).err()).doesNotContain("report.pdf");
        assertThat(out.resolve("report.pdf")).doesNotExist();
        assertThat(Cli.run("run", PLASMA, "--pdf").err()).contains("Add --out DIR");
        command(PLASMA);
        byte[] first = Files.readAllBytes(out.resolve("report.pdf"));
        command(PLASMA);
        assertThat(out.resolve("report.pdf")).hasBinaryContent(first);
        assertThat(Cli.run("run", PLASMA, "--out", out, "--force").err()).contains("report.pdf is not from this run");
    }

    @Test
    void datesTheAddressAndConformity() throws IOException {
        Path method = Files.writeString(folder.resolve("m.yaml"), """
                specification: {high: 5}
                report:
                  laboratory: |
                    Northfield Lab
                    12 Mill Lane
                """);
        Path data = table("a.csv", "A,lead,unknown,,300,2026-03-01T10:00,\nB,lead,unknown,,700,2026-03-02T11:00,\n");
        assertThat(String.join(" ", command(data, "--method", method)))
                .contains("Northfield Lab 12 Mill Lane", "2026-03-01 09:00 to 2026-03-02 11:00", "B 2026-03-02 11:00")
                .containsPattern("A lead 3\\.0\\d* ± \\S+ conforms")
                .containsPattern("(?i)B lead 7\\.0\\d* ± \\S+ does not conform")
                .contains("lead ≤ 5");
    }

    @Test
    void suitabilityAndControlsStandWithTheirLimits() throws IOException {
        Path method = Files.writeString(folder.resolve("m.yaml"), """
                suitability: {tailing: 2}
                controls: [{sample: C, lot: L2, mean: 5, sd: 0.5}]
                """);
        Path data = table("a.csv", "A,lead,unknown,,300,,\nC,lead,qc,,550,,\n");
        assertThat(String.join(" ", command(data, "--method", method)))
                .contains("System suitability: lead", "Tailing factor – ≤ 2", "Controls: lead")
                .containsPattern("C L2 5 0\\.5 5\\.50\\d 1\\.00");
    }

    @Test
    void aReviewShowsItsDecisionsRejectionsAndSignatures() throws IOException {
        Cause cause = plasma().causes().get(0);
        List<String> pages = report(
                plasma(),
                new Review(
                        "B-7",
                        true,
                        List.of(new Decision(cause, true, "Ann", "2026-03-02 10:00", "rerun at ×10")),
                        Set.of(List.of("SIMULATED-01", "midazolam")),
                        List.of(new Signature("Bob", "2026-03-03", "approved", false, "a".repeat(64), "b".repeat(64)))),
                null);
        assertThat(pages).allMatch(page -> page.contains("draft") && page.contains("B-7"));
        assertThat(String.join(" ", pages))
                .contains("Accepted by Ann, 2026-03-02 10:00: rerun at ×10", "SIMULATED-01 midazolam rejected")
                .contains("Signed by Bob", "approved", "no password was asked", "a".repeat(64), "b".repeat(64))
                .doesNotContain("35.5", "name signature date");
    }

    @Test
    void aRejectedSeriesShowsNoEstimate() throws IOException {
        RunResult run = Quant.create().run(Job.of(List.of(Cli.EXAMPLES.resolve("cortisol.csv"))));
        Review review = new Review("B-7", false, List.of(), Set.of(List.of("SIMULATED-01", "cortisol")), List.of());
        assertThat(text(run, UNREVIEWED, null)).contains("96.9 ±", "96.89");
        assertThat(text(run, review, null)).contains("rejected").doesNotContain("96.9", "96.89", "95.58");
    }

    @Test
    void oneSamplesReportNamesNoOther() throws IOException {
        RunResult run = run("dayIvanov.csv", """
                Ivanov,lead,unknown,,5000,,
                P-1,lead,unknown,,6000,,
                P-10,lead,unknown,,7000,,
                P-10,lead,unknown,,300,,swapped with IVANOV
                Petrov,lead,unknown,,300,,spilt
                """);
        List<Decision> decisions = run.causes().stream()
                .map(cause -> new Decision(cause, true, "Ann", "today", "as for P-1 and Petrov"))
                .toList();
        Review review = new Review("7-dayIvanov", false, decisions, Set.of(), List.of());
        assertThat(text(run, review, null)).contains("Ivanov", "Petrov", "spilt");
        assertThat(text(run, review, "P-10"))
                .contains("P-10 lead >10", "swapped with [another sample]", "as for [another sample] and")
                .doesNotContainIgnoringCase("Ivanov", "Petrov", "spilt")
                .doesNotContainPattern("P-1\\b");
        assertThat(text(run, review, "P-1")).contains("P-1 lead >10").doesNotContain("P-10", "swapped");
        assertThatIllegalArgumentException().isThrownBy(() -> text(run, review, "nobody"));
    }

    @Test
    void samplesThatAreOnlyNumberedLeaveTheFiguresAlone() throws IOException {
        RunResult run = run("a.csv", "3,lead,unknown,,700,,\n7,lead,unknown,,300,,\n15,lead,unknown,,400,,\n");
        assertThat(text(run, UNREVIEWED, "3"))
                .containsPattern("3 lead 7\\.0")
                .contains("Report B-7", "checks.qc = 15")
                .doesNotContain("7 lead", "15 lead");
    }

    @Test
    void whatTheFontLacksIsShownByItsCode() throws IOException {
        RunResult run = run("a.csv", "µ±χ²≤βЖ,lead,unknown,,300,,\n中😀א,lead,unknown,,400,,\n");
        assertThat(text(run, UNREVIEWED, null))
                .contains("µ±χ²≤βЖ lead", "<U+4E2D><U+1F600><U+05D0> lead", "stands for a character");
    }

    @Test
    void everyExclusionAndAllOfALongReasonStayOnThePages() throws IOException {
        String excluded = IntStream.range(0, 150)
                .mapToObj(i -> "S" + i + ",lead,unknown,,300,,why" + i + "x\n")
                .collect(Collectors.joining());
        RunResult run = run("a.csv", excluded + "W".repeat(200) + ",lead,unknown,,5000,,\n");
        String reason = IntStream.range(0, 2000).mapToObj(i -> "w" + i + "x").collect(Collectors.joining(" "));
        Decision decision = new Decision(run.causes().get(0), false, "Ann", "today", reason);
        assertThat(text(run, new Review("B".repeat(300), false, List.of(decision), Set.of(), List.of()), null))
                .contains("Rejected by Ann")
                .contains(reason.split(" "))
                .contains(IntStream.range(0, 150)
                        .mapToObj(i -> "excluded: why" + i + "x")
                        .toArray(String[]::new));
    }

    /** Runs the command in a JVM of its own, with 512 MB and no fonts, and returns the classes that it loaded. */
    private String withoutFonts(Object... arguments) throws IOException, InterruptedException {
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                "org.quantlims.cli.internal.Main",
                "run",
                "--force",
                "--out",
                folder.resolve("out").toString()));
        List.of(arguments).forEach(argument -> line.add(argument.toString()));
        Path log = folder.resolve("classes.txt");
        ProcessBuilder process =
                new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(log.toFile());
        Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
        process.environment().put("FONTCONFIG_FILE", noFonts.toString());
        process.start().waitFor();
        return Files.readString(log);
    }

    @Test
    void theLibraryLoadsOnlyOnRequestAndLooksForNoFont() throws Exception {
        String plain = withoutFonts(PLASMA);
        assertThat(List.of("HtmlWriter", "org.apache.pdfbox", "pdf.PdfReport").stream()
                        .filter(plain::contains))
                .containsExactly("HtmlWriter");
        String asked = withoutFonts(PLASMA, "--pdf");
        assertThat(List.of("pdf.PdfReport", "FontMapper", "sun.font.").stream().filter(asked::contains))
                .containsExactly("pdf.PdfReport");
        assertThat(pages(Files.readAllBytes(folder.resolve("out/report.pdf"))).get(0))
                .contains("SIMULATED-01");
    }

    @Test
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void aRealBatchFitsIn512Megabytes() throws Exception {
        withoutFonts(Path.of(System.getProperty("quant.shared"), "batches/files/targetlynx-drugs.txt"), "--pdf");
        assertThat(String.join(" ", pages(Files.readAllBytes(folder.resolve("out/report.pdf")))))
                .contains("20250619_101 Amphetamine", "Compound 39: calibration", "Reviewer name signature date")
                .doesNotContain("<U+");
    }

    @Test
    void aLotsResultsStandTogetherAndItsImpuritiesHaveNoRangeOfTheirOwn() throws IOException {
        String text = String.join(
                " ",
                command(
                        Cli.EXAMPLES.resolve("tablets.csv"),
                        "--method",
                        Cli.EXAMPLES.resolve("tablets.yaml"),
                        "--set",
                        "standard.purity=99.73"));

        assertThat(text.indexOf("SIMULATED-A total impurities")).isBetween(0, text.indexOf("SIMULATED-B paracetamol"));
        // The span is 80 to 120 % of 0.5 · 0.9973 · 0.998.
        assertThat(text.substring(text.indexOf("Calibration curves"), text.indexOf("Provenance")))
                .contains("paracetamol", "0.3981 to 0.5972")
                .doesNotContain("aminophenol", "RRT");
    }

    @Test
    void theHeadNamesTheLotThatFails() throws IOException {
        String first = command(
                        Cli.EXAMPLES.resolve("tablets.csv"),
                        "--method",
                        Cli.EXAMPLES.resolve("tablets.yaml"),
                        "--set",
                        "analytes.paracetamol.specification.high=100")
                .get(0);

        assertThat(first).contains("Curves: 1 ok. Out of specification: SIMULATED-B. Results");
    }
}
