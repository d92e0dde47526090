package org.quantlims.internal.service.doctor;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.order.OrderSource;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.config.CertificateEnd;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.MethodText;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;

/** Tries each part of a configuration. One fault does not hide another. */
public final class Doctor {
    private final ServiceConfig config;
    private final Clock clock;
    private final Consumer<Diagnosis> report;

    /** A trial that may fail in any way, since it may be a plugin's. */
    private interface Trial {
        Diagnosis run() throws IOException;
    }

    /** Takes where to report each thing as soon as it is tried, since a dead host takes a while. */
    public Doctor(ServiceConfig config, Clock clock, Consumer<Diagnosis> report) {
        this.config = config;
        this.clock = clock;
        this.report = report;
    }

    public void examine() {
        FolderTrials.of(config).forEach(report);
        attempt("database", "Check that the service's user may read the state", this::state);
        config.inboxes().stream()
                .map(InboxConfig::methodFile)
                .distinct()
                .forEach(file -> attempt("method", "Check the file", () -> method(file)));
        if (config.destinations().isEmpty()) {
            report.accept(Diagnosis.warning(
                    "delivery", "there is none, so results are only archived", "Add one under deliveries"));
        }
        config.destinations().forEach(this::delivery);
        for (OrderSource source : config.orderSources()) {
            attempt("orders", "Check the keys under orders, and that the source is there", () -> {
                source.fetch(Set.of("quant-doctor"));
                return Diagnosis.ok("orders", source.address() + " answers");
            });
        }
        // These come last, since only a connection shows the other side's.
        CertificateEnd.of(config).forEach(end -> report.accept(certificate(end)));
    }

    private Diagnosis state() throws IOException {
        StateFolder folder = new StateFolder(config.state());
        folder.checkOwner();
        try (Store store = ServiceState.forReading(config, clock)) {
            Accounts accounts = new Accounts(store);
            List<UserRole> users = new ArrayList<>();
            for (String name : accounts.names()) {
                users.add(accounts.roleOf(name));
            }
            WorkbenchTrials.of(config, users, folder.isClaimed()).forEach(report);
        }
        return Diagnosis.ok("database", folder.exists() ? folder.database() + " opens" : "it will be made");
    }

    private static Diagnosis method(@Nullable Path file) {
        MethodText.load(file);
        return file == null
                ? Diagnosis.warning("method", "an inbox has none, so the defaults apply", "Name a file under method")
                : Diagnosis.ok("method", file + " is valid");
    }

    private void delivery(Destination to) {
        String subject = "delivery " + to.name();
        if (to.codes().isEmpty()) {
            report.accept(Diagnosis.fault(
                    subject,
                    "it has no codes, so every result would be held",
                    "Give each analyte its code under codes"));
        }
        if (config.inboxes().stream().noneMatch(inbox -> inbox.destinations().contains(to))) {
            report.accept(Diagnosis.warning(subject, "no inbox sends to it", "Name it in an inbox's deliveries"));
        }
        for (String analyte : analytesSentTo(to)) {
            to.codes().keySet().stream()
                    .filter(key -> key.equalsIgnoreCase(analyte) && to.code(analyte) == null)
                    .forEach(key -> report.accept(Diagnosis.warning(
                            subject,
                            "its codes have " + QuantException.quote(key) + ", but the method has "
                                    + QuantException.quote(analyte),
                            "Spell it as the results do, or they are held")));
        }
        attempt(subject, "Check its address and login, and that the receiver is running", () -> {
            String found = to.delivery().probe();
            return found == null
                    ? Diagnosis.warning(
                            subject,
                            to.delivery().address() + " cannot be tried without a result",
                            "Check the first result in the LIMS")
                    : Diagnosis.ok(subject, to.delivery().address() + ": " + found);
        });
    }

    /** Returns the analytes that the methods of a destination's inboxes name. */
    private Set<String> analytesSentTo(Destination to) {
        Set<String> analytes = new TreeSet<>();
        for (InboxConfig inbox : config.inboxes()) {
            try {
                if (inbox.destinations().contains(to)
                        && MethodText.load(inbox.methodFile()).method().asMap().get("analytes")
                                instanceof Map<?, ?> named) {
                    named.keySet().forEach(name -> analytes.add(name.toString()));
                }
            } catch (QuantException | UncheckedIOException ignored) {
                // The method's own trial has reported it.
            }
        }
        return analytes;
    }

    private Diagnosis certificate(CertificateEnd end) {
        Instant now = clock.instant();
        String remedy = "Have it renewed, and restart the service";
        if (end.end().isBefore(now)) {
            return Diagnosis.fault("certificate", end.words(now), remedy);
        }
        return end.isNear(now)
                ? Diagnosis.warning("certificate", end.words(now), remedy)
                : Diagnosis.ok("certificate", end.words(now));
    }

    private void attempt(String subject, String remedy, Trial trial) {
        try {
            report.accept(trial.run());
        } catch (QuantException e) {
            report.accept(Diagnosis.fault(subject, e));
        } catch (IOException e) {
            report.accept(Diagnosis.fault(
                    subject, requireNonNullElse(e.getMessage(), e.toString()).replaceFirst("\\.$", ""), remedy));
        } catch (RuntimeException | LinkageError e) {
            report.accept(Diagnosis.fault(subject, Printable.failure(e), remedy));
        }
    }
}
