package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.quantlims.cli.internal.service.Visitor.Page;

/** The main paths in Chromium, with the page's own script and styles. */
class WorkbenchBrowserTest {
    @TempDir
    static Path profile;

    @AutoClose
    private static Chromium browser;

    @TempDir
    Path folder;

    @AutoClose
    private ReviewSite review;

    private final List<String> findings = new ArrayList<>();

    @BeforeAll
    static void startBrowser() throws IOException {
        browser = new Chromium(profile);
    }

    @BeforeEach
    void widen() {
        browser.width(1440);
    }

    @AfterEach
    void noPageHadASeriousFinding() {
        assertThat(findings).isEmpty();
    }

    private void check() {
        findings.addAll(browser.seriousFindings());
    }

    private void open(String link) throws Exception {
        browser.open("http://127.0.0.1:" + review.port + review.base() + link);
    }

    private void startLocally() throws Exception {
        review = ReviewSite.local(folder.resolve("workspace"));
        browser.open(review.entry());
    }

    private void logIn() throws Exception {
        browser.find("#user").sendKeys("first", Keys.TAB);
        browser.keys(ReviewSite.PASSWORD, Keys.ENTER);
    }

    /** The series is that of 100 ng/mL, but for the injection with 100 added. */
    @Test
    void aSeriesIsPastedMendedAndSaved() throws Exception {
        startLocally();
        check();
        browser.script(
                "document.getElementById('cells').value = arguments[0]",
                "added\tarea\n0\t10010\n25\t12490\n50\t15000\n100\t26000\n150\t24990\n200\t30010");
        browser.click("#upload button.main");
        browser.click("#grid td a");
        assertThat(browser.text("#detail")).containsIgnoringCase("pair");
        check();

        browser.click("#use-3");

        assertThat(Double.parseDouble(browser.text("#value").split(" ")[0])).isCloseTo(100, within(0.5));
        assertThat(browser.hasFocus("#use-3[aria-checked=false]")).isTrue();
        browser.driver.navigate().refresh();
        assertThat(browser.text("#draft")).contains("Results changed: 1");
        browser.find("#save-reason").sendKeys("a bubble");
        browser.keys(Keys.ENTER);
        assertThat(browser.text("#notice")).contains("Saved as revision 2");
        Visitor visitor = review.loggedIn("");
        for (String link : review.links("GET")) {
            Page page = visitor.get(review.base() + link);
            if (page.status() == 200 && page.body().contains("id=\"main\"")) {
                open(link);
                check();
            }
        }
        open("batch/1/history");
        assertThat(browser.text("#history")).contains("a bubble");
    }

    @Test
    void aCurveIsUploadedAndAStandardClickedOff() throws Exception {
        startLocally();
        Path export = Files.writeString(
                folder.resolve("run.csv"), Site.export("S1", 50_000) + "STD-6,cortisol,standard,120,200000\n");
        browser.find("#files").sendKeys(export.toString());
        assertThat(browser.text("#grid td")).contains("no result");

        browser.click("#standards [aria-label='Use STD-6']");

        assertThat(browser.text("#grid td.ok")).startsWith("50.0");
        assertThat(browser.text("#to-decide")).endsWith("0");
        browser.click("#fits [value='linear 1/x']");
        browser.find("#fits [value='linear 1/x'][aria-pressed=true]");
        check();
        browser.click("#undo");
        browser.find("#fits [value='linear none'][aria-pressed=true]");
        assertThat(browser.script(
                        "return performance.getEntriesByType('resource').every(r => r.name.startsWith(origin))"))
                .isEqualTo(true);

        open("");
        browser.find("#files")
                .sendKeys(Files.writeString(folder.resolve("odd.csv"), "colour,taste\nred,1\n")
                        .toString());
        browser.click("#tab-columns");
        check();
    }

