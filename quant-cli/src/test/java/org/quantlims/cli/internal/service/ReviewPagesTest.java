package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.text.Messages;
import org.quantlims.cli.internal.service.Visitor.Page;
import org.quantlims.internal.service.ServiceStatus;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.policy.HoldReason;

/** What an analyst sees and decides. The results arrive at a real HL7 receiver. */
class ReviewPagesTest {
    @TempDir
    Path folder;

    private Receiver lis;
    private ReviewSite review;
    private Site site;
    private Visitor analyst;

    @BeforeEach
    void start() throws Exception {
        lis = new Receiver();
        review = new ReviewSite(folder, "", Site.hl7(lis.port(), ""));
        site = review.site;
        analyst = review.loggedIn("first");
    }

    @AfterEach
    void stop() throws IOException {
        review.close();
        lis.close();
    }

    /** Returns an export with two analytes, of which the LIMS has no code for the second. */
    private static String withUncoded(Object... unknowns) {
        String export = Site.export(unknowns);
        return export + export.substring(export.indexOf('\n') + 1).replace("cortisol", "cortisone");
    }

    @Test
    void oneCauseIsDecidedInOneStepAndTheJournalNamesTheAnalyst() throws IOException {
        site.drop("a.csv", withUncoded("S1", Site.TOO_HIGH, "S2", Site.TOO_HIGH, "S3", 120_000))
                .drain();
        assertThat(analyst.get("/").body())
                .contains("Held for a decision<br><strong>5</strong>", "href=\"/batch/1\"", "No code in the LIMS");
        Page batch = analyst.get("/batch/1");
        assertThat(batch.body()).contains("Release all 2", "&gt;200 ng/mL", "Rebuild");

        assertThat(analyst.post("/batch/1", batch.pressed("value=\"ABOVE_RANGE\"", "release", "diluted later"))
                        .status())
                .isEqualTo(303);
        assertThat(analyst.get("/batch/1").body()).contains("Released: 2.").doesNotContain("value=\"release\"");
        site.drain();

        assertThat(lis.got).extracting(Receiver.Got::sample).containsExactly("S3", "S1", "S2");
        assertThat(site.items("held")).hasSize(3);
        assertThat(site.journal("released")).hasSize(2).allSatisfy(line -> {
            assertThat(line.get("person").asString()).isEqualTo("first");
            assertThat(line.get("reason").asString()).isEqualTo("diluted later");
        });
    }

    @Test
    void aBatchsButtonTakesEveryCauseAndNoOtherBatch() throws IOException {
        site.drop("a.csv", withUncoded("S1", Site.TOO_HIGH)).drain();
        review.take("b.csv", "S2", Site.TOO_HIGH);

        analyst.post("/batch/1", analyst.get("/batch/1").pressed("reason-batch", "dismiss", "run again"));

        assertThat(analyst.get("/batch/1").head()).contains("Location: /");
        assertThat(analyst.get("/").body()).contains("Dismissed: 2.", "Nothing is sent.", "Nothing of batch 1 waits.");
        assertThat(site.only("held")).isEqualTo(3);
    }

    @Test
    void aLongCauseIsListedInPagesAndCanBeNarrowedToAnAnalyte() throws IOException {
        Object[] unknowns = IntStream.range(0, 251)
                .boxed()
                .flatMap(i -> Stream.of("S" + i, 120_000 + i))
                .toArray();
        site.drop("a.csv", withUncoded(unknowns).replace("cortisol", "corticosterone"))
                .drain();

        assertThat(analyst.get("/batch/1").body()).contains("1–6 of 502", "Dismiss all 502", "cortisone (251)");
        assertThat(analyst.get("/batch/1?cause=no-code").body()).contains("1–500 of 502", "from=500");
        assertThat(analyst.get("/batch/1?cause=no-code&from=500").body()).contains("501–502 of 502");
        analyst.post(
                "/batch/1",
                analyst.get("/batch/1?cause=no-code&analyte=cortisone").pressed("dismiss"));

        assertThat(site.items("held"))
                .hasSize(251)
                .allMatch(item -> item.toString().contains("corticosterone"));
    }

    @Test
    void aResultShowsWhatTheLimsHasAndItsOwnPlots() throws IOException {
        review.take("a.csv", "S1", 120_000);
        site.drop("b.csv", withUncoded("S1", Site.TOO_HIGH, "OTHER", Site.TOO_HIGH))
                .drain();

        assertThat(analyst.get("/item/2").body())
                .containsSubsequence("The LIMS has now", "120.00 ng/mL", "&gt;200 ng/mL", "/item/2/plots");
        assertThat(analyst.get("/item/2/plots").body()).contains("<svg", "S1").doesNotContain("OTHER", "cortisone");
        assertThat(analyst.get("/item/2/report").body()).contains("OTHER", "cortisone");
        assertThat(analyst.get("/sample?name=+s1+").body())
                .containsSubsequence("120.00 ng/mL", "accepted by the LIMS", "&gt;200 ng/mL", "held");
    }

