package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.service.Visitor.Page;

/** Uploads in a lab with one destination. */
class WorkbenchUploadsTest {
    private static final String EXPORT = Site.export("S1", 50_000);

    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser user;

    @BeforeEach
    void start() throws IOException {
        review = new ReviewSite(folder, "", Site.ROWS);
        user = review.user("first");
    }

    private List<String> sent() throws IOException {
        review.site.drain();
        return review.site.texts("out");
    }

    @Test
    void anUploadToAnInboxHasItsMethodAndGoesOnlyOnceReleased() throws IOException {
        Page page = user.uploadToInbox("a.csv", EXPORT, "own.yaml", "unit: kg/L\n");
        assertThat(page.text()).contains("ng/mL", "nothing sent yet").doesNotContain("kg/L");
        assertThat(sent()).isEmpty();

        page = user.decideHold(1, "uploaded", "release");

        assertThat(sent()).singleElement().asString().contains("S1", "CORT", "50");
        assertThat(page.body()).doesNotContain("/discard");
        Map<String, String> form = page.form("logout");
        form.put("reason", "too late");
        assertThat(user.visitor().post("/batch/1/discard", form).status()).isEqualTo(409);
    }

    @Test
    void anUploadToAnInboxWhoseMethodHasBecomeEmptyIsRefused() throws IOException {
        review.site.drop("a.csv", EXPORT).drain();
        Files.writeString(folder.resolve("method.yaml"), "");
        Page refusal = user.offer("in", "b.csv", Site.export("S2", 60_000));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.text()).contains("has become empty");
        assertThat(review.site.held()).isEmpty();
    }

    @Test
    void neitherAnAcceptanceNorARevisionReleasesAnUpload() throws IOException {
        user.uploadToInbox("a.csv", Site.export("S1", 50_000, "S2", Site.TOO_HIGH));
        user.decide(1, "ABOVE_RANGE", "accept");
        review.edit("first", 1, "injection,dilution\nS1,2\n", "unit: ng/mL\n# Edited.\n");
        user.save(1, "diluted");

        assertThat(sent()).isEmpty();
        assertThat(review.site.held()).hasSize(2).allMatch(held -> held.contains("uploaded"));
        assertThat(folder.resolve("method.yaml")).hasContent("unit: ng/mL\n");
    }

    @Test
    void anUploadWithNoInboxNeverSendsAndKeepsNoDropFromGoing() throws IOException {
        String export = Site.export("S1", 50_000, "S2", Site.TOO_HIGH);
        user.upload("a.csv", export, "method.yaml", "unit: ng/mL\n");
        user.decide(1, "ABOVE_RANGE", "accept");
        user.example("cortisol");
        assertThat(sent()).isEmpty();
        assertThat(review.site.held()).isEmpty();

        review.site.drop("a.csv", export);

        assertThat(sent()).singleElement().asString().contains("S1");
        assertThat(user.cell(3, "S2")).isEqualTo("warning >200");
    }

    @Test
    void aDiscardedBatchStaysListedSaysSoAndTakesNoDecision() throws IOException {
        Page page = user.uploadToInbox("a.csv", EXPORT);
        Page result = user.result(1, "S1");
        assertThat(user.submit(page, "/discard", "reason", "").status()).isEqualTo(400);

        assertThat(user.press(page, "/discard", "reason", "the wrong file").text())
                .containsSubsequence("a.csv", "discarded");

        assertThat(user.submit(page, "/hold", "decision", "release", "reason", "x")
                        .status())
                .isEqualTo(409);
        assertThat(user.submit(result, "/use", "row", "0").status()).isEqualTo(409);
        assertThat(user.open("batch/1/history").text()).containsSubsequence("Discarded", "first", "the wrong file");
        assertThat(user.open("batch/1/report").text()).contains("This batch is discarded");
        assertThat(sent()).isEmpty();
    }

    @Test
    void anUploadNeitherSendsNorLosesWhatAnEarlierBatchHolds() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH);
        Page upload = user.uploadToInbox("b.csv", EXPORT);
        user.press(upload, "/discard", "reason", "the wrong file");

        assertThat(sent()).isEmpty();
        assertThat(review.site.held()).containsExactly("S1 >200");
    }

    @Test
    void discardingABatchThatReplacedAnotherSaysHowToGetThatBack() throws IOException {
        String export = Site.export("S1", Site.TOO_HIGH);
        review.site.drop("a.csv", export).drain();
        Page upload = user.uploadToInbox("a.csv", export, "samples.csv", "injection,dilution\nS1,2\n");
        assertThat(review.site.held()).containsExactly("S1 >400 uploaded");

        assertThat(user.press(upload, "/discard", "reason", "the wrong sheet").text())
                .contains("the place of batch 1");

        review.site.drop("a.csv", export);
        assertThat(sent()).isEmpty();
        assertThat(review.site.held()).containsExactly("S1 >200 old-content");
    }

    @Test
    void aFolderIsOneBatchWithItsSheetAndMethodAndWithoutItsLitter() throws IOException {
        Page page = user.upload(
                "day/a.csv",
                EXPORT,
                "day/.DS_Store",
                "\0\0\0\1Bud1",
                "day/~$samples.xlsx",
                "lock",
                "day/a.samples.csv",
                "injection,sample\nS1,Проба\n",
                "day/m.yaml",
                "unit: mg/L\n");

        assertThat(page.text()).contains("mg/L");
        assertThat(user.cell(1, "Проба")).isEqualTo("ok 50");
        assertThat(user.open("sample?name=" + URLEncoder.encode("роб", StandardCharsets.UTF_8))
                        .text())
                .contains("Проба", "a.csv");
    }

    @Test
    void cellsThatArePastedTwiceMakeOneBatch() throws IOException {
        Page page = user.open("");
        for (int click = 0; click < 2; click++) {
            assertThat(user.submit(page, "id=\"upload\"", "cells", EXPORT.replace(',', '\t'))
                            .header("Location"))
                    .isEqualTo("/batch/1");
        }
        assertThat(user.cell(1, "S1")).isEqualTo("ok 50");
    }

    @Test
    void anUnreadableUploadOrDropIsListedWithWhy() throws IOException {
        Page page = user.uploadToInbox("odd.csv", "colour,taste\nred,sweet\n");
        review.site.drop("odder.csv", "shape,smell\nround,none\n").once();

        assertThat(page.find("id=\"failure\">([^<]*)")).startsWith("odd.csv");
        assertThat(user.open("batch/2").find("id=\"failure\">([^<]*)")).startsWith("odder.csv");
        assertThat(user.open("").text())
                .containsSubsequence("odder.csv", "not understood", "odd.csv", "not understood")
                .doesNotContain(folder.resolve("done").toString());
    }

    @Test
    void aNameThatIsAPathIsRefusedAndNothingIsStored() throws IOException {
        for (String name : List.of(
                "../a.csv",
                "day/../../a.csv",
                folder.resolve("a.csv").toString(),
                "..\\\\a.csv",
                "C:a.csv",
                "day//a.csv",
                "./a.csv",
                "nul.csv",
                "a".repeat(300))) {
            assertThat(user.offer("", "b.csv", EXPORT, name, EXPORT).status())
                    .as(name)
                    .isEqualTo(400);
        }
        assertThat(user.offer("", "a.csv", EXPORT, "A.csv", EXPORT).status()).isEqualTo(400);
        assertThat(review.site.files("")).noneMatch(name -> name.endsWith(".csv"));
    }

    @Test
    void moreThan5000FilesAreRefusedAndNothingIsStored() throws IOException {
        String[] files = IntStream.rangeClosed(0, 5000)
                .boxed()
                .flatMap(i -> Stream.of(i + ".csv", "x"))
                .toArray(String[]::new);

        assertThat(user.offer("", files).text()).contains("200 MB", "5000 files");
        assertThat(review.site.files("")).noneMatch(name -> name.endsWith(".csv"));
    }

    @Test
    void aMethodCannotMakeTheServiceReadAFile() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.yaml"), "unit: SECRET\n");
        user.upload("a.csv", EXPORT);
        for (String method :
                List.of("include: %s", "extends: %s", "unit: !include %s", "input: {columns: %s}", "analytes: %s")) {
            review.edit("first", 1, null, method.formatted(secret));
            assertThat(user.open("batch/1").text()).as(method).doesNotContain("SECRET", "quant-draft");
        }
    }
}
