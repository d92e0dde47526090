package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.cli.internal.Cli;
import org.quantlims.internal.service.account.QuickAccounts;

/** Each planted fault of a configuration must be named, with its remedy. Every receiver here is the test's own, on loopback. */
class DoctorTest {
    private static final String TOKEN = "simulated-token-0123456789";

    @TempDir
    Path folder;

    private Site site;

    @BeforeEach
    void install() throws IOException {
        site = new Site(folder, Site.ROWS);
        Files.createDirectories(folder.resolve("out"));
    }

    private Cli doctor() {
        return Cli.run("doctor", site.config);
    }

    private List<String> faults() {
        Cli run = doctor();
        List<String> faults =
                run.out().lines().filter(line -> line.startsWith("FAULT")).toList();
        assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(faults.isEmpty() ? 0 : 1);
        return faults;
    }

    private void replace(String text, String by) throws IOException {
        Files.writeString(site.config, Files.readString(site.config).replace(text, by));
    }

    @Test
    void aSoundConfigurationHasNoFaultAndNothingIsSentOrChanged() throws Exception {
        try (Receiver lis = new Receiver()) {
            Files.createDirectories(folder.resolve("worklists"));
            site.configure("orders: {type: folder, path: worklists}", Site.ROWS, Site.hl7(lis.port(), ""));
            site.drop("a.csv", Site.export("S1", 50_000));
            List<String> before = site.files("");

            assertThat(faults()).isEmpty();
            assertThat(doctor().out())
                    .contains("inbox", "archive", "disk", "method", "delivery folder", "delivery hl7", "orders");
            assertThat(lis.got).isEmpty();
            assertThat(site.files("")).isEqualTo(before);
            assertThat(folder.resolve("state")).doesNotExist();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            inbox: in         | inbox: inn                      | inn does not exist           | correct the spelling
            inbox: in         | inbox: "D:\\new\\test"      | control character            | single quotation marks
            archive: done     | archive: share/done             | share does not exist         | mount its share
            method.yaml       | methods.yaml                    | methods.yaml                 | Check
            path: out         | path: outt                      | there is no such folder      | Check its spelling
            {cortisol: CORT}  | {}                              | it has no codes              | Give each analyte
            settleSeconds: 0  | setleSeconds: 0                 | setleSeconds                 | settleSeconds
            settleSeconds: 0  | approval: batch                 | no workbench to sign them in | Add the key review
            settleSeconds: 0  | orders: {type: folder, path: w} | folder of worklists          | Check the keys under orders
            """)
    void aPlantedFaultIsNamedWithItsRemedy(String right, String wrong, String problem, String remedy)
            throws IOException {
        replace(right, wrong);
        assertThat(faults()).singleElement().asString().contains(problem, remedy);
    }

    @Test
    void aCodeForAnAnalyteInAnotherCaseIsNamed() throws IOException {
        site.configure("", Site.ROWS);
        Files.writeString(folder.resolve("method.yaml"), "analytes: {Cortisol: {unit: ng/mL}}\n");
        assertThat(doctor().out().replaceAll("\\s+", " "))
                .contains("its codes have \"cortisol\", but the method has \"Cortisol\"");
    }

    @Test
    void oneFaultHidesNoOther() throws IOException {
        int closed = ReviewSite.freePort();
        site.configure(
                "orders: {type: fhir, url: 'http://127.0.0.1:" + closed + "/fhir'}",
                Site.hl7(closed, ""),
                "{type: fhir, url: 'http://127.0.0.1:" + closed + "/fhir', codes: {cortisol: CORT}}");
        Files.writeString(folder.resolve("method.yaml"), "unti: ng/mL\n");
        Files.createDirectories(folder.resolve("state"));
        Files.writeString(folder.resolve("state/format.json"), "damaged");

        assertThat(faults())
                .satisfiesExactly(
                        line -> assertThat(line).contains("database", "quant restore"),
                        line -> assertThat(line).contains("method", "unti"),
                        line -> assertThat(line).contains("delivery hl7", "no connection", "Check host and port"),
                        line -> assertThat(line).contains("delivery fhir", "no connection", "Check its address"),
                        line -> assertThat(line).contains("orders", "no connection"));
    }

    @Test
    void aWorkbenchNeedsItsPortItsTokenAndPeopleToSign() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            site.configure(
                    "approval: second-person\nreview: {metricsTokenFile: token, port: " + taken.getLocalPort() + "}",
                    Site.ROWS);
            QuickAccounts.add(folder.resolve("state"), "first", ReviewSite.PASSWORD);
            assertThat(faults())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("cannot listen", "review.port"),
                            line -> assertThat(line).contains("second person", "quant users add"),
                            line -> assertThat(line).contains("token cannot be read"));
        }
    }

    @Test
    void aDryRunDoesNotCallAMisspeltInboxSound() throws IOException {
        replace("inbox: in", "inbox: inn");
        assertThat(Cli.run("watch", site.config, "--dry-run").out())
                .contains("inn does not exist")
                .doesNotContain("sound");
    }

    @Test
    void aCertificateThatEndsSoonShowsInTheStatusAndOneThatHasEndedIsAFault() throws Exception {
        site.configure(
                "review: {port: " + ReviewSite.freePort() + ", keyStore: keys.p12, keyStorePasswordFile: password}",
                Site.ROWS);
        Certificates.make(folder, "ip:127.0.0.1", "-validity", "31");
        assertThat(site.status().json().get("problems")).isEmpty();

        Certificates.make(folder, "ip:127.0.0.1", "-validity", "29");
        assertThat(faults()).isEmpty();
        assertThat(doctor().out())
                .containsPattern("warning +certificate +The certificate CN=test of the workbench ends on");
        assertThat(site.status().json().at("/problems/0").asString()).contains("CN=test", "have it renewed");

        Certificates.make(folder, "ip:127.0.0.1", "-startdate", "-10d", "-validity", "5");
        assertThat(faults()).singleElement().asString().contains("ended on", "Have it renewed");
    }

    @Test
    void aReceiversCertificateIsTried() throws Exception {
        try (Receiver lis = new Receiver(Certificates.make(folder, "ip:127.0.0.1", "-validity", "10"), false)) {
            site.configure("", Site.hl7(lis.port(), ", tls: true, trust: trust.pem"));
            assertThat(faults()).isEmpty();
            assertThat(doctor().out()).containsOnlyOnce("of the delivery hl7 ends on");

            Certificates.make(folder, "ip:127.0.0.1");
            assertThat(faults()).singleElement().asString().contains("TLS failed", "trust has its certificate");
        }
    }

    @Test
    void metricsNeedTheTokenAndNameNoSample() throws Exception {
        Files.writeString(folder.resolve("token"), TOKEN + "\r\n");
        try (ReviewSite review = new ReviewSite(folder, ", metricsTokenFile: token", Site.ROWS)) {
            review.take("secret-plate.csv", "Smith", Site.TOO_HIGH, "Jones", Site.TOO_HIGH);
            review.pass(Duration.ofHours(1));
            assertThat(review.loggedIn("first").get("/metrics").status()).isEqualTo(401);
            assertThat(withToken(review, "/metrics", TOKEN + "x").status()).isEqualTo(401);
            assertThat(withToken(review, "/batch/1", TOKEN).status()).isEqualTo(303);

            String text = withToken(review, "/metrics", TOKEN).body();
            assertThat(text)
                    .contains(
                            "quant_items{stage=\"held\"} 2\n",
                            "quant_items{stage=\"pending\"} 0\n",
                            "quant_needs_person 1\n")
                    .containsPattern("quant_oldest_item_age_seconds\\{stage=\"held\"} 3\\d{3}\n")
                    .doesNotContain("Smith", "secret");
            assertThat(text.lines())
                    .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{\\w+=\"[\\w-]+\"})? \\d+"));

            Files.writeString(folder.resolve("token"), "");
            assertThat(withToken(review, "/metrics", "").status()).isEqualTo(503);
        }
    }

    private static Visitor.Page withToken(ReviewSite review, String path, String token) throws IOException {
        return review.visitor().send("GET " + path, "Authorization: Bearer " + token + "\r\n", "");
    }
}
