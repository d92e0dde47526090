package org.quantlims.internal.service.workbench;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.batch.Archive;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.disk.Disk;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.store.Approval;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Json;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.Transaction;

/** Signs a batch's latest revision, and releases what waited for that. */
public final class Signing {
    /** The approver releases these too, since they ask for no more than that a person has looked. */
    static final Set<HoldReason> LIFTED = EnumSet.of(HoldReason.APPROVAL, HoldReason.REVISED, HoldReason.UPLOADED);

    private final ServiceConfig config;
    private final Store store;
    private final Archive archive;

    /** Why a person cannot sign a batch now. */
    public enum Obstacle {
        ROLE,
        NO_RESULTS,
        UNSAVED,
        OPEN_CAUSES,
        CONTROL_RULE,
        SAME_PERSON,
        SIGNED
    }

    @Inject
    Signing(ServiceConfig config, Store store, Archive archive) {
        this.config = config;
        this.store = store;
        this.archive = archive;
    }

    /** Returns null if the person who has a batch open can sign it. */
    public static @Nullable Obstacle obstacle(OpenBatch open) {
        if (!open.role().includes(UserRole.APPROVER)) {
            return Obstacle.ROLE;
        }
        if (!open.isEditable() || open.computed().run() == null) {
            return Obstacle.NO_RESULTS;
        }
        if (open.isUnsaved()) {
            return Obstacle.UNSAVED;
        }
        if (!open.review().open().isEmpty()) {
            return Obstacle.OPEN_CAUSES;
        }
        // A result with no order cannot be released yet. It keeps its doubt until the order comes.
        if (open.waiting().stream()
                .anyMatch(item -> item.reasons().contains(HoldReason.CONTROL_RULE)
                        && (!item.lacksOrder() || item.reasons().contains(HoldReason.ORDERS_AWAITED)))) {
            return Obstacle.CONTROL_RULE;
        }
        if (open.rule() == ApprovalRule.SECOND_PERSON && hasWorkedOn(open)) {
            return Obstacle.SAME_PERSON;
        }
        return standing(open).stream().anyMatch(approval -> isSame(approval.person(), open.person()))
                ? Obstacle.SIGNED
                : null;
    }

    /** Returns the signatures on what is shown: on this revision, with these decisions. */
    public static List<Approval> standing(OpenBatch open) {
        return !open.isUnsaved()
                        && !open.summary().discarded()
                        && !open.approvals().isEmpty()
                ? open.approvals().stream()
                        .filter(approval ->
                                approval.version().equals(open.latest().origin().version())
                                        && approval.decisionsSha256().equals(decisionsSha256(open.events())))
                        .toList()
                : List.of();
    }

    /** Returns the hash of the decisions that say which results stand. What is done about a delivery afterwards does not change it. */
    public static String decisionsSha256(List<ReviewEvent> events) {
        Set<ReviewEvent.Kind> verdicts =
                EnumSet.of(ReviewEvent.Kind.ACCEPTED, ReviewEvent.Kind.REJECTED, ReviewEvent.Kind.REOPENED);
        return Disk.sha256(Json.MAPPER.writeValueAsBytes(
                events.stream().filter(event -> verdicts.contains(event.kind())).toList()));
    }

    private static boolean hasWorkedOn(OpenBatch open) {
        return Stream.concat(
                        open.revisions().stream().map(Revision::author),
                        open.events().stream().map(ReviewEvent::person))
                .anyMatch(person -> person != null && isSame(person, open.person()));
    }

    private static boolean isSame(String one, String other) {
        return Accounts.key(one).equals(Accounts.key(other));
    }

    /**
     * Signs a batch as it was opened. The caller has checked the password, if one is asked.
     *
     * @throws BatchChangedException if there is an obstacle, or the batch has changed since
     */
    public void sign(OpenBatch open, String meaning, boolean passwordAsked) throws IOException {
        if (obstacle(open) != null) {
            throw new BatchChangedException();
        }
        Revision revision = open.latest();
        Approval approval = new Approval(
                revision.origin().version(),
                open.person(),
                store.now(),
                meaning,
                Disk.sha256(archive.folder(revision.origin().archive()).resolve(Archive.RECORD)),
                decisionsSha256(open.events()),
                passwordAsked);
        store.update(transaction -> {
            if (!revision.equals(transaction.batches().latestRevision(open.number()))
                    || !open.events().equals(transaction.batches().events(open.number()))
                    || !open.approvals().equals(transaction.approvals().of(open.number()))) {
                throw new BatchChangedException();
            }
            transaction.approvals().add(approval);
            transaction.batches().setOpenCauses(open.number(), 0);
            transaction.journal(
                    "signed",
                    "batch",
                    open.number(),
                    "revision",
                    revision.number(),
                    "person",
                    open.person(),
                    "meaning",
                    meaning,
                    "recordSha256",
                    approval.recordSha256(),
                    "decisionsSha256",
                    approval.decisionsSha256(),
                    "passwordAsked",
                    passwordAsked);
            release(transaction, open, new DecidedBy(open.person(), meaning));
        });
    }

    /** A result that is held for another reason too is only offered again, so that it no longer waits for the signature. */
    private void release(Transaction transaction, OpenBatch open, DecidedBy by) {
        Predicate<Item> free = item -> LIFTED.containsAll(item.reasonsBesidesOrders())
                && (open.review().isAccepted(item.result())
                        || transaction.approvals().wasReleased(item.number()));
        for (Decision decision : List.of(Decision.RELEASE, Decision.REBUILD)) {
            List<Item> items = transaction.items().of(open.number(), Item.Stage.HELD).stream()
                    .filter(
                            decision == Decision.RELEASE
                                    ? free
                                    : item -> item.reasons().contains(HoldReason.APPROVAL))
                    .filter(decision::allows)
                    .toList();
            if (!items.isEmpty()) {
                new Decisions(config, transaction, by).decide(decision, Selection.of(items), false);
            }
        }
    }
}
