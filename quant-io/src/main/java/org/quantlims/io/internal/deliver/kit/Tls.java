package org.quantlims.io.internal.deliver.kit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Settings;

/** The certificates of a delivery. The receiver's is always verified. */
public final class Tls {
    private static final String TRUST = "trust";
    private static final String KEY_STORE = "keyStore";
    private static final String PASSWORD = "keyStorePasswordFile";

    private final SSLContext context;
    private final List<X509Certificate> configured = new ArrayList<>();
    private volatile @Nullable X509Certificate peer;

    private Tls(Settings settings) {
        try {
            context = SSLContext.getInstance("TLS");
            context.init(
                    settings.has(KEY_STORE) ? identity(settings, configured) : null,
                    settings.has(TRUST) ? trust(settings, configured) : null,
                    null);
        } catch (GeneralSecurityException e) {
            throw settings.error("tls", "TLS cannot be set up (" + e + ")", "Check the Java installation");
        }
    }

    /**
     * Returns the certificates of the settings; null if TLS is not used.
     *
     * @param remedy how to turn TLS on, for the error about a certificate without it
     */
    public static @Nullable Tls of(Settings settings, boolean used, String remedy) {
        for (String key : List.of(TRUST, KEY_STORE, PASSWORD)) {
            if (!used && settings.has(key)) {
                throw settings.error(key, "this has no effect without TLS", remedy);
            }
        }
        return used ? new Tls(settings) : null;
    }

    public SSLContext context() {
        return context;
    }

    /** Remembers the certificate that the other side has shown. */
    public void notePeer(SSLSession session) throws SSLPeerUnverifiedException {
        peer = (X509Certificate) session.getPeerCertificates()[0];
    }

    /** Returns the certificates whose end would end the connections. */
    public List<X509Certificate> certificates() {
        return Stream.concat(configured.stream(), Stream.ofNullable(peer))
                .distinct()
                .toList();
    }

    private static TrustManager[] trust(Settings settings, List<X509Certificate> relied) {
        try (InputStream in = Files.newInputStream(settings.path(TRUST))) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            Collection<? extends Certificate> trusted =
                    CertificateFactory.getInstance("X.509").generateCertificates(in);
            for (Certificate certificate : trusted) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            // While a certificate is replaced, the file has the old one and the new.
            relied.add(trusted.stream()
                    .map(X509Certificate.class::cast)
                    .max(Comparator.comparing(
                            certificate -> certificate.getNotAfter().toInstant()))
                    .orElseThrow(() -> new CertificateException("the file is empty")));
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

    private static KeyManager[] identity(Settings settings, List<X509Certificate> relied) {
        try (InputStream in = Files.newInputStream(settings.path(KEY_STORE))) {
            char[] password = Files.readString(settings.path(PASSWORD))
                    .lines()
                    .findFirst()
                    .orElse("")
                    .toCharArray();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, password);
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias) && store.getCertificate(alias) instanceof X509Certificate own) {
                    relied.add(own);
                }
            }
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, password);
            return factory.getKeyManagers();
        } catch (IOException | GeneralSecurityException e) {
            throw settings.error(
                    KEY_STORE, "the key cannot be read (" + e + ")", "Name a PKCS #12 file, and check " + PASSWORD);
        }
    }
}
