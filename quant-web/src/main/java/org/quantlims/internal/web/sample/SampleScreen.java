package org.quantlims.internal.web.sample;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.SampleEvent;
import org.quantlims.internal.service.policy.HistoryEntry;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.StateFolder;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Finds samples and batches by part of a name, and shows what each LIMS has of a sample. */
public final class SampleScreen implements Screen {
    private static final int MOST = 100;

    private final ServiceConfig config;
    private final Store store;
    private final StateFolder state;

    @Inject
    SampleScreen(ServiceConfig config, Store store, StateFolder state) {
        this.config = config;
        this.store = store;
        this.state = state;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get(
                "/sample",
                visit -> Reply.page(
                        "sample/sample", visit, "page", store.read(transaction -> find(transaction, visit))));
    }

    private SamplePage find(Transaction transaction, Visit visit) throws IOException {
        String typed = visit.field("name");
        String part = typed.strip();
        List<SamplePage.Found> samples = part.isEmpty()
                ? List.of()
                : transaction.batches().samplesNamed(part, MOST).stream()
                        .map(found -> new SamplePage.Found(
                                found.sample(),
                                requireNonNull(transaction.batches().summary(found.batch()))))
                        .toList();
        List<String> names =
                samples.stream().map(SamplePage.Found::sample).distinct().toList();
        String name = names.size() == 1 && !names.contains(typed) ? names.get(0) : typed;
        List<SampleEvent> events = new OutboxReader(config, transaction).history(name);
        boolean one = names.contains(name) || !events.isEmpty();
        List<SamplePage.Delivered> has = new ArrayList<>();
        for (Destination to : config.destinations()) {
            transaction
                    .histories()
                    .of(to.name(), name)
                    .delivered()
                    .forEach(entry -> has.add(new SamplePage.Delivered(
                            to.name(),
                            entry,
                            entry.fate() == HistoryEntry.Fate.DOUBTFUL
                                    ? "doubtful"
                                    : requireNonNullElse(transaction.items().stageOf(entry.item()), Item.Stage.CLOSED)
                                            .key())));
        }
        return new SamplePage(
                typed,
                part.isEmpty() ? List.of() : transaction.batches().named(part, MOST),
                samples,
                one && !config.destinations().isEmpty() ? name : "",
                has,
                events,
                one ? PastDecisions.of(visit, state, name, events) : new PastDecisions(List.of(), true));
    }
}
