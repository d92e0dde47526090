package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.service.Visitor.Page;

/** What every route refuses, in a lab and under {@code quant open}. Each test starts with batch 1, which has one warning. */
class WorkbenchGuardsTest {
    private static final String SAMPLE = "SECRET-1";

    abstract static class EveryRoute {
        @TempDir
        Path folder;

        @AutoClose
        ReviewSite review;

        WorkbenchUser user;

        /** Returns a form that any route might act on. */
        Map<String, String> form() throws IOException {
            Page page = user.open("batch/1");
            Map<String, String> fields = page.pressed("accept");
            fields.putAll(page.form("/undo"));
            fields.putAll(Map.of("example", "cortisol", "cells", "added\tarea\n0\t1", "row", "0"));
            return fields;
        }

        void assertNothingChanged() throws IOException {
            assertThat(user.cell(1, SAMPLE)).isEqualTo("warning >200");
            assertThat(user.open("batch/1").body()).doesNotContain("id=\"draft\"", "badge discarded");
            assertThat(user.visitor().get(review.base() + "batch/2").status()).isEqualTo(404);
        }

        @Test
        void withoutALoginNothingShowsOrChanges() throws IOException {
            Visitor stranger = review.visitor();
            Map<String, String> form = form();
            assertThat(review.links("GET")).contains("", "batch/1", "batch/1/zip", "item/1", "sample");
            for (String link : review.links("GET")) {
                Page page = stranger.get(review.base() + link + "?name=" + SAMPLE);
                assertThat(page.status()).as(link).isEqualTo(review.site == null ? 403 : 303);
                assertThat(page.body()).doesNotContain(SAMPLE);
            }
            assertThat(review.links("POST")).contains("upload", "batch/1/decide", "batch/1/discard");
            for (String link : review.links("POST")) {
                assertThat(stranger.post(review.base() + link, form).status())
                        .as(link)
                        .isEqualTo(review.site == null ? 403 : 401);
            }
            assertThat(stranger.get("/health").body()).isEqualTo("ok\n");
            assertNothingChanged();
        }

        @Test
        void aChangeNeedsPostAndTheLoginsOwnToken() throws IOException {
            Map<String, String> form = form();
            Map<String, String> bare = new HashMap<>(form);
            bare.remove("token");
            Visitor other = review.loggedIn("second");
            for (String link : review.links("POST")) {
                String path = review.base() + link;
                user.visitor().get(path + "?" + Visitor.encoded(form));
                assertThat(user.visitor().send("PUT " + path, "", "").status())
                        .as(link)
                        .isEqualTo(405);
                assertThat(other.post(path, form).status()).as(link).isEqualTo(403);
                assertThat(user.visitor().post(path, bare).status()).as(link).isEqualTo(403);
                assertThat(user.visitor()
                                .postFiles(path, bare, "b.csv", Site.CURVE)
                                .status())
                        .as(link)
                        .isEqualTo(403);
            }
            assertThat(user.visitor().post(review.base() + "logout", bare).status())
                    .isEqualTo(403);
            assertNothingChanged();
        }

        @Test
        void aFormOfAnotherSiteIsRefused() throws IOException {
            Map<String, String> form = form();
            List<String> links = Stream.concat(review.links("POST").stream(), Stream.of("login", "logout"))
                    .toList();
            for (Map<String, String> foreign : List.of(
                    Map.of("Origin", "http://127.0.0.1:1"),
                    Map.of("Origin", "null"),
                    Map.of("Sec-Fetch-Site", "same-site"))) {
                user.visitor().headers.putAll(foreign);
                for (String link : links) {
                    assertThat(user.visitor().post(review.base() + link, form).status())
                            .as(link)
                            .isEqualTo(403);
                }
                user.visitor().headers.keySet().removeAll(foreign.keySet());
            }
            assertNothingChanged();
        }

