package org.quantlims.cli.internal.service;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.Observation;
import org.quantlims.api.order.Order;
import org.quantlims.api.order.OrderSource;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.Service;
import org.quantlims.internal.service.ServiceModule;
import org.quantlims.internal.service.ServiceState;
import org.quantlims.internal.service.StartUp;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.store.Store;
import tools.jackson.databind.JsonNode;

/** A simulated LIMS in memory that gives orders and stores results, with a service that is connected to it by a clock that the test moves. */
final class OrderingLims implements OrderSource, Delivery, AutoCloseable {
    private static final Quant QUANT = Quant.create();

    final Site site;
    final List<Order> orders = new CopyOnWriteArrayList<>();
    /** Each accepted message, as in {@code S1 partial: CORT 50.00 final o1 P1}. */
    final List<String> reports = new CopyOnWriteArrayList<>();

    final List<Observation> stored = new CopyOnWriteArrayList<>();
    /** The codes whose results a person has changed here. */
    final Set<String> changedByHand = ConcurrentHashMap.newKeySet();

    final List<Set<String>> questions = new CopyOnWriteArrayList<>();

    volatile Hindrance hindrance = samples -> {};
    volatile boolean takesControls;
    Duration later = Duration.ZERO;

    private final Map<String, List<Observation>> prepared = new ConcurrentHashMap<>();
    private ServiceConfig config;
    private Store store;

    /** What happens before an answer: a wait, or a failure. */
    interface Hindrance {
        void meet(Set<String> samples) throws IOException;
    }

    OrderingLims(Path folder) throws IOException {
        site = new Site(folder);
        site.configure(
                "settleSeconds: 0\nmaxRetrySeconds: 0.2\norders: {type: folder, path: worklists}",
                Site.panel(1, ", name: lis"));
    }

    void order(String sample, String code, String number) {
        orders.removeIf(order -> number.equals(order.number()));
        orders.add(Order.ofTest(sample, code)
                .number(number)
                .patient("P1")
                .references(Map.of("id", number))
                .build());
    }

    void cancel(String number) {
        orders.replaceAll(order -> number.equals(order.number())
                ? Order.ofTest(order.sample(), order.code())
                        .number(number)
                        .patient("P1")
                        .cancelled(true)
                        .build()
                : order);
    }

    /** Returns a service with this LIMS in place of the configuration's source and delivery. */
    Service service() throws IOException {
        close();
        ServiceConfig read = ServiceConfig.load(site.config, QUANT.plugins());
        List<Destination> to = List.of(new Destination(
                "lis",
                "hl7",
                this,
                read.destinations().get(0).codes(),
                Map.of(),
                false,
                false,
                true,
                Duration.ofDays(1)));
        InboxConfig in = read.inboxes().get(0);
        InboxConfig inbox = new InboxConfig(
                in.path(),
                in.key(),
                in.methodFile(),
                null,
                in.language(),
                null,
                false,
                false,
                false,
                in.settle(),
                in.sheetWait(),
                in.approval(),
                this,
                to);
        config = new ServiceConfig(
                read.folder(),
                List.of(inbox),
                read.archive(),
                read.rejected(),
                read.state(),
                read.logs(),
                read.longestRetry(),
                to,
                null);
        Clock clock = Clock.offset(Clock.systemUTC(), later);
        store = ServiceState.forWriting(config, clock);
        Injector injector = Guice.createInjector(new ServiceModule(config, store, QUANT, clock));
        injector.getInstance(StartUp.class).prepare();
        return injector.getInstance(Service.class);
    }

    /** Decides as a command would, but with this LIMS as the delivery. */
    void decide(Decision decision, Selection selection) throws IOException {
        service();
        store.change(transaction ->
                new Decisions(config, transaction, new DecidedBy("analyst", null)).decide(decision, selection, false));
    }

    void withdrawLastMessage() throws IOException {
        List<JsonNode> accepted = site.journal("accepted");
        decide(
                Decision.WITHDRAW,
                new Selection(
                        List.of(accepted.get(accepted.size() - 1).get("number").asString()), null, List.of()));
    }

    /** Runs the service once, and returns the reports that came by it. */
    List<String> once() throws Exception {
        reports.clear();
        service().runOnce();
        return List.copyOf(reports);
    }

    @Override
    public String address() {
        return "memory";
    }

    @Override
    public List<Order> fetch(Set<String> samples) throws IOException {
        questions.add(Set.copyOf(samples));
        List<Order> now = List.copyOf(orders);
        hindrance.meet(samples);
        return now;
    }

    @Override
    public List<X509Certificate> certificates() {
        return List.of();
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
    public boolean sendsControls() {
        return takesControls;
    }

    @Override
    public byte[] prepare(String id, OffsetDateTime time, List<Observation> observations) {
        prepared.put(id, observations);
        return new byte[] {1};
    }

    @Override
    public Answer send(String id, byte[] bytes) {
        List<Observation> message = prepared.get(id);
        List<Answer.Conflict> conflicts = message.stream()
                .filter(result -> changedByHand.contains(result.code()) && !result.repeated())
                .map(result -> new Answer.Conflict(result.sample(), result.code()))
                .toList();
        if (!conflicts.isEmpty()) {
            return Answer.conflict("changed by hand", conflicts);
        }
        stored.addAll(message);
        reports.add(message.get(0).sample()
                + (message.get(0).partial() ? " partial: " : ": ")
                + message.stream().map(OrderingLims::line).collect(Collectors.joining(", ")));
        return Answer.of(Answer.Kind.ACCEPTED, "stored");
    }

    private static String line(Observation result) {
        String state = result.withdrawn()
                ? "withdrawn"
                : result.repeated() ? "repeated" : result.standing().name().toLowerCase(Locale.ROOT);
        return String.join(
                " ", result.code(), SimulatedLims.plain(result.text()), state, result.order(), result.patient());
    }

    @Override
    public void close() throws IOException {
        if (store != null) {
            store.close();
        }
    }
}
