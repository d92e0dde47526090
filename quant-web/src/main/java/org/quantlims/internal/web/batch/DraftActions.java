package org.quantlims.internal.web.batch;

import jakarta.inject.Inject;
import java.io.IOException;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.service.workbench.Workbench;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Undoes, drops or saves a draft, and discards a batch. */
public final class DraftActions implements Screen {
    private final OpenBatches batches;
    private final Workbench workbench;
    private final SheetEdits sheets;

    @Inject
    DraftActions(OpenBatches batches, Workbench workbench, SheetEdits sheets) {
        this.batches = batches;
        this.workbench = workbench;
        this.sheets = sheets;
    }

    @Override
    public void addTo(Routes routes) {
        routes.post("/batch/{n}/undo", this::undo)
                .post("/batch/{n}/drop", this::drop)
                .post("/batch/{n}/carry", this::carryOver)
                .post("/batch/{n}/save", this::save)
                .post("/batch/{n}/discard", this::discard)
                .post("/batch/{n}/reapply", this::reapply);
    }

    private Reply undo(Visit form) throws IOException {
        workbench.undo(batches.toChange(form));
        return OpenBatches.back(form);
    }

    private Reply drop(Visit form) throws IOException {
        workbench.dropDraft(batches.toChange(form));
        return OpenBatches.back(form);
    }

    private Reply carryOver(Visit form) throws IOException {
        workbench.carryDraftOver(batches.toChange(form));
        return OpenBatches.back(form);
    }

    private Reply reapply(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        Edit edit = workbench.earlierEdit(open);
        if (edit == null) {
            throw new BatchChangedException();
        }
        return batches.edit(form, open, edit);
    }

    private Reply save(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        String reason = form.reason();
        if (!open.isUnsaved()) {
            throw new BatchChangedException();
        }
        try {
            Revision saved = workbench.save(open, sheets.withReason(open, reason), reason);
            form.tell(Visit.WORDS.get("draft.saved", saved.number()));
        } catch (Revisions.Overtaken e) {
            throw Refusal.of(
                    409,
                    "draft.refused",
                    String.valueOf(e.by().author()),
                    e.by().number(),
                    String.valueOf(e.by().reason()));
        }
        return OpenBatches.back(form);
    }

    private Reply discard(Visit form) throws IOException {
        OpenBatch open = batches.of(form);
        workbench.discard(open, form.reason());
        long replaced = workbench.replaced(open);
        form.tell(Visit.WORDS.get(
                replaced == 0 ? "batch.wasDiscarded" : "batch.wasDiscarded.replaced", form.number(), replaced));
        return Reply.redirect(form, "");
    }
}