    @Test
    void causesAreWorkedDownByKeyboardAndTheGridStays() throws Exception {
        Object[] samples = IntStream.rangeClosed(1, 80)
                .boxed()
                .flatMap(i -> Stream.of("S" + i, i == 2 ? Site.TOO_HIGH : 50_000 + 100 * i))
                .toArray();
        startLocally();
        review.user("").upload("a.csv", Site.export(samples) + "QC-1,cortisol,qc,80,100000\n");
        open("batch/1");
        String first = browser.text("#detail h2");
        int causes = Integer.parseInt(browser.text("#to-decide").replaceAll("\\D", ""));
        browser.tabTo("#grid a");
        browser.keys(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
        assertThat(browser.text("#detail .result h2")).startsWith("S3");

        open("batch/1");
        browser.tabTo("#reason");
        browser.script("document.getElementById('grid').scrollTop = 700");
        String place =
                "const grid = document.getElementById('grid'); return [grid.scrollTop, grid.querySelector('tbody').getBoundingClientRect().top]";
        List<?> before = (List<?>) browser.script(place);
        assertThat(before.get(0)).isEqualTo(700L);
        browser.keys("checked", Keys.TAB, Keys.ENTER);

        assertThat(browser.text("#to-decide")).isEqualTo("To decide: " + (causes - 1));
        assertThat(browser.text("#detail h2")).isNotEqualTo(first);
        assertThat(browser.hasFocus("#reason")).isTrue();
        assertThat(browser.script(place)).isEqualTo(before);
    }

    @Test
    void aLabReleasesAnUploadAfterItsLoginRanOut() throws Exception {
        try (Receiver lis = new Receiver()) {
            review = new ReviewSite(folder, "", Site.hl7(lis.port(), ""));
            review.user("second").uploadToInbox("night.csv", Site.export("<b>S1</b>", 50_000));
            open("batch/1");
            check();
            logIn();
            assertThat(browser.text("#lines")).contains("<b>S1</b>", "50.0");
            check();

            // Enter in the reason's field must release nothing, or the later keys would find no form.
            browser.find("#reason").sendKeys("looked");
            browser.keys(Keys.ENTER);
            assertThat(review.site.held()).hasSize(1);
            review.pass(Duration.ofMinutes(61));
            browser.click("#release");
            logIn();
            assertThat(browser.find("#reason").getDomProperty("value")).isEqualTo("looked");
            browser.click("#release");

            assertThat(browser.text("#notice")).contains("queued for the LIMS: 1");
            review.site.drain();
            assertThat(lis.got).extracting(Receiver.Got::sample).containsExactly("<b>S1</b>");
            for (String link : List.of("", "item/2", "sample?name=S1", "batch/1/history", "batch/9")) {
                open(link);
                check();
            }
        }
    }

    @Test
    void noValueIsCutOffAt420Pixels() throws Exception {
        String sample = "2026-03-02_a_very_long_name_of_a_patients_sample_0123456789";
        review = new ReviewSite(folder, "", Site.ROWS);
        review.take("a.csv", sample, 123_456, "S2", Site.TOO_HIGH);
        review.edit("first", 1, "injection,dilution\n" + sample + ",1000\n", null);
        review.user("first").save(1, "diluted");
        open("login");
        logIn();
        browser.find("#batches");
        browser.width(420);

        for (String link : List.of(
                "batch/1?hold=revised",
                "item/3",
                "batch/1?analyte=cortisol&sample=" + sample,
                "batch/1?hold=revised&lang=ru",
                "item/3?lang=en")) {
            open(link);
            assertThat((List<?>) browser.script("""
                    const parts = [...document.querySelectorAll('#lines .values, #lines strong, #value, .decide button')];
                    const cut = (part) => {
                      const own = part.getBoundingClientRect();
                      for (let outer = part.parentElement; outer; outer = outer.parentElement) {
                        const box = outer.getBoundingClientRect();
                        if (own.left < box.left - 1 || own.right > Math.min(box.right, innerWidth) + 1) return true;
                      }
                      return own.width == 0;
                    };
                    const page = document.documentElement;
                    return [parts.length == 0 && 'no value', page.scrollWidth > page.clientWidth && 'the page',
                            ...parts.filter(cut).map((part) => part.textContent)].filter(Boolean);
                    """)).as(link).isEmpty();
        }
        check();
    }
}
