package org.quantlims.internal.service.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.delivery.Settings;
import org.quantlims.api.text.Printable;

/**
 * The {@code review} key of the service's configuration.
 *
 * @param host the address to listen on
 * @param names the values of {@code Host} that are answered, in lower case, each with or without a port
 * @param tls null for plain HTTP
 * @param certificates those of the key store
 * @param metricsTokenFile holds the token for {@code /metrics}; null if that is not served
 * @param language that of a browser which has not chosen one
 */
public record WorkbenchConfig(
        String host,
        int port,
        Set<String> names,
        @Nullable SSLContext tls,
        List<X509Certificate> certificates,
        @Nullable Path metricsTokenFile,
        Locale language) {
    private static final String KEY_STORE = "keyStore";
    private static final String PASSWORD_FILE = "keyStorePasswordFile";
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern NAME = Pattern.compile("([a-z0-9_.-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?");

    /** Returns null if the configuration does not ask for the page. */
    public static @Nullable WorkbenchConfig of(Settings service) {
        if (!service.has("review")) {
            return null;
        }
        Settings review = service.section("review");
        String host = review.text("host", "127.0.0.1").toLowerCase(Locale.ROOT);
        if (host.contains(":") && !host.startsWith("[")) {
            host = "[" + host + "]";
        }
        if (!NAME.matcher(host).matches()) {
            throw review.error(
                    "host",
                    QuantException.quote(review.text("host")) + " is not a host",
                    "Write a name or an address, with no port");
        }
        int port = review.integer("port", 8750, 1, 65_535);
        Set<String> names = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]", host));
        names.addAll(review.list("names", WorkbenchConfig::name));
        List<X509Certificate> certificates = new ArrayList<>();
        SSLContext tls = review.has(KEY_STORE) || review.has(PASSWORD_FILE) ? tls(review, certificates) : null;
        if (tls == null && !LOOPBACK.matcher(host).matches()) {
            throw review.error(
                    "host",
                    "passwords and results would cross the network unencrypted",
                    "Add keyStore and keyStorePasswordFile, or remove host and put a reverse proxy in front");
        }
        return new WorkbenchConfig(
                host,
                port,
                Set.copyOf(names),
                tls,
                List.copyOf(certificates),
                review.has("metricsTokenFile") ? review.path("metricsTokenFile") : null,
                Locale.forLanguageTag(service.choice("lang", "en", "ru")));
    }

    private static String name(Settings names, String key) {
        String name = names.text(key).toLowerCase(Locale.ROOT);
        if (!NAME.matcher(name).matches()) {
            throw names.error(
                    key,
                    QuantException.quote(name) + " is not a host's name",
                    "Write it as in quant.lab.example, with no https://");
        }
        return name;
    }

    private static SSLContext tls(Settings review, List<X509Certificate> certificates) {
        Path file = review.path(KEY_STORE);
        char[] password = password(review);
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password);

            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
                    certificates.add(own);
                }
            }
            if (certificates.isEmpty()) {
                throw review.error(
                        KEY_STORE,
                        file + " holds no private key",
                        "Put the server's key into it, with its certificate");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw review.error(
                    KEY_STORE,
                    file + " cannot be opened (" + Printable.failure(e) + ")",
                    "Name a PKCS #12 file, and check its password");
        }
    }

    private static char[] password(Settings review) {
        Path file = review.path(PASSWORD_FILE);
        try {
            return Files.readString(file).lines().findFirst().orElse("").toCharArray();
        } catch (IOException e) {
            throw review.error(PASSWORD_FILE, file + " cannot be read", "Name a file whose first line is the password");
        }
    }

    /** Returns whether a request with this {@code Host} is meant for the page, and not for a name rebound to it. */
    public boolean answers(String hostHeader) {
        String asked = hostHeader.toLowerCase(Locale.ROOT);
        return names.contains(asked) || names.contains(asked.replaceFirst(":\\d+$", ""));
    }

    /** Returns the token for {@code /metrics} as its file has it now; null if none is configured. */
    public @Nullable String metricsToken() {
        if (metricsTokenFile == null) {
            return null;
        }
        try {
            String token =
                    Files.readString(metricsTokenFile).replace("\uFEFF", "").strip();
            if (!token.matches("[!-~]{16,}")) {
                throw QuantException.input(
                        metricsTokenFile.toString(),
                        "this is no token",
                        "Write one line of at least 16 random letters and digits");
            }
            return token;
        } catch (IOException e) {
            throw QuantException.outside(
                    metricsTokenFile.toString(),
                    "the token cannot be read",
                    "Check the file's name, and that the service's user may read it",
                    e);
        }
    }

    /** Returns what to type into a browser. */
    public String address() {
        return (tls == null ? "http://" : "https://") + host + ":" + port + "/";
    }
}
