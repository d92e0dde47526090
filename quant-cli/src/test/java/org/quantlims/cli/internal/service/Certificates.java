package org.quantlims.cli.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Self-signed certificates for the tests. */
final class Certificates {
    private Certificates() {}

    /** Writes keys.p12, password and trust.pem, with more options of keytool, and returns a context that both shows and trusts it. */
    static SSLContext make(Path folder, String name, String... options) throws Exception {
        String password = "only-a-test";
        Path file = folder.resolve("keys.p12");
        Files.deleteIfExists(file);
        Process keytool = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        Site.tool("keytool"),
                                        "-genkeypair",
                                        "-keyalg",
                                        "EC",
                                        "-alias",
                                        "test",
                                        "-dname",
                                        "CN=test",
                                        "-ext",
                                        "san=" + name,
                                        "-keystore",
                                        file.toString(),
                                        "-storepass",
                                        password),
                                Stream.of(options))
                        .toList())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        Files.writeString(folder.resolve("password"), password + "\n");
        Files.writeString(
                folder.resolve("trust.pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate("test").getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, password.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