        @Test
        void onlyItsOwnHostsAreAnswered() throws IOException {
            Map<String, String> form = form();
            Visitor visitor = user.visitor();
            for (String foreign :
                    List.of("other.example:" + review.port, "localhost.other.example", "x.quant.lab.example")) {
                visitor.headers.put("Host", foreign);
                for (String link : review.links("GET")) {
                    assertThat(visitor.get(review.base() + link).status())
                            .as(link)
                            .isEqualTo(421);
                }
                for (String link : review.links("POST")) {
                    assertThat(visitor.post(review.base() + link, form).status())
                            .as(link)
                            .isEqualTo(421);
                }
                assertThat(visitor.get("/health").status()).isEqualTo(421);
            }
            visitor.headers.put("Host", "localhost:" + review.port);
            assertNothingChanged();
        }

        @Test
        void everyAnswerCarriesItsProtectionsAndNoOutsideAsset() throws IOException {
            for (String link : review.links("GET")) {
                Page page = user.visitor().get(review.base() + link);
                assertThat(page.status()).as(link).isLessThan(500);
                assertThat(page.head())
                        .as(link)
                        .contains("default-src 'none'", "frame-ancestors 'none'", "no-store", "nosniff")
                        .doesNotContain("Jetty");
                assertThat(page.header("Content-Security-Policy"))
                        .as(link)
                        .matches(policy -> !policy.contains("unsafe") || policy.endsWith("sandbox"));
                assertThat(page.body()).as(link).doesNotContainPattern("(src|href)=\"(https?:)?//");
            }
        }

        /** The requests never send their bodies, so a refusal cannot have waited for them. */
        @Test
        void anOversizedRequestIsRefusedUnread() throws IOException {
            for (String link : review.links("POST")) {
                String line = "POST " + review.base() + link;
                assertThat(user.visitor()
                                .send(line, "Content-Length: 9000000\r\n", "")
                                .status())
                        .as(link)
                        .isEqualTo(413);
                assertThat(user.visitor()
                                .send(line, Visitor.WITH_FILES + "Content-Length: 220000000\r\n", "")
                                .status())
                        .as(link)
                        .isEqualTo(413);
                assertThat(user.visitor()
                                .send(line, "Content-Length: 8\r\n", "user=%zz")
                                .status())
                        .as(link)
                        .isEqualTo(400);
            }
            assertThat(user.visitor().get("/" + "x".repeat(9000)).status()).isEqualTo(414);
            assertNothingChanged();
        }

        @Test
        void aSenselessRequestIsNoFault() throws IOException {
            Map<String, String> fields = user.open("batch/1").form("/undo");
            for (String value : List.of("", "-1", "999999", "a b")) {
                Stream.of(
                                "row",
                                "curve",
                                "fit",
                                "cause",
                                "hold",
                                "decision",
                                "example",
                                "inbox",
                                "sample",
                                "analyte",
                                "from",
                                "before",
                                "kind")
                        .forEach(name -> fields.put(name, value));
                for (String link : review.links("GET")) {
                    assertThat(user.visitor()
                                    .get(review.base() + link + "?" + Visitor.encoded(fields))
                                    .status())
                            .as("%s with '%s'", link, value)
                            .isLessThan(500);
                }
                for (String link : review.links("POST")) {
                    assertThat(user.visitor().post(review.base() + link, fields).status())
                            .as("%s with '%s'", link, value)
                            .isLessThan(500);
                }
            }
        }

        @Test
        void noPathLeadsToAFile() throws IOException {
            for (String link : List.of(
                    "../service.yaml",
                    "item/1/../../../state/quant.db",
                    "item/%2e%2e/service.yaml",
                    "item/1/report/..%2f..%2fservice.yaml",
                    "style.css/../review_en.properties",
                    "batch/1/result.json",
                    "batch/99999999999999999999",
                    "batch/%7Bn%7D",
                    "template?kind=../../service.yaml",
                    "sample?name=%ff")) {
                Page page = user.visitor().get(review.base() + link);
                assertThat(page.status()).as(link).isIn(400, 403, 404);
                assertThat(page.body()).doesNotContain("archive:", "PBKDF2", SAMPLE, "Exception");
            }
        }

