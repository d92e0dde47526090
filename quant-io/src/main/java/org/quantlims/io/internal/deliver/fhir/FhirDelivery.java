package org.quantlims.io.internal.deliver.fhir;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.security.cert.X509Certificate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.delivery.Settings;
import org.quantlims.io.internal.deliver.kit.Ucum;
import tools.jackson.databind.node.ObjectNode;

/** Stores each sample in one transaction. Every try first looks at what the server has, so a repeat makes no second copy. */
final class FhirDelivery implements Delivery {
    private static final int TRIES = 3;
    /** The statuses by which servers say that a resource has changed since it was read. */
    private static final Set<Integer> OVERTAKEN = Set.of(409, 410, 412);
    /** The statuses that find fault with the message itself. */
    private static final Set<Integer> FAULTY = Set.of(400, 413, 422);

    private final FhirServer server;
    private final Ucum ucum;
    private final MessageWriter writer;

    FhirDelivery(Settings settings) {
        server = new FhirServer(settings);
        ucum = new Ucum(settings.section("ucum"));
        writer = new MessageWriter(settings, server.base(), ucum);
    }

    @Override
    public String address() {
        return server.base().toString();
    }

    @Override
    public boolean carriesQualifiers() {
        return true;
    }

    @Override
    public boolean carries(Observation.Standing standing) {
        return true;
    }

    @Override
    public boolean carriesWithdrawals() {
        return true;
    }

    @Override
    public boolean reportsWholeSamples() {
        return true;
    }

    @Override
    public @Nullable String objection(Observation observation) {
        return ucum.objection(observation.unit());
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        return writer.write(time, observations);
    }

    @Override
    public Answer send(String id, byte[] bytes) throws IOException {
        // A destination that has changed its type may still have messages of the old one.
        if (bytes.length == 0 || bytes[0] != '{') {
            return Answer.of(Answer.Kind.REFUSED, "the message was not prepared for FHIR; rebuild it");
        }
        try {
            return store(Json.read(bytes));
        } catch (UnreachableException e) {
            return Answer.of(Answer.Kind.UNREACHABLE, requireNonNull(e.getMessage()));
        }
    }

    private Answer store(ObjectNode message) throws IOException {
        Searches searches = new Searches(server);
        String words = "";
        for (int i = 0; i < TRIES; i++) {
            Transaction transaction = Transaction.plan(message, searches, server.base());
            Answer conflict = transaction.conflict();
            if (conflict != null) {
                return conflict;
            }
            if (transaction.isEmpty()) {
                return Answer.of(Answer.Kind.ACCEPTED, "the server needs no change");
            }
            FhirServer.Reply reply =
                    server.exchange(HttpRequest.newBuilder(server.base().resolve(""))
                            .header("Content-Type", FhirServer.JSON + "; charset=utf-8")
                            .header("Prefer", "return=representation")
                            .POST(HttpRequest.BodyPublishers.ofByteArray(transaction.bytes())));
            words = reply.words();
            if (FAULTY.contains(reply.status())) {
                return Answer.of(Answer.Kind.REFUSED, words);
            }
            if (!OVERTAKEN.contains(reply.status())) {
                // After any other failure, such as a gateway's 504, the results may be stored.
                transaction.confirm(reply.bundle("transaction-response"));
                return Answer.of(Answer.Kind.ACCEPTED, "stored");
            }
        }
        return Answer.of(Answer.Kind.DEFERRED, words);
    }

    @Override
    public String probe() throws IOException {
        new Searches(server).find("Observation", "identifier", List.of(Searches.token("urn:quant:doctor", "none")), "");
        return "it answers a search for results; whether it lets them be stored shows only with the first";
    }

    @Override
    public List<X509Certificate> certificates() {
        return server.certificates();
    }
}
