package org.quantlims.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.io.internal.write.html.ReportFragments;

/** Opens a report in headless Chromium, which is kept off the network. */
class BrowserTest {
    /** The report allows no script, so a page beside it frames it and does the measuring. */
    private static final String PROBE = """
            <!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
            <iframe src="report.html" width="760" height="900" onload="probe(this.contentDocument)"></iframe>
            <script>
            function probe(page) {
              const all = selector => [...page.querySelectorAll(selector)];
              const box = element => element.getBoundingClientRect();
              const sticksOut = (inner, outer) => inner.left < outer.left - 2 || inner.right > outer.right + 2;
              found.textContent = [
                'first=' + page.querySelector('#results td').textContent,
                'markup=' + all('b, script').length,
                'fetched=' + page.defaultView.performance.getEntriesByType('resource').length,
                'plots=' + all('figure > svg').filter(svg => box(svg).height > 80).length,
                'wideTables=' + all('.table').filter(table => table.scrollWidth > table.clientWidth).length,
                'strayLabels=' + all('text').filter(text => sticksOut(box(text), box(text.closest('figure')))).length
              ].join(';');
            }
            </script>
            """;

    /** A page with a table and a picture of its own, and then a style sheet and a fragment. */
    private static final String HOST = """
            <!DOCTYPE html><meta charset="utf-8"><pre id="found"></pre>
            <table id="table"></table><svg><path id="path" class="fit"/></svg>
            <style>%s</style>%s
            <script>
            const style = selector => getComputedStyle(document.querySelector(selector));
            found.textContent = [
              style('.fragment table').borderCollapse, style('.fragment .fit').stroke,
              style('#table').borderCollapse, style('#path').stroke
            ].join(';');
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void theReportFitsTheScreenAndPrintsOnA4() throws Exception {
        Path browser = requireBrowser();
        Path batch = Batches.file(folder, Batches.series("<b>x</b>", "a", 1e-9, 2), Batches.standards("a", 1e-9));
        Path report = Batches.report(folder, batch, "--lang", "ru");
        Path probe = Files.writeString(report.resolveSibling("probe.html"), PROBE);

        assertThat(open(browser, "--dump-dom", probe))
                .contains("first=&lt;b&gt;x&lt;/b&gt;;markup=0;fetched=0;plots=6;wideTables=0;strayLabels=0");

        Path pdf = folder.resolve("report.pdf");
        open(browser, "--print-to-pdf=" + pdf, report);
        List<String> sheets = Pattern.compile("/MediaBox \\[([^]]*)]")
                .matcher(Files.readString(pdf, StandardCharsets.ISO_8859_1))
                .results()
                .map(match -> match.group(1))
                .toList();
        // A4 is 595.3 by 841.9 points.
        assertThat(sheets).hasSizeBetween(2, 7).allMatch(size -> size.matches("0 0 59[45][.\\d]* 84[12][.\\d]*"));
    }

    @Test
    void theFragmentsStyleSheetStylesThemAndNothingElse() throws Exception {
        Path browser = requireBrowser();
        RunResult run = Quant.create().run(Job.of(List.of(Batches.file(folder, Batches.series("S", "a", 1, 1)))));
        ReportFragments fragments = new ReportFragments(run, Locale.ENGLISH);
        String fragment = fragments.seriesPlot(run.results().get(0))
                + fragments.seriesWorking(run.results().get(0));
        Path page =
                Files.writeString(folder.resolve("host.html"), HOST.formatted(ReportFragments.styleSheet(), fragment));

        assertThat(open(browser, "--dump-dom", page)).contains("collapse;rgb(23, 80, 127);separate;none");
    }

    private static Path requireBrowser() {
        Optional<Path> browser = browser();
        assumeTrue(browser.isPresent() || System.getenv("QUANT_CI") != null, "no Chromium or Chrome on the PATH");
        assertThat(browser).as("Chromium or Chrome on the PATH").isPresent();
        return browser.get();
    }

    private static Optional<Path> browser() {
        return Stream.of("chromium", "chromium-browser", "google-chrome")
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(dir -> Path.of(dir, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private String open(Path browser, String action, Path page) throws IOException, InterruptedException {
        Path out = folder.resolve("browser.out");
        Path err = folder.resolve("browser.err");
        Process process = new ProcessBuilder(
                        browser.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--allow-file-access-from-files",
                        "--user-data-dir=" + folder.resolve("profile"),
                        action,
                        page.toUri().toString())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("the browser ended")
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as(Files.readString(err)).isZero();
        return Files.readString(out);
    }
}
