package org.quantlims.internal.service.config;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.text.Printable;

/**
 * When a certificate of the configuration ends.
 *
 * @param owner the part of the configuration that relies on it, as in {@code delivery lis}
 */
public record CertificateEnd(String owner, String subject, Instant end) {
    private static final Duration NOTICE = Duration.ofDays(30);

    /** Returns those of the workbench, the deliveries and the sources of orders. */
    public static List<CertificateEnd> of(ServiceConfig config) {
        List<CertificateEnd> ends = new ArrayList<>();
        if (config.review() != null) {
            ends.addAll(of("workbench", config.review().certificates()));
        }
        config.destinations()
                .forEach(to ->
                        ends.addAll(of("delivery " + to.name(), to.delivery().certificates())));
        config.orderSources().forEach(source -> ends.addAll(of("source of orders", source.certificates())));
        return ends.stream().distinct().toList();
    }

    private static List<CertificateEnd> of(String owner, List<X509Certificate> certificates) {
        return certificates.stream()
                .map(one -> new CertificateEnd(
                        owner,
                        one.getSubjectX500Principal().getName(),
                        one.getNotAfter().toInstant()))
                .toList();
    }

    /** Returns whether it has ended, or will within 30 days. */
    public boolean isNear(Instant now) {
        return end.isBefore(now.plus(NOTICE));
    }

    /** Returns a sentence without its full stop. */
    public String words(Instant now) {
        return "The certificate " + Printable.of(subject) + " of the " + owner
                + (end.isBefore(now) ? " ended on " : " ends on ") + LocalDate.ofInstant(end, ZoneOffset.UTC);
    }
}
