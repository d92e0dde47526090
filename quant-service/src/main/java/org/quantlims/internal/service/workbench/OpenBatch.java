package org.quantlims.internal.service.workbench;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.store.Approval;
import org.quantlims.internal.service.store.BatchSummary;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.StoredBatch;

/**
 * A batch as one person sees it now.
 *
 * @param inbox whose rules and destinations apply; null if it is never sent
 * @param revisions oldest first; none for a repeat or a rejected drop
 * @param draft this person's unsaved edits; null if there are none
 * @param computed the draft, or else the latest revision
 * @param changes the results that differ from the latest revision's record. With no draft, another release computed that.
 * @param waiting the batch's held results, and its pending and refused messages
 * @param correcting the numbers of the unsigned results that would replace what a LIMS has
 * @param sent whether a message has ever been made of it, or may have been by a state that is lost
 * @param role the person's
 * @param approvals the signatures on any of its revisions
 */
public record OpenBatch(
        BatchSummary summary,
        @Nullable InboxConfig inbox,
        List<Revision> revisions,
        String person,
        Locale language,
        @Nullable Draft draft,
        Computed computed,
        List<ReviewEvent.Change> changes,
        List<ReviewEvent> events,
        Review review,
        List<Item> waiting,
        Set<Long> correcting,
        boolean sent,
        UserRole role,
        ApprovalRule rule,
        List<Approval> approvals) {
    public StoredBatch batch() {
        return summary.batch();
    }

    public long number() {
        return batch().number();
    }

    /** Returns whether it has files to compute, has not been discarded, and the person may edit. */
    public boolean isEditable() {
        return !revisions.isEmpty() && !summary.discarded() && role.includes(UserRole.ANALYST);
    }

    public Revision latest() {
        return revisions.get(revisions.size() - 1);
    }

    /** Returns the revision that the draft began from, or else the latest. */
    public Revision base() {
        return draft == null ? latest() : revisions.get(draft.parent() - 1);
    }

    /** Returns the sheet and method as they are shown. */
    public Edit edit() {
        return draft == null ? Edit.none(latest().recipe()) : draft.edit();
    }

    /** Returns whether what is shown is not what is saved. */
    public boolean isUnsaved() {
        return !revisions.isEmpty()
                && !summary.discarded()
                && (draft != null || (computed.run() != null && !changes.isEmpty()));
    }

    /** Returns whether somebody has saved a revision since the draft began. */
    public boolean isOvertaken() {
        return draft != null && draft.parent() != latest().number();
    }

    /** Returns the times that a person has released results whose controls break a rule across runs. */
    public List<ReviewEvent> releasedRules() {
        return events.stream()
                .filter(event -> event.kind() == ReviewEvent.Kind.RELEASED && event.cause() != null)
                .toList();
    }

    public boolean sends() {
        return inbox != null && !inbox.destinations().isEmpty();
    }

    /** Returns a text that changes with each edit. A form sends it back, so that a double click acts once. */
    public String stamp() {
        return revisions.isEmpty()
                ? ""
                : Disk.sha256(base().number() + " "
                                + (draft == null ? 0 : draft.steps().size()) + " " + edit())
                        .substring(0, 16);
    }
}
