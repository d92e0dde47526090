package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantlims.cli.internal.Cli;
import org.quantlims.cli.internal.service.Visitor.Page;
import org.quantlims.internal.service.account.QuickAccounts;

/** A lab's logins, and the address that it listens on. Each test starts with one held result, number 1 of batch 1. */
class WorkbenchLoginTest {
    private static final String SAMPLE = "SECRET-1";

    @TempDir
    Path folder;

    private ReviewSite review;

    @BeforeEach
    void start() throws IOException {
        review = new ReviewSite(folder, ", names: [Quant.Lab.Example]", Site.ROWS);
        review.take("a.csv", SAMPLE, Site.TOO_HIGH);
    }

    @AfterEach
    void stop() throws IOException {
        review.close();
    }

    private void assertStillHeld() {
        assertThat(review.site.only("held")).isEqualTo(1);
    }

    @Test
    void aLoginLeadsBackOnlyToAPageOfThisSite() throws IOException {
        Map<String, String> leadsTo = Map.of(
                "/batch/1?cause=A%2BB",
                "/batch/1?cause=A%2BB",
                "//other.example",
                "/",
                "https://other.example/",
                "/",
                "/\\other",
                "/",
                "/\r\nX: y",
                "/");
        for (Map.Entry<String, String> next : leadsTo.entrySet()) {
            Page page = review.visitor()
                    .post("/login", Map.of("user", "First ", "password", ReviewSite.PASSWORD, "next", next.getKey()));
            assertThat(page.head().lines()).contains("Location: " + next.getValue());
        }
    }

    @Test
    void aLoginThatRanOutIsRenewedWithinThePageAndTheSameFormThenActs() throws IOException {
        WorkbenchUser user = review.user("first");
        Visitor visitor = user.visitor();
        review.edit("first", 1, "injection,dilution\n" + SAMPLE + ",2\n", null);
        Map<String, String> form = user.open("batch/1").form("/save");
        form.put("reason", "diluted");
        review.pass(Duration.ofMinutes(61));
        visitor.headers.putAll(Map.of("HX-Request", "true", "HX-Target", ""));

        Page refused = visitor.post("/batch/1/save", form);
        assertThat(refused.status()).isEqualTo(401);
        assertThat(refused.header("HX-Retarget")).isEqualTo("#notice");
        assertThat(refused.body()).contains("name=\"password\"").doesNotContain("<html");

        form.put("token", visitor.logIn("first", ReviewSite.PASSWORD).find("data-token=\"([^\"]*)"));
        assertThat(user.follow(visitor.post("/batch/1/save", form)).text()).contains("Saved as revision 2");
    }

    @Test
    void aWrongPasswordIsRefusedAndRepeatedOnesAreSlowed() throws IOException {
        Visitor visitor = review.visitor();
        for (String wrong : List.of("", "Correct horse", "correct horse ")) {
            assertThat(visitor.logIn("first", wrong).status()).isEqualTo(401);
        }
        assertThat(visitor.logIn("FIRST", ReviewSite.PASSWORD).body()).contains("Try again in 2 s");
        review.pass(Duration.ofSeconds(2));
        assertThat(visitor.logIn("first", "wrong").status()).isEqualTo(401);
        assertThat(visitor.logIn("first", ReviewSite.PASSWORD).body()).contains("Try again in 4 s");
        assertThat(visitor.cookies).isEmpty();

        review.loggedIn("second");
        review.pass(Duration.ofSeconds(4));
        review.loggedIn("first");
    }

    @Test
    void anUnknownUserGetsTheAnswerOfAWrongPassword() throws IOException {
        assertThat(review.visitor().logIn("third", ReviewSite.PASSWORD).body().replace("third", "first"))
                .isEqualTo(review.visitor().logIn("first", "wrong").body());
    }

    @Test
    void aLoginEndsAfterAnIdleHourOrTwelveBusyOnesOrOnLoggingOut() throws IOException {
        Visitor idle = review.loggedIn("first");
        Visitor busy = review.loggedIn("first");
        for (int turn = 1; turn <= 14; turn++) {
            review.pass(Duration.ofMinutes(50));
            assertThat(busy.get("/").status()).isEqualTo(200);
            if (turn == 2) {
                assertThat(idle.get("/").status()).isEqualTo(303);
            }
        }
        review.pass(Duration.ofMinutes(21));
        assertThat(busy.get("/").status()).isEqualTo(303);

        Visitor leaving = review.loggedIn("first");
        Map<String, String> cookies = Map.copyOf(leaving.cookies);
        leaving.post("/logout", leaving.get("/").form("logout"));
        leaving.cookies.putAll(cookies);
        assertThat(leaving.get("/").status()).isEqualTo(303);
    }

