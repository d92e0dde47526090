package org.quantlims.internal.web.review;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.RunResult;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.CauseDecisions;
import org.quantlims.internal.service.workbench.Fits;
import org.quantlims.internal.service.workbench.Hold;
import org.quantlims.internal.service.workbench.HoldDecisions;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.ReviewedCause;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.service.workbench.Workbench;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;
import org.quantlims.internal.web.outbox.HoldView;

/** Shows the causes beside the results, and takes what an analyst does about them. */
public final class ReviewScreen implements Screen {
    private final OpenBatches batches;
    private final Workbench workbench;
    private final CauseDecisions causeDecisions;
    private final SheetEdits sheets;
    private final Fits fits;
    private final HoldDecisions holdDecisions;

    @Inject
    ReviewScreen(
            OpenBatches batches,
            Workbench workbench,
            CauseDecisions causeDecisions,
            SheetEdits sheets,
            Fits fits,
            HoldDecisions holdDecisions) {
        this.batches = batches;
        this.workbench = workbench;
        this.causeDecisions = causeDecisions;
        this.sheets = sheets;
        this.fits = fits;
        this.holdDecisions = holdDecisions;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}", this::show)
                .get("/batch/{n}/fits", this::fits)
                .post("/batch/{n}/fit", this::chooseFit)
                .post("/batch/{n}/use", this::toggle)
                .post("/batch/{n}/decide", this::decide);
    }

    private Reply show(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        DetailPane detail = open.computed().run() == null ? null : DetailPane.of(visit, open);
        if (detail != null && "detail".equals(visit.target())) {
            return Reply.page("review/detail", visit, "detail", detail);
        }
        List<Hold> holds = Hold.of(open);
        boolean nothingAsked = visit.field("analyte").isEmpty() && (detail == null || detail.cause() == null);
        Hold hold = holds.stream()
                .filter(any -> any.id().equals(visit.field("hold")))
                .findFirst()
                .or(() -> holds.stream()
                        .filter(any -> nothingAsked && (any.needsPerson() || detail == null))
                        .findFirst())
                .orElse(null);
        boolean reapplicable = open.isEditable()
                && open.draft() == null
                && open.revisions().size() == 1
                && workbench.earlierEdit(open) != null;
        return Reply.page(
                "review/review",
                visit,
                "page",
                new ReviewPage(
                        open,
                        detail,
                        detail == null ? null : new ResultGrid(visit, open, detail),
                        holds,
                        hold == null ? null : HoldView.of(holdDecisions, hold, "batch/" + open.number() + "/hold"),
                        reapplicable));
    }

    private Reply fits(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        Calibration curve = pick(run(open).calibrations(), visit.count("curve", -1));
        return Reply.page("review/fits", visit, "open", open, "curve", curve, "fits", fits.of(open.computed(), curve));
    }

    private Reply chooseFit(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        List<String> fit = List.of(form.field("fit").split(" ", 2));
        if (fit.size() != 2 || !Fits.MODELS.contains(fit.get(0)) || !Fits.WEIGHTS.contains(fit.get(1))) {
            throw Refusal.malformed();
        }
        return edit(
                form,
                open,
                Fits.choose(open, pick(run(open).calibrations(), form.count("curve", -1)), fit.get(0), fit.get(1)));
    }

    private Reply toggle(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        Peak row = pick(run(open).provenance().rows(), form.count("row", -1)).peak();
        return edit(
                form,
                open,
                form.field("whole").isEmpty() ? sheets.toggle(open, row) : sheets.toggleInjection(open, row));
    }

    /** The analyst stays with the curve or sample that was edited, to see what came of it. */
    private Reply edit(Visit form, OpenBatch open, Edit edit) throws IOException {
        workbench.edit(open, edit);
        return Reply.redirect(
                form,
                form.field("then").isEmpty() ? form.back("batch/" + open.number()) : Visit.ownPage(form.field("then")));
    }

    private Reply decide(Visit form) throws IOException {
        OpenBatch open = batches.of(form);
        ReviewedCause cause = open.review().find(form.field("cause"));
        if (cause == null || !open.isEditable()) {
            throw new BatchChangedException();
        }
        boolean all = !form.field("all").isEmpty();
        List<ReviewedCause> causes = all ? DetailPane.sameKind(open, cause) : List.of(cause);
        String decision = form.field("decision");
        if (!DetailPane.stamp(causes).equals(form.field(all ? "all" : "shown"))
                || cause.open() == decision.equals("reopen")) {
            throw new BatchChangedException();
        }
        String reason = form.reason();
        switch (decision) {
            case "accept" -> {
                if (cause.isFailure()) {
                    throw Refusal.of(400, "cause.noAccept");
                }
                causeDecisions.accept(open, causes, reason);
            }
            case "reject" -> causeDecisions.reject(open, causes, reason);
            case "reopen" -> causeDecisions.reopen(open, cause, reason);
            default -> throw Refusal.malformed();
        }
        form.tell(Visit.WORDS.get("cause.done." + decision, cause.cause().title(), causes.size()));
        return Reply.redirect(
                form,
                ReviewPage.link(
                        form, "cause", decision.equals("reopen") ? cause.id() : next(open, cause, batches.of(form))));
    }

    /** Returns the id of the cause that follows one in the list, and is still open; empty if none does. */
    private static String next(OpenBatch before, ReviewedCause decided, OpenBatch after) {
        Set<String> open = after.review().open().stream().map(ReviewedCause::id).collect(Collectors.toSet());
        return ReviewPage.kinds(before).stream()
                .flatMap(List::stream)
                .map(ReviewedCause::id)
                .dropWhile(id -> !id.equals(decided.id()))
                .filter(open::contains)
                .findFirst()
                .orElse("");
    }

    private static RunResult run(OpenBatch open) {
        if (open.computed().run() == null) {
            throw new BatchChangedException();
        }
        return open.computed().run();
    }

    private static <T> T pick(List<T> list, int place) {
        if (place < 0 || place >= list.size()) {
            throw Refusal.malformed();
        }
        return list.get(place);
    }
}