    @Test
    void aChangedOrLostArchiveGivesNoPlotsAndStillAllowsADecision() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH);
        Path record = folder.resolve("done")
                .resolve(site.files("done").stream()
                        .filter(name -> name.endsWith("result.json"))
                        .findFirst()
                        .orElseThrow());

        Files.writeString(record, Files.readString(record).replace("49800", "59800"));
        assertThat(analyst.get("/item/1/plots").body()).contains("does not give the same results");
        Disk.delete(record.getParent());
        assertThat(analyst.get("/item/1/report").status()).isEqualTo(404);
        assertThat(analyst.get("/item/1").body()).contains("The archive has no report", "value=\"release\"");
    }

    @Test
    void aRefusedMessageIsSentAgainOrRebuilt() throws IOException {
        lis.replies = message -> lis.got.size() <= 2 ? Receiver.Reply.AE : Receiver.Reply.AA;
        review.take("a.csv", "S1", 120_000);

        for (String decision : List.of("resend", "rebuild")) {
            Page batch = analyst.get("/batch/1");
            assertThat(batch.body()).contains("unknown order");
            analyst.post("/batch/1", batch.pressed(decision));
            site.drain();
        }

        assertThat(lis.briefs()).containsExactly("S1 120.00 F", "S1 120.00 F", "S1 120.00 F");
        assertThat(lis.got.get(1).id())
                .isEqualTo(lis.got.get(0).id())
                .isNotEqualTo(lis.got.get(2).id());
    }

    @Test
    void aValueThatItsBatchNoLongerGivesIsWithdrawn() throws IOException {
        review.take("a.csv", "S1", 120_000, "S2", 130_000);
        site.drop("a.samples.csv", "injection,exclude\nS1,yes\n");
        review.take("a.csv", "S1", 120_000, "S2", 130_000);
        Page batch = analyst.get("/batch/2");
        assertThat(batch.body())
                .containsSubsequence("To be withdrawn", "120.00 ng/mL", "a withdrawal")
                .doesNotContain("value=\"release\"");

        analyst.post("/batch/2", batch.pressed("withdraw"));
        assertThat(analyst.get("/").body()).contains("Withdrawals queued for the LIMS: 1.");
        site.drain();

        assertThat(lis.got).extracting(got -> got.obx(0, "OBX-11")).containsExactly("F", "F", "W");
        assertThat(analyst.get("/sample?name=S1").body())
                .containsSubsequence("accepted by the LIMS", "withdrawn", "Who decided", "first");
    }

    @Test
    void whereTheRouteCannotWithdrawThePageDoesNotSayThatItHas() throws IOException {
        try (ReviewSite other = new ReviewSite(folder.resolve("other"), "", Site.SENAITE)) {
            other.take("a.csv", "S1", 120_000);
            Visitor visitor = other.loggedIn("first");
            Page message = visitor.get("/item/1");
            assertThat(message.body()).contains("senaite cannot withdraw");

            visitor.post("/item/1", message.pressed("withdraw"));

            assertThat(visitor.get("/batch/1").body())
                    .contains("Nothing is sent.", "by hand: 1.", "To be withdrawn by hand")
                    .doesNotContain("value=\"withdraw\"");
            assertThat(visitor.get("/sample?name=S1").body()).contains("to be withdrawn by hand");
        }
    }

    @Test
    void aSamplesHistoryRemembersWhoDismissedItsResult() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH, "S10", Site.TOO_HIGH);
        analyst.post("/item/1", analyst.get("/item/1").pressed("dismiss", "dismiss", "haemolysed"));
        site.outbox("dismiss", 2, "--reason", "another's");

        assertThat(analyst.get("/sample?name=S1").body())
                .containsSubsequence("dismissed", "cortisol &gt;200 ng/mL", "first", "<td>haemolysed")
                .doesNotContain("another");
    }

    @Test
    void aStalePageIsRefused() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH, "S2", Site.TOO_HIGH);
        Map<String, String> cause = analyst.get("/batch/1").pressed("release");
        Map<String, String> result = analyst.get("/item/1").pressed("release");

        review.take("rerun.csv", "S1", 120_000);

        for (Page answer : List.of(
                analyst.post("/batch/1", cause), analyst.post("/item/1", result), analyst.post("/batch/7", cause))) {
            assertThat(answer.status()).isEqualTo(409);
            assertThat(answer.body()).contains("have changed since your page was drawn");
        }
        assertThat(site.only("held")).isEqualTo(2);
        assertThat(site.journal("released")).isEmpty();
    }

    @Test
    void ofTwoAnalystsAtOnceOnlyOneDecides() throws Exception {
        review.take("a.csv", "S1", Site.TOO_HIGH, "S2", Site.TOO_HIGH);
        CyclicBarrier together = new CyclicBarrier(2);
        List<Callable<Integer>> presses = new ArrayList<>();
        for (Map.Entry<Visitor, String> press :
                Map.of(analyst, "release", review.loggedIn("second"), "dismiss").entrySet()) {
            Map<String, String> form = press.getKey().get("/batch/1").pressed(press.getValue());
            presses.add(() -> {
                together.await();
                return press.getKey().post("/batch/1", form).status();
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(2);
        List<Future<Integer>> answers = threads.invokeAll(presses);
        threads.shutdown();

        assertThat(List.of(answers.get(0).get(), answers.get(1).get())).containsExactlyInAnyOrder(303, 409);
        assertThat(List.of(
                        site.journal("released").size(),
                        site.journal("dismissed").size()))
                .containsExactlyInAnyOrder(0, 2);
    }

    @Test
    void aDecisionNeedsAReasonAndWhatWasShown() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH);
        Page page = analyst.get("/item/1");
        Map<String, String> unseen = page.pressed("release");
        unseen.remove("shown-release");

        assertThat(analyst.post("/item/1", page.pressed("release", "release", " "))
                        .status())
                .isEqualTo(400);
        assertThat(analyst.post("/item/1", page.pressed("release", "release", "x".repeat(501)))
                        .status())
                .isEqualTo(400);
        assertThat(analyst.post("/item/1", page.pressed("release", "approve", "x"))
                        .status())
                .isEqualTo(400);
        assertThat(analyst.post("/item/1", unseen).status()).isEqualTo(409);
        assertThat(site.only("held")).isEqualTo(1);
    }

    @Test
    void markupInNamesAndReasonsStaysText() throws IOException {
        String markup = "\"'><img src=x>";
        String query = URLEncoder.encode(markup, StandardCharsets.UTF_8);
        review.take(markup + ".csv", markup, Site.TOO_HIGH, "S2", Site.TOO_HIGH);
        site.drop("bad" + markup + ".csv", markup).drain();

        List<Page> pages = new ArrayList<>();
        for (String path :
                List.of("/", "/batch/1", "/item/1", "/item/1/plots", "/item/1/report", "/sample?name=" + query)) {
            pages.add(analyst.get(path));
        }
        analyst.post("/item/2", analyst.get("/item/2").pressed("release", "release", markup));
        pages.add(analyst.get("/batch/1?cause=ABOVE_RANGE"));
        analyst.post("/item/1", analyst.get("/item/1").pressed("release"));
        pages.add(analyst.get("/item/4"));
        pages.add(analyst.get("/sample?name=S2"));
        pages.add(review.visitor().post("/login", Map.of("user", markup, "next", markup)));

        assertThat(pages)
                .allSatisfy(page ->
                        assertThat(page.body()).contains("&lt;img src=x").doesNotContain("<img"));
        assertThat(site.journal("released").get(0).get("reason").asString()).isEqualTo(markup);
    }

    @Test
    void theChosenLanguageIsRemembered() throws IOException {
        review.take("a.csv", "S1", Site.TOO_HIGH);

        assertThat(analyst.get("/batch/1?cause=ABOVE_RANGE").body())
                .contains("href=\"/batch/1?cause=ABOVE_RANGE&amp;lang=ru\"");
        analyst.get("/?lang=ru");
        assertThat(analyst.get("/batch/1").body()).contains("<html lang=\"ru\">", "Выпустить");
        assertThat(analyst.get("/item/1/plots").body()).contains("lang=\"ru\"");
    }

    @Test
    void theRussianPageSaysInRussianWhyAResultIsHeld() throws IOException {
        review.take("a.csv", "S1", 50_000);
        review.take("b.csv", "S1", 2_000);

        analyst.get("/?lang=ru");
        for (String path : List.of("/batch/2", "/item/" + site.only("held"))) {
            assertThat(analyst.get(path).body())
                    .contains("В ЛИМС есть значение или более точная граница", "50.00")
                    .doesNotContain("it is a bound");
        }
    }

    @Test
    void everythingThatTheServiceCanSayHasItsWords() {
        Messages words = Messages.beside(ReviewServer.class, "review");
        List<String> keys = new ArrayList<>();
        Stream.of(HoldReason.values())
                .forEach(reason -> keys.addAll(List.of("reason." + reason.key(), "reason." + reason.key() + ".help")));
        Stream.of(ServiceStatus.Awaited.values()).forEach(awaited -> keys.add("awaited." + awaited));
        Stream.of(Answer.Kind.values()).forEach(kind -> keys.add("answer." + kind));

        assertThat(keys).allSatisfy(key -> assertThat(words.get(key).toString()).isNotBlank());
    }
}
