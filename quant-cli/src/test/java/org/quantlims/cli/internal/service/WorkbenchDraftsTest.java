package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantlims.cli.internal.service.Visitor.Page;

/** Drafts and revisions in a lab. Batch 1 has S1 at 50, which has been sent, and S2 above the range, which is held. */
class WorkbenchDraftsTest {
    private static final String EXPORT = Site.export("S1", 50_000, "S2", Site.TOO_HIGH);
    private static final String DOUBLED = "injection,dilution\nS1,2\n";

    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    private WorkbenchUser first;

    @BeforeEach
    void start() throws IOException {
        review = new ReviewSite(folder, "", Site.ROWS);
        review.site.drop("a.csv", EXPORT).drain();
        first = review.user("first");
    }

    @Test
    void aDraftShowsWhatChangedAndIsUndoneStepByStep() throws IOException {
        review.edit("first", 1, DOUBLED, null);
        assertThat(first.cell(1, "S1")).isEqualTo("ok 100");
        assertThat(first.result(1, "S1").text()).contains("Results changed: 1", "As saved: 50");
        assertThat(review.user("second").cell(1, "S1")).isEqualTo("ok 50");

        Page page = first.toggle(first.result(1, "S1"), "");
        assertThat(first.cell(1, "S1")).isEqualTo("excluded");
        page = first.press(page, "/undo");
        assertThat(first.cell(1, "S1")).isEqualTo("ok 100");
        assertThat(first.press(page, "/undo").body()).doesNotContain("id=\"draft\"");
        assertThat(first.cell(1, "S1")).isEqualTo("ok 50");
    }

    @Test
    void aDraftOutlastsARestartAndSendsNothing() throws IOException {
        List<String> sent = review.site.texts("out");
        review.edit("first", 1, DOUBLED, null);
        first.decide(1, "ABOVE_RANGE", "accept");
        review.restart();
        review.site.drain();

        first = review.user("first");
        assertThat(first.cell(1, "S1")).isEqualTo("ok 100");
        assertThat(review.site.texts("out")).isEqualTo(sent);
        assertThat(first.submit(
                                first.open("item/" + review.site.only("held")),
                                "name=\"shown\"",
                                "decision",
                                "release",
                                "reason",
                                "x")
                        .status())
                .isEqualTo(409);

        first.press(first.open("batch/1"), "/drop");
        review.site.drain();
        assertThat(review.site.texts("out"))
                .hasSize(2)
                .filteredOn(text -> text.contains("S2"))
                .hasSize(1);
    }

