package org.quantlims.io.internal.deliver.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantlims.io.internal.deliver.fhir.MockServer.json;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantlims.api.QuantException;
import org.quantlims.api.order.OrderSource;

/** The login and the limits, which the delivery and the source of orders share. */
class FhirServerTest {
    private static final Set<String> SAMPLES = Set.of("S1");

    private final MockServer server = new MockServer();

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aPasswordGoesAsBasicAuthentication() throws IOException {
        source("user", "Aladdin", "passwordFile", secret("open sesame\r\n")).fetch(SAMPLES);

        // The example of RFC 7617.
        assertThat(server.requests.get(0).header("Authorization")).isEqualTo("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    }

    @Test
    void aTokenIsReadForEachRequest() throws IOException {
        OrderSource source = source("tokenFile", secret("first\n"));
        source.fetch(SAMPLES);
        secret("second");
        source.fetch(SAMPLES);

        assertThat(server.requests)
                .map(request -> request.header("Authorization"))
                .containsExactly("Bearer first", "Bearer second");
    }

    @Test
    void noMessageShowsASecret() throws IOException {
        OrderSource source = source("tokenFile", secret("hush-hush"));
        server.handler = request -> request.reply(401, json("{'issue':[{'diagnostics':'bad token hush-hush'}]}"));
        assertThatThrownBy(() -> source.fetch(SAMPLES))
                .hasMessageContaining("401 (bad token ***)")
                .hasNoCause();

        secret("hush hush");
        assertThatThrownBy(() -> source.fetch(SAMPLES))
                .hasMessageContaining("the token alone")
                .hasMessageNotContaining("hush");
        Files.delete(folder.resolve("secret"));
        assertThatThrownBy(() -> source.fetch(SAMPLES)).hasMessageContaining("the login cannot be read");
        assertThat(server.requests).hasSize(1);
        assertThat(source.address()).isEqualTo(server.url());
    }

    @ParameterizedTest
    @CsvSource({
        "http://lims.example/fhir, tokenFile, t, unencrypted",
        "http://127.0.0.1.example/fhir, tokenFile, t, unencrypted",
        "https://me:hush@lims.example/fhir, zone, UTC, has no login",
        "https://lims.example/fhir?key=hush, zone, UTC, has no login",
        "ftp://lims.example/hush, zone, UTC, not a web address",
        "lims.example, zone, UTC, not a web address",
        "http://lims.example, trust, ca.pem, without TLS",
        "https://lims.example, user, me, passwordFile",
        "https://lims.example, passwordFile, p, user",
        "https://lims.example, zone, Mars, not a time zone",
        "https://lims.example, codeSystem, LN, not a URI"
    })
    void aWrongSettingIsRefusedAtOnce(String url, String key, String value, String words) {
        assertThatThrownBy(() -> new FhirDelivery(server.settings("url", url, key, value)))
                .isInstanceOf(QuantException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hush");
    }

    @Test
    void noRedirectIsFollowed() {
        try (MockServer other = new MockServer()) {
            server.handler = request -> request.with("Location", other.url()).reply(307, "");

            assertThatThrownBy(() -> source().fetch(SAMPLES)).hasMessageContaining("follows no redirect");
            assertThat(other.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "429, 600, 1", "503, 600, 1", "503, 'Fri, 31 Dec 2100 23:59:59 GMT', 1",
        "503, 'Fri, 31 Dec 1999 23:59:59 GMT', 2", "429, 0, 2", "429, soon, 2"
    })
    void retryAfterIsHonoured(int status, String retryAfter, int requests) {
        server.handler = request -> request.with("Retry-After", retryAfter).reply(status, "");
        OrderSource source = source();

        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> source.fetch(SAMPLES)).isInstanceOf(UnreachableException.class);
        }
        assertThat(server.requests).hasSize(requests);
    }

    @Test
    void aSilentServerTimesOut() {
        server.handler = request -> Thread.sleep(Long.MAX_VALUE);

        assertThatThrownBy(() -> source("timeoutSeconds", 1).fetch(SAMPLES))
                .hasMessageContaining("within timeoutSeconds");
    }

    @Test
    void aBodyThatTricklesTimesOut() {
        endless(1, 20);

        assertThatThrownBy(() -> source("timeoutSeconds", 1).fetch(SAMPLES))
                .hasMessageContaining("within timeoutSeconds");
    }

    @Test
    void anEndlessBodyIsCutOff() {
        endless(1 << 16, 0);

        assertThatThrownBy(() -> source().fetch(SAMPLES)).hasMessageContaining("larger than 8 MB");
    }

    @Test
    void pagesAreLimitedInAll() {
        String page = json("{'resourceType':'Bundle','type':'searchset','link':[{'relation':'next','url':'?page=2'}]}")
                + " ".repeat(7 << 20);
        server.handler = request -> request.reply(200, page);

        assertThatThrownBy(() -> source().fetch(SAMPLES)).hasMessageContaining("larger than 64 MB in all");
    }

    @Test
    void theServersCertificateIsAlwaysVerified() throws Exception {
        String trust = folder.resolve("trust.pem").toString();
        try (MockServer secure = new MockServer(identity("ip:127.0.0.1"))) {
            assertThatThrownBy(() -> source("url", secure.url()).fetch(SAMPLES))
                    .isInstanceOf(UnreachableException.class);
            assertThat(secure.requests).isEmpty();
            assertThat(source("url", secure.url(), "trust", trust).fetch(SAMPLES))
                    .isEmpty();
            assertThat(secure.requests).hasSize(1);
        }
        try (MockServer misnamed = new MockServer(identity("dns:other.example"))) {
            assertThatThrownBy(
                            () -> source("url", misnamed.url(), "trust", trust).fetch(SAMPLES))
                    .isInstanceOf(UnreachableException.class);
            assertThat(misnamed.requests).isEmpty();
        }
    }

    /** Makes a self-signed certificate, writes it to trust.pem, and returns a context that shows it. */
    private SSLContext identity(String name) throws Exception {
        String password = "only-a-test";
        Path file = folder.resolve("keys.p12");
        Files.deleteIfExists(file);
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
        command.addAll(List.of("-genkeypair -keyalg EC -alias test -dname CN=test -ext".split(" ", -1)));
        command.addAll(List.of("san=" + name, "-keystore", file.toString(), "-storepass", password));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        Files.writeString(
                folder.resolve("trust.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("test").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, password.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    private void endless(int bytes, int pauseMillis) {
        server.handler = request -> {
            request.exchange().sendResponseHeaders(200, 0);
            while (true) {
                request.exchange().getResponseBody().write(" ".repeat(bytes).getBytes(UTF_8));
                request.exchange().getResponseBody().flush();
                Thread.sleep(pauseMillis);
            }
        };
    }

    private String secret(String text) throws IOException {
        return Files.writeString(folder.resolve("secret"), text).toString();
    }

    private OrderSource source(Object... settings) {
        return new FhirOrders(server.settings(settings));
    }
}
