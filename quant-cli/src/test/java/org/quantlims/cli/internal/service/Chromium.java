package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.deque.html.axecore.results.Results;
import com.deque.html.axecore.selenium.AxeBuilder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium, which can reach nothing but the loopback address. */
final class Chromium implements AutoCloseable {
    final RemoteWebDriver driver;
    private final ChromeDriverService service;

    Chromium(Path profile) throws IOException {
        Optional<File> chromium = onPath("chromium", "chromium-browser");
        Optional<File> chromedriver = onPath("chromedriver");
        assumeTrue(
                (chromium.isPresent() && chromedriver.isPresent()) || System.getenv("QUANT_CI") != null,
                "no Chromium and chromedriver on the PATH");
        assertThat(chromium).as("Chromium on the PATH").isPresent();
        assertThat(chromedriver).as("chromedriver on the PATH").isPresent();
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver.get())
                .withTimeout(Duration.ofMinutes(2))
                .build();
        service.start();
        try {
            driver = new RemoteWebDriver(
                    service.getUrl(),
                    new ChromeOptions()
                            .setBinary(chromium.get())
                            .addArguments(
                                    "--headless",
                                    "--no-sandbox",
                                    "--disable-gpu",
                                    "--disable-dev-shm-usage",
                                    "--disable-background-networking",
                                    "--disable-component-update",
                                    "--disable-sync",
                                    "--disable-quic",
                                    "--no-proxy-server",
                                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                                    "--user-data-dir=" + profile),
                    false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(dir -> new File(dir, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    void width(int pixels) {
        driver.manage().window().setSize(new Dimension(pixels, 900));
        assertThat(script("return innerWidth")).isEqualTo((long) pixels);
    }

    void open(String address) throws Exception {
        driver.get(address);
        settle();
    }

    WebElement find(String selector) {
        // Only here does the driver wait: axe looks for frames, and there are none.
        driver.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
        try {
            return driver.findElement(By.cssSelector(selector));
        } finally {
            driver.manage().timeouts().implicitlyWait(Duration.ZERO);
        }
    }

    String text(String selector) {
        return find(selector).getText();
    }

    void click(String selector) throws Exception {
        WebElement element = find(selector);
        script("arguments[0].scrollIntoView({block: 'center'})", element);
        element.click();
        settle();
    }

    /** Types into whatever has the focus. */
    void keys(CharSequence... keys) throws Exception {
        driver.switchTo().activeElement().sendKeys(keys);
        settle();
    }

    /** Presses Tab until an element has the focus. */
    void tabTo(String selector) throws Exception {
        for (int presses = 0; !hasFocus(selector); presses++) {
            assertThat(presses).as("presses of Tab to reach " + selector).isLessThan(40);
            driver.switchTo().activeElement().sendKeys(Keys.TAB);
        }
    }

    boolean hasFocus(String selector) {
        return (Boolean) script("return document.activeElement.matches(arguments[0])", selector);
    }

    Object script(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    private void settle() throws Exception {
        Site.await(
                "the page",
                () -> (Boolean)
                        script(
                                "return document.readyState == 'complete' && !document.querySelector('.htmx-request, .htmx-settling, body.busy')"));
    }

    /** Returns what axe finds serious or critical on the page. */
    List<String> seriousFindings() {
        Results results = new AxeBuilder().setLegacyMode(true).analyze(driver);
        assertThat(results.getPasses()).as(results.getErrorMessage()).isNotEmpty();
        return results.getViolations().stream()
                .filter(rule -> Set.of("serious", "critical").contains(rule.getImpact()))
                .map(rule -> driver.getCurrentUrl() + ": " + rule.getId() + " "
                        + rule.getNodes().stream()
                                .limit(3)
                                .map(node -> node.getHtml())
                                .toList())
                .toList();
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }
}