    @Test
    void aRemovedUserIsOutAtOnceEvenIfTheNameComesBack() throws IOException {
        Visitor visitor = review.loggedIn("first");
        Visitor elsewhere = review.loggedIn("first");
        Map<String, String> form = visitor.get("/item/1").pressed("dismiss");

        assertThat(Cli.run("users", "remove", review.site.config, "first").exit())
                .isZero();
        assertThat(visitor.post("/item/1", form).status()).isEqualTo(401);
        QuickAccounts.add(folder.resolve("state"), "first", ReviewSite.PASSWORD);
        assertThat(elsewhere.get("/").status()).isEqualTo(303);
        assertStillHeld();
    }

    @Test
    void cookiesAndPagesCarryTheirProtections() throws IOException {
        Visitor visitor = review.visitor();
        assertThat(visitor.logIn("first", ReviewSite.PASSWORD).head())
                .containsPattern("Set-Cookie: .*HttpOnly; SameSite=Strict");
        assertThat(visitor.get("/").head())
                .contains("default-src 'none'", "frame-ancestors 'none'", "no-store", "nosniff")
                .doesNotContain("unsafe", "Jetty");
        assertThat(visitor.get("/item/1/report").head()).contains("default-src 'none'", "sandbox");

        visitor.headers.putAll(Map.of("Host", "quant.lab.example", "Origin", "https://quant.lab.example"));
        assertThat(visitor.logIn("first", ReviewSite.PASSWORD).head()).containsPattern("Set-Cookie: .*Secure");
    }

    /** The first request never sends its body, so the refusal cannot have waited for it. */
    @Test
    void anOversizedRequestIsRefusedUnread() throws IOException {
        Visitor visitor = review.visitor();
        assertThat(visitor.send("POST /login", "Content-Length: 1000000000\r\n", "")
                        .status())
                .isEqualTo(413);
        assertThat(visitor.send("POST /login", "Transfer-Encoding: chunked\r\n", "fffff\r\nuser=" + "x".repeat(17_000))
                        .status())
                .isEqualTo(413);
        assertThat(visitor.get("/" + "x".repeat(9000)).status()).isEqualTo(414);
        assertThat(visitor.send("POST /login", "Content-Length: 8\r\n", "user=%zz")
                        .status())
                .isEqualTo(400);
        assertThat(visitor.get("/health").status()).isEqualTo(200);
    }

    @Test
    void aPortInUseStopsTheServiceWithARemedy() {
        Cli run = Cli.run("watch", review.site.config);

        assertThat(run.err()).contains("cannot listen there", "review.port");
        assertThat(run.exit()).isEqualTo(3);
    }

    @Test
    void anotherHostThanLoopbackNeedsAKey() throws IOException {
        Map<String, String> errors = Map.of(
                "host: 0.0.0.0",
                "unencrypted",
                "host: 127.0.0.1.example",
                "unencrypted",
                "keyStore: k.p12",
                "keyStorePasswordFile",
                "keyStore: method.yaml, keyStorePasswordFile: method.yaml",
                "PKCS #12",
                "names: ['https://a.example']",
                "with no https://",
                "prot: 1",
                "port");
        for (Map.Entry<String, String> error : errors.entrySet()) {
            review.site.configure("review: {" + error.getKey() + "}");
            Cli run = Cli.run("watch", review.site.config, "--dry-run");
            assertThat(run.err()).contains("service.yaml", error.getValue());
            assertThat(run.exit()).isEqualTo(2);
        }
    }

    @Test
    void withAKeyThePageSpeaksTls() throws Exception {
        Path store = folder.resolve("key.p12");
        Process keytool = new ProcessBuilder(
                        Site.tool("keytool"),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-storepass",
                        "changeit",
                        "-keystore",
                        store.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("keytool.txt").toFile())
                .start();
        assertThat(keytool.waitFor()).isZero();
        Files.writeString(folder.resolve("password"), "changeit\n");
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(store.toFile(), "changeit".toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (ReviewSite secure =
                new ReviewSite(folder.resolve("secure"), ", keyStore: ../key.p12, keyStorePasswordFile: ../password")) {
            Visitor visitor = secure.visitor();
            visitor.sockets = tls.getSocketFactory();
            assertThat(visitor.logIn("first", ReviewSite.PASSWORD).head()).containsPattern("Set-Cookie: .*Secure");
            assertThat(visitor.get("/").body()).contains("No batches yet");
        }
    }
}
