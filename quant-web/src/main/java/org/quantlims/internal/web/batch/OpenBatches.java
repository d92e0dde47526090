package org.quantlims.internal.web.batch;

import jakarta.inject.Inject;
import java.io.IOException;
import org.quantlims.api.QuantException;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Workbench;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Visit;

/** Opens the batch that a request is about. */
public final class OpenBatches {
    private final Workbench workbench;

    @Inject
    OpenBatches(Workbench workbench) {
        this.workbench = workbench;
    }

    /** Returns the batch of the path's number, under the visitor's draft. */
    public OpenBatch of(Visit visit) throws IOException {
        return of(visit, visit.number());
    }

    public OpenBatch of(Visit visit, long number) throws IOException {
        OpenBatch open = workbench.open(number, visit.user(), visit.language());
        if (open == null) {
            throw Refusal.missing();
        }
        return open;
    }

    /** Returns the batch that a form is to change, and refuses a form that was drawn before the last edit. */
    public OpenBatch toChange(Visit form) throws IOException {
        OpenBatch open = of(form);
        if (!open.isEditable() || !open.stamp().equals(form.field("stamp"))) {
            throw new BatchChangedException();
        }
        return open;
    }

    /** Adds an edit to the draft, and leads back to the page that the form was on. */
    public Reply edit(Visit form, OpenBatch open, Edit edit) throws IOException {
        workbench.edit(open, edit);
        return back(form);
    }

    public static Reply back(Visit form) {
        return Reply.redirect(form, form.back("batch/" + form.number()));
    }

    /** Returns why a batch cannot be computed, without the folder that its files lie in; empty if it can. */
    public static String failure(Visit visit, OpenBatch open) {
        QuantException failure = open.computed().failure();
        String text = failure != null
                ? failure.in(visit.language()).getMessage()
                : open.revisions().isEmpty() ? open.batch().failure() : null;
        return visit.problem(text == null ? "" : text.replaceFirst("^.*[/\\\\]" + Archive.INPUT + "[/\\\\]", ""));
    }
}
