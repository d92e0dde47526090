package org.quantlims.internal.web.outbox;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.Hold;
import org.quantlims.internal.service.workbench.HoldDecisions;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Shows one held result or message, and takes the decisions on one item or on a whole hold. */
public final class OutboxScreen implements Screen {
    private final Store store;
    private final Archive archive;
    private final OpenBatches batches;
    private final HoldDecisions decisions;

    @Inject
    OutboxScreen(Store store, Archive archive, OpenBatches batches, HoldDecisions decisions) {
        this.store = store;
        this.archive = archive;
        this.batches = batches;
        this.decisions = decisions;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/item/{n}", this::show)
                .get("/item/{n}/report", this::report)
                .get("/item/{n}/plots", this::plots)
                .post("/item/{n}", this::decideItem)
                .post("/batch/{n}/hold", this::decideHold);
    }

    private Reply show(Visit visit) throws IOException {
        Item item = find(visit);
        OpenBatch open = batches.of(visit, item.origin().batch());
        return Reply.page(
                "outbox/item",
                visit,
                "open",
                open,
                "view",
                HoldView.of(decisions, Hold.of(open, item), "item/" + item.number()));
    }

    /** Shows the report as it was archived with the item's revision. */
    private Reply report(Visit visit) throws IOException {
        Path report = archive.folder(find(visit).origin().archive()).resolve("report.html");
        if (!Files.isRegularFile(report)) {
            throw Refusal.of(404, "item.noReport");
        }
        return Reply.report(out -> Files.copy(report, out));
    }

    private Reply plots(Visit visit) throws IOException {
        Item item = find(visit);
        return Reply.redirect(
                visit,
                Visit.link(
                        "batch/" + item.origin().batch(),
                        "sample",
                        item.result().sample(),
                        "analyte",
                        item.result().analyte()));
    }

    private Reply decideItem(Visit form) throws IOException {
        Item item = find(form);
        OpenBatch open = batches.of(form, item.origin().batch());
        return decide(form, open, Hold.of(open, item));
    }

    private Reply decideHold(Visit form) throws IOException {
        OpenBatch open = batches.of(form);
        return decide(
                form,
                open,
                Hold.of(open).stream()
                        .filter(hold -> hold.id().equals(form.field("hold")))
                        .findFirst()
                        .orElseThrow(BatchChangedException::new));
    }

    private Reply decide(Visit form, OpenBatch open, Hold hold) throws IOException {
        Decision decision = Stream.of(Decision.values())
                .filter(any -> HoldView.key(any).equals(form.field("decision")))
                .findFirst()
                .orElseThrow(Refusal::malformed);
        if (decision == Decision.RELEASE && !form.may(UserRole.APPROVER) && HoldDecisions.needsApprover(open, hold)) {
            throw Refusal.of(403, "hold.needsApprover");
        }
        List<Item> outcome;
        try {
            outcome = decisions.decide(open, hold, decision, form.field("shown"), form.reason());
        } catch (QuantException e) {
            // The outbox refuses to send a message again whose values no longer stand, and says so in English only.
            throw decision == Decision.RESEND && e.kind() == QuantException.Kind.INPUT
                    ? Refusal.of(409, "item.superseded")
                    : e;
        }
        Map<Item.Stage, Long> counts =
                outcome.stream().collect(Collectors.groupingBy(Item::stage, Collectors.counting()));
        long queued = counts.getOrDefault(Item.Stage.PENDING, 0L);
        long later = outcome.stream()
                .filter(item -> item.stage() == Item.Stage.HELD
                        && (Hold.waitsForSignatureAlone(item)
                                || item.reasons().equals(List.of(HoldReason.ORDERS_AWAITED))))
                .count();
        long held = counts.getOrDefault(Item.Stage.HELD, 0L) - later;
        form.tell(
                queued > 0
                        ? Visit.WORDS.get("done.queued", queued)
                        : Visit.WORDS.get(later > 0 ? "done.later" : "done.nothing", later),
                held > 0 ? Visit.WORDS.get("done.held", held) : Message.of(""));
        return Reply.redirect(form, "batch/" + open.number());
    }

    private Item find(Visit visit) throws IOException {
        return store.read(transaction -> Optional.ofNullable(transaction.items().find(visit.number())))
                .orElseThrow(Refusal::missing);
    }
}