    @Test
    void savingNeedsAReasonAndMakesARevisionBesideTheOriginal() throws IOException {
        byte[] record = Files.readAllBytes(review.archived("result.json"));
        Path home = review.archived("result.json").getParent();
        Page page = first.toggle(first.result(1, "S1"), "");
        assertThat(first.submit(page, "/save", "reason", " ").status()).isEqualTo(400);

        assertThat(first.press(page, "/save", "reason", "a clot").text()).contains("Saved as revision 2");

        assertThat(review.archived("a.csv")).hasContent(EXPORT);
        assertThat(home.resolve("result.json")).hasBinaryContent(record);
        assertThat(home.resolve("revision-2/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("a clot (first)");
        assertThat(first.open("batch/1/report").text())
                .contains("a clot (first)")
                .doesNotContain("(draft)");
        assertThat(first.open("batch/1/history").text())
                .containsSubsequence("Revision 2", "first", "a clot", "S1", "50", "nothing");
        assertThat(first.cell(1, "S1")).isEqualTo("excluded");
    }

    @Test
    void theSecondSaveIsRefusedNamesTheFirstAndKeepsItsDraft() throws IOException {
        WorkbenchUser second = review.user("second");
        review.edit("first", 1, DOUBLED, null);
        review.edit("second", 1, null, "unit: nmol/L\n");
        Page stale = second.open("batch/1");
        first.save(1, "it was diluted");

        Page refused = second.submit(stale, "/save", "reason", "another unit");

        assertThat(refused.status()).isEqualTo(409);
        assertThat(refused.text()).contains("first", "it was diluted");
        assertThat(second.press(second.open("batch/1"), "/carry").text()).contains("nmol/L");
        second.save(1, "another unit");
        assertThat(first.cell(1, "S1")).isEqualTo("ok 100");
        assertThat(first.open("batch/1").text()).contains("revision 3", "nmol/L");
    }

    @Test
    void aDoubleClickActsOnce() throws Exception {
        Page curve = first.result(1, "S1");
        assertActsOnce(() -> first.submit(curve, "id=\"standards\"", "row", "1"));
        review.edit("first", 1, DOUBLED, null);
        review.edit("first", 1, "injection,dilution\nS1,3\n", null);
        Page draft = first.open("batch/1");
        assertActsOnce(() -> first.submit(draft, "/undo"));
        Page undone = first.open("batch/1");
        assertActsOnce(() -> first.submit(undone, "/save", "reason", "diluted"));
        Page cause = first.cause(1, "ABOVE_RANGE");
        assertActsOnce(() -> first.submit(cause, "/decide", "decision", "accept", "reason", "checked"));
        Page hold = first.hold(1, "revised");
        assertActsOnce(() -> first.submit(hold, "/hold", "decision", "release", "reason", "checked"));

        assertThat(first.cell(1, "S1")).isEqualTo("ok 100");
        assertThat(review.site.journal("revised")).hasSize(1);
        assertThat(review.site.journal("released")).hasSize(2);
    }

    private static void assertActsOnce(Callable<Page> click) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            List<Future<Page>> both = threads.invokeAll(List.of(click, click));
            assertThat(List.of(both.get(0).get().status(), both.get(1).get().status()))
                    .containsExactlyInAnyOrder(303, 409);
        } finally {
            threads.shutdown();
        }
    }

    /** Each of these could pass for an export that merely gives other results. */
    @ParameterizedTest
    @ValueSource(strings = {"altered", "emptied", "deleted"})
    void aDamagedExportStopsOnlyItsOwnBatch(String damage) throws IOException {
        review.take("b.csv", "S3", 80_000);
        review.edit("second", 1, DOUBLED, null);
        Path export = review.archived("a.csv");
        Files.delete(export);
        if (!damage.equals("deleted")) {
            Files.writeString(export, damage.equals("altered") ? EXPORT.replace(",,50000", ",,60000") : "");
        }
        review.restart();

        for (String name : List.of("first", "second")) {
            WorkbenchUser user = review.user(name);
            assertThat(user.open("batch/1").text()).contains("not as they came").doesNotContain(folder.toString());
            for (String link : review.links("GET")) {
                assertThat(user.visitor().get("/" + link).status()).as(link).isLessThan(500);
            }
            Map<String, String> form = user.open("batch/1").form("/undo");
            form.put("reason", "regardless");
            assertThat(user.visitor().post("/batch/1/save", form).status()).isIn(400, 409);
            assertThat(user.cell(2, "S3")).isEqualTo("ok 80");
        }
        assertThat(review.site.journal("revised")).isEmpty();
    }

    @Test
    void whatIsSavedIsWhatWasShown() throws IOException {
        review.edit("first", 1, DOUBLED, null);
        Page shown = first.open("batch/1");
        Path export = review.archived("a.csv");
        Files.delete(export);
        Files.writeString(export, EXPORT.replace(",,50000", ",,60000"));

        assertThat(first.submit(shown, "/save", "reason", "diluted").status()).isEqualTo(409);

        assertThat(first.open("batch/1").text()).contains("not as they came");
        assertThat(review.site.journal("revised")).isEmpty();
    }

    @Test
    void aRejectionHoldsEvenIfTheRecordIsDamaged() throws IOException {
        Path record = review.archived("result.json");
        Files.delete(record);
        Files.writeString(record, "{");

        assertThat(first.decide(1, "ABOVE_RANGE", "reject").text()).contains("differs from its saved record");

        assertThat(review.site.held()).isEmpty();
        assertThat(review.site.items("pending")).isEmpty();
    }
}
