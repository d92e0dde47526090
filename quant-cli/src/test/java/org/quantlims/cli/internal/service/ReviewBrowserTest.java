package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.quantlims.internal.service.account.QuickAccounts;

/** An analyst's morning, in headless Chromium, with the real service and a real HL7 receiver. */
class ReviewBrowserTest {
    private static final String SAMPLE = "<b>S1</b>";

    @TempDir
    Path folder;

    private RemoteWebDriver browser;

    @Test
    void anAnalystLogsInLooksAndReleases() throws Exception {
        Optional<File> chromium = onPath("chromium", "chromium-browser");
        Optional<File> driver = onPath("chromedriver");
        assumeTrue(
                (chromium.isPresent() && driver.isPresent()) || System.getenv("QUANT_CI") != null,
                "no Chromium and chromedriver on the PATH");
        assertThat(chromium).as("Chromium on the PATH").isPresent();
        assertThat(driver).as("chromedriver on the PATH").isPresent();

        ChromeDriverService drivers = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.get())
                .withTimeout(Duration.ofMinutes(2))
                .build();
        try (Receiver lis = new Receiver()) {
            int port = ReviewSite.freePort();
            Site site = new Site(folder.resolve("site"));
            site.configure("settleSeconds: 0\nreview: {port: " + port + "}", Site.hl7(lis.port(), ""));
            site.drop("night.csv", Site.export(SAMPLE, Site.TOO_HIGH, "S2", Site.TOO_HIGH));
            QuickAccounts.add(site.root.resolve("state"), "first", ReviewSite.PASSWORD);
            Process service = site.start("-XX:TieredStopAtLevel=1");
            try {
                drivers.start();
                browser = new RemoteWebDriver(drivers.getUrl(), options(chromium.get()), false);
                browser.manage().timeouts().implicitlyWait(Duration.ofMinutes(1));
                Site.await("the held results", () -> site.items("held").size() == 2);
                browser.get("http://127.0.0.1:" + port + "/");
                logInAndLook();
                release();
                Site.await("the messages", () -> lis.got.size() == 2);
                assertThat(lis.briefs()).containsExactly(SAMPLE + " > F", "S2 > F");
                assertThat(site.journal("released"))
                        .extracting(line -> line.get("person").asString())
                        .containsExactly("first", "first");
                service.destroy();
                assertThat(service.waitFor()).isZero();
            } finally {
                service.destroyForcibly().waitFor();
                if (browser != null) {
                    browser.quit();
                }
            }
        } finally {
            drivers.stop();
        }
    }

    private void logInAndLook() {
        browser.findElement(By.name("user")).sendKeys("first", Keys.TAB);
        browser.switchTo().activeElement().sendKeys(ReviewSite.PASSWORD, Keys.ENTER);
        browser.findElement(By.linkText("Batch 1")).sendKeys(Keys.ENTER);
        assertThat(browser.findElement(By.cssSelector(".results tbody tr")).getText())
                .contains(SAMPLE, "nothing", ">200 ng/mL");
        assertFitsTheScreen();

        browser.findElement(By.cssSelector(".results td:last-child a")).click();
        browser.switchTo().frame(browser.findElement(By.tagName("iframe")));
        WebElement plot = browser.findElement(By.cssSelector("figure svg"));
        assertThat(plot.getRect().height).isGreaterThan(80);
        assertThat(plot.getRect().y).as("the plots come first").isLessThan(200);
        browser.switchTo().defaultContent();
        browser.findElement(By.linkText("Русский")).click();
        browser.findElement(By.linkText("English"));
        assertFitsTheScreen();
        browser.findElement(By.linkText("Партия 1")).click();
    }

    /** Enter in the reason's field must decide nothing, or the later keys would find no form. */
    private void release() {
        browser.findElement(By.cssSelector("section [name=reason]"))
                .sendKeys("<i>checked</i>", Keys.ENTER, " twice", Keys.TAB);
        WebElement button = browser.switchTo().activeElement();
        assertThat(button.getText()).isEqualTo("Выпустить все (2)");
        button.sendKeys(Keys.ENTER);
        assertThat(browser.findElement(By.cssSelector("[role=status]")).getText())
                .contains("Выпущено: 2.", "<i>checked</i> twice");
    }

    private void assertFitsTheScreen() {
        assertThat(browser.executeScript("""
                return 'wide=' + [...document.querySelectorAll('html, .split > div')].filter(e => e.scrollWidth > e.clientWidth).length
                    + ' styled=' + (getComputedStyle(document.querySelector('header')).display == 'flex')
                    + ' markup=' + document.querySelectorAll('b, script').length
                    + ' outside=' + performance.getEntriesByType('resource').filter(r => !r.name.startsWith(origin)).length
                """)).isEqualTo("wide=0 styled=true markup=0 outside=0");
    }

    /** The browser can reach nothing but the loopback address. */
    private ChromeOptions options(File chromium) {
        return new ChromeOptions()
                .setBinary(chromium)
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
                        "--window-size=1280,720",
                        "--user-data-dir=" + folder.resolve("profile"));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(dir -> new File(dir, name)))
                .filter(File::canExecute)
                .findFirst();
    }
}
