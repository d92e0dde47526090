package org.quantlims.io.internal.deliver.kit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;

/** The certificates of a delivery. The receiver's is always verified. */
public final class Tls {
    private static final String TRUST = "trust";
    private static final String KEY_STORE = "keyStore";
    private static final String PASSWORD = "keyStorePasswordFile";

    private Tls() {}

    /** Returns the maker of TLS sockets; null if the settings ask for plain TCP. */
    public static @Nullable SSLSocketFactory sockets(Settings settings) {
        SSLContext context = context(settings, settings.flag("tls"), "Add \"tls: true\"");
        return context == null ? null : context.getSocketFactory();
    }

    /**
     * Returns the certificates of the settings; null if TLS is not used.
     *
     * @param remedy how to turn TLS on, for the error about a certificate without it
     */
    public static @Nullable SSLContext context(Settings settings, boolean used, String remedy) {
        if (!used) {
            for (String key : List.of(TRUST, KEY_STORE, PASSWORD)) {
                if (settings.has(key)) {
                    throw settings.error(key, "this has no effect without TLS", remedy);
                }
            }
            return null;
        }
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    settings.has(KEY_STORE) ? identity(settings) : null,
                    settings.has(TRUST) ? trust(settings) : null,
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw settings.error("tls", "TLS cannot be set up (" + e + ")", "Check the Java installation");
        }
    }

    private static TrustManager[] trust(Settings settings) {
        try (InputStream in = Files.newInputStream(settings.path(TRUST))) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate certificate :
                    CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            if (store.size() == 0) {
                throw new CertificateException("the file is empty");
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory.getTrustManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw settings.error(
                    TRUST,
                    "no certificate can be read (" + e + ")",
                    "Name a PEM file of the receiver's certificate or its CA");
        }
    }

    private static KeyManager[] identity(Settings settings) {
        try (InputStream in = Files.newInputStream(settings.path(KEY_STORE))) {
            char[] password = Files.readString(settings.path(PASSWORD))
                    .lines()
                    .findFirst()
                    .orElse("")
                    .toCharArray();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password);
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, password);
            return factory.getKeyManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw settings.error(
                    KEY_STORE, "the key cannot be read (" + e + ")", "Name a PKCS #12 file, and check " + PASSWORD);
        }
    }
}
