package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Visitor.Page;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One engine: the zip of an edited batch gives the same record under {@code quant run}. */
class WorkbenchDownloadsTest {
    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser user;

    @BeforeEach
    void start() throws IOException {
        review = ReviewSite.local(folder.resolve("workspace"));
        user = review.user("");
    }

    @Test
    void aSeries() throws IOException {
        user.press(user.example("cortisol"), "id=\"injections\"", "row", "3");
        user.save(1, "a bad injection");

        assertThat(repeated().toString()).contains("a bad injection");
    }

    @Test
    void aCurveInADraftAndInRussian() throws IOException {
        user.example("plasma");
        Page curve = user.toggle(user.open("batch/1?analyte=midazolam"), "STD-4");
        user.press(curve, "name=\"curve\"", "fit", "linear 1/x2");
        user.open("?lang=ru");

        assertThat(repeated().at("/calibrations/0/model").asString()).isEqualTo("linear");
        assertThat(user.visitor().get(review.base() + "batch/1/workbook").header("Content-Disposition"))
                .contains("plasma-batch-1-draft.xlsx");
    }

    @Test
    @EnabledIfSystemProperty(named = "quant.shared", matches = ".+")
    void aRealBatch() throws IOException {
        Path export = Path.of(System.getProperty("quant.shared"), "batches/files/targetlynx-pfas.txt");
        Page page = user.upload("pfas.txt", Files.readString(export, StandardCharsets.ISO_8859_1));
        page = user.open(page.find("id=\"grid\".*?href=\"([^\"]*)"));
        user.press(page, "id=\"standards\"", "row", page.find("id=\"standards\".*?name=\"row\" value=\"(\\d+)"));
        user.save(1, "a bad standard");

        assertThat(repeated().toString()).contains("a bad standard");
    }

    @Test
    void theWorkbookGivesNoNumberForARejectedResult() throws IOException {
        Stream<Object> others = IntStream.rangeClosed(2, 50).boxed().flatMap(n -> Stream.of("S" + n, 50_000 + n));
        user.upload(
                "a.csv",
                Site.export(
                        Stream.concat(Stream.of("S1", Site.TOO_HIGH), others).toArray()));
        user.decide(1, "ABOVE_RANGE", "reject");

        byte[] workbook = user.visitor().download(review.base() + "batch/1/workbook");

        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(workbook))) {
            List<Row> results = book.findSheet("Results").orElseThrow().read();
            assertThat(results.get(1).toString()).contains("S1", "rejected").doesNotContain("200");
            assertThat(results.get(3).toString()).contains("S3", "50.0", "ok");
            assertThat(book.findSheet("Samples").orElseThrow().read().get(1).getCellText(1))
                    .isEqualTo("rejected");
        }
    }

    /** Unpacks the zip, runs the commands that it names, and returns the record. */
    private JsonNode repeated() throws IOException {
        Path zip = folder.resolve("zip");
        try (ZipInputStream in =
                new ZipInputStream(new ByteArrayInputStream(user.visitor().download(review.base() + "batch/1/zip")))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                Files.createDirectories(zip.resolve(entry.getName()).getParent());
                Files.copy(in, zip.resolve(entry.getName()));
            }
        }
        List<String> commands = Files.readAllLines(zip.resolve("repeat.txt"));
        assertThat(commands).hasSize(2).last().isEqualTo("quant verify results");
        Cli run = Cli.run(Stream.of(commands.get(0).split(" "))
                .skip(1)
                .map(word -> Files.exists(zip.resolve(word)) || word.equals("again") ? zip.resolve(word) : word)
                .toArray());
        assertThat(run.exit()).as(run.err()).isLessThan(2);
        Cli verified = Cli.run("verify", zip.resolve("results"));
        assertThat(verified.exit()).as(verified.out() + verified.err()).isZero();
        assertThat(zip.resolve("again/result.json")).hasSameBinaryContentAs(zip.resolve("results/result.json"));
        return JsonMapper.shared().readTree(zip.resolve("results/result.json"));
    }
}