        @Test
        void usersTextStaysText() throws IOException {
            String markup = "<x-y a='\"'>";
            String export = Site.export(markup, Site.TOO_HIGH, "S2", 50_000).replace("cortisol", "<x-y>");
            Page page = review.site == null ? user.upload("a&'b.csv", export) : user.uploadToInbox("a&'b.csv", export);
            user.press(page, "/decide", "decision", "accept", "reason", markup);
            review.edit(
                    review.site == null ? System.getProperty("user.name") : "first",
                    2,
                    "injection,exclude\nS2,<x-y>\n",
                    "# </textarea><x-y>\nunit: ng/mL\n");
            user.save(2, markup);
            assertThat(user.open("batch/2/history").text()).contains(markup, "a&'b.csv");
            for (String link : review.links("GET")) {
                String query = Visitor.encoded(
                        Map.of("name", markup, "sample", markup, "analyte", "<x-y>", "curve", "0", "only", markup));
                for (String asked : List.of("", "?" + query)) {
                    Page answer = user.visitor().get(review.base() + link.replace("1", "2") + asked);
                    if (link.equals("audit/csv")) {
                        assertThat(answer.header("Content-Disposition"))
                                .startsWith("attachment")
                                .contains(".csv");
                    } else {
                        assertThat(answer.body()).as(link).doesNotContain("<x-y");
                    }
                }
            }
        }
    }

    @Nested
    class InALab extends EveryRoute {
        @BeforeEach
        void start() throws IOException {
            review = new ReviewSite(folder, ", names: [Quant.Lab.Example]", Site.ROWS);
            review.take("a.csv", SAMPLE, Site.TOO_HIGH);
            user = review.user("first");
        }

        @Test
        void theConfiguredNameIsAnswered() throws IOException {
            for (String own : List.of("quant.lab.example", "QUANT.lab.example:443")) {
                user.visitor().headers.put("Host", own);
                assertThat(user.open("item/1").body()).contains(SAMPLE);
            }
        }

        @Test
        void linksToThePagesOfRelease110StillLeadToTheResult() throws IOException {
            for (String link : List.of(
                    "batch/1",
                    "batch/1?cause=ABOVE_RANGE",
                    "batch/1?cause=stale-sheet%2BABOVE_RANGE&from=50",
                    "item/1",
                    "item/1/report",
                    "sample?name=" + SAMPLE)) {
                assertThat(user.open(link).body()).as(link).contains(SAMPLE);
            }
            assertThat(user.follow(user.visitor().get("/item/1/plots")).body()).contains(SAMPLE, "<svg");
            assertThat(user.follow(user.visitor().get("/login")).body()).contains("a.csv");
            assertThat(review.visitor().get("/item/1").header("Location")).isEqualTo("/login?next=%2Fitem%2F1");
        }
    }

    @Nested
    class UnderQuantOpen extends EveryRoute {
        @BeforeEach
        void start() throws IOException {
            review = ReviewSite.local(folder);
            user = review.user("");
            user.upload("a.csv", Site.export(SAMPLE, Site.TOO_HIGH));
        }

        @Test
        void nothingOutsideTheHiddenPathGivesItAway() throws IOException {
            for (String link : Stream.concat(
                            review.links("GET").stream(),
                            Stream.of("login", "style.css", "enter?secret=guess", "?lang=ru", "?a=%ff"))
                    .toList()) {
                Page page = review.visitor().get("/" + link);
                assertThat(page.status()).as(link).isEqualTo(403);
                assertThat(page.head() + page.body()).doesNotContain(review.base(), SAMPLE);
            }
        }

        @Test
        void nothingSpeaksOfSending() throws IOException {
            List<Page> pages = new ArrayList<>(List.of(
                    user.cause(1, "ABOVE_RANGE"), user.result(1, SAMPLE), user.decide(1, "ABOVE_RANGE", "accept")));
            for (String link : review.links("GET")) {
                pages.add(user.visitor().get(review.base() + link + "?name=" + SAMPLE));
            }
            assertThat(pages)
                    .filteredOn(page -> page.header("Content-Type").startsWith("text/html"))
                    .extracting(Page::text)
                    .allSatisfy(text -> assertThat(text)
                            .doesNotContainPattern("(?i)\\b(LIMS|sen[dt]|sending|inbox|deliver\\w*|Log out)\\b"));
        }
    }
}
