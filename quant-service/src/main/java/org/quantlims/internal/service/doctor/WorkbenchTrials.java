package org.quantlims.internal.service.doctor;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.config.WorkbenchConfig;

/** Tries whether people can reach the workbench, and whether there are enough of them to sign. */
final class WorkbenchTrials {
    private static final String WORKBENCH = "workbench";

    private WorkbenchTrials() {}

    /** Takes the role of each user, and whether the service runs and so has the port itself. */
    static List<Diagnosis> of(ServiceConfig config, List<UserRole> users, boolean running) {
        WorkbenchConfig review = config.review();
        Set<ApprovalRule> rules =
                config.inboxes().stream().map(InboxConfig::approval).collect(Collectors.toSet());
        boolean signs = rules.stream().anyMatch(rule -> rule != ApprovalRule.NONE);
        if (review == null) {
            return signs
                    ? List.of(Diagnosis.fault(
                            WORKBENCH,
                            "batches must be signed, and there is no workbench to sign them in",
                            "Add the key review"))
                    : List.of();
        }
        List<Diagnosis> found = new ArrayList<>();
        found.add(running ? Diagnosis.ok(WORKBENCH, "the service is running, for " + review.address()) : port(review));
        found.add(users(users, signs, rules.contains(ApprovalRule.SECOND_PERSON)));
        try {
            if (review.metricsToken() != null) {
                found.add(Diagnosis.ok("metrics", "the token can be read"));
            }
        } catch (QuantException e) {
            found.add(Diagnosis.fault("metrics", e));
        }
        return found;
    }

    private static Diagnosis port(WorkbenchConfig review) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(review.host(), review.port()));
            return Diagnosis.ok(WORKBENCH, review.address() + " is free");
        } catch (IOException e) {
            return Diagnosis.fault(
                    WORKBENCH,
                    "it cannot listen at " + review.address() + " (" + e.getMessage() + ")",
                    "Choose another review.port, and check that review.host is an address of this machine");
        }
    }

    private static Diagnosis users(List<UserRole> users, boolean signs, boolean secondPerson) {
        String remedy = "Run quant users add CONFIG NAME";
        if (signs && users.stream().noneMatch(role -> role.includes(UserRole.APPROVER))) {
            return Diagnosis.fault(
                    "users", "batches must be signed, and nobody is an approver", remedy + " --role approver");
        }
        if (secondPerson
                && users.stream()
                                .filter(role -> role.includes(UserRole.ANALYST))
                                .count()
                        < 2) {
            return Diagnosis.fault("users", "a second person must sign, and there is only one", remedy);
        }
        return users.isEmpty()
                ? Diagnosis.warning("users", "nobody can log in", remedy)
                : Diagnosis.ok("users", users.size() + " can log in");
    }
}
