package org.quantlims.internal.service.workbench;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Result;
import org.quantlims.internal.service.account.Accounts;
import org.quantlims.internal.service.account.UserRole;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.batch.Revisions;
import org.quantlims.internal.service.config.ApprovalRule;
import org.quantlims.internal.service.config.InboxConfig;
import org.quantlims.internal.service.config.ServiceConfig;
import org.quantlims.internal.service.outbox.DecidedBy;
import org.quantlims.internal.service.outbox.Decision;
import org.quantlims.internal.service.outbox.Decisions;
import org.quantlims.internal.service.outbox.OutboxReader;
import org.quantlims.internal.service.outbox.Selection;
import org.quantlims.internal.service.policy.HoldReason;
import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Approval;
import org.quantlims.internal.service.store.BatchSummary;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.ReviewEvent;
import org.quantlims.internal.service.store.Revision;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.store.StoredBatch;
import org.quantlims.internal.service.store.Transaction;

/** Opens batches, and keeps each person's draft until it is saved as a revision. */
public final class Workbench {
    private final ServiceConfig config;
    private final Store store;
    private final Computations computations;
    private final Revisions revisions;
    private final CauseDecisions causeDecisions;

    /** What the store has of a batch at one moment. */
    private record Stored(
            BatchSummary summary,
            List<Revision> revisions,
            @Nullable Draft draft,
            List<ReviewEvent> events,
            List<Item> waiting,
            Set<Long> correcting,
            boolean sent,
            UserRole role,
            ApprovalRule rule,
            List<Approval> approvals,
            Set<ResultKey> undecided) {}

    @Inject
    Workbench(
            ServiceConfig config,
            Store store,
            Computations computations,
            Revisions revisions,
            CauseDecisions causeDecisions) {
        this.config = config;
        this.store = store;
        this.computations = computations;
        this.revisions = revisions;
        this.causeDecisions = causeDecisions;
    }

    /** Returns a batch under a person's draft, with flags in a language; null if there is no such batch. */
    public @Nullable OpenBatch open(long number, String person, Locale language) throws IOException {
        Stored stored = store.read(
                        transaction -> Optional.ofNullable(transaction.batches().summary(number))
                                .map(summary -> read(transaction, summary, person)))
                .orElse(null);
        if (stored == null) {
            return null;
        }
        StoredBatch batch = stored.summary().batch();
        Draft draft = stored.summary().discarded() || !stored.role().includes(UserRole.ANALYST) ? null : stored.draft();
        Computed computed = new Computed(null, null, null, null);
        List<ReviewEvent.Change> changes = List.of();
        if (!stored.revisions().isEmpty()) {
            Revision latest = stored.revisions().get(stored.revisions().size() - 1);
            computed = draft == null
                    ? computations.of(batch, latest, Edit.none(latest.recipe()), language)
                    : computations.of(batch, stored.revisions().get(draft.parent() - 1), draft.edit(), language);
            changes = Computed.changes(computations.recorded(latest), computed.reported());
        }
        InboxConfig inbox = config.inboxes().stream()
                .filter(any -> batch.isFrom(any.key()))
                .findFirst()
                .orElse(null);
        Review review = new Review(
                computed,
                stored.events(),
                draft == null && changes.isEmpty() ? decidedInOutbox(inbox, stored.undecided()) : result -> false);
        return new OpenBatch(
                stored.summary(),
                inbox,
                stored.revisions(),
                person,
                language,
                draft,
                computed,
                changes,
                stored.events(),
                review,
                stored.waiting(),
                stored.correcting(),
                stored.sent(),
                stored.role(),
                stored.rule(),
                stored.approvals());
    }

    private Stored read(Transaction transaction, BatchSummary summary, String person) {
        long number = summary.batch().number();
        OutboxReader outbox = new OutboxReader(config, transaction);
        List<Item> waiting = outbox.select(Selection.ofBatch(number));
        Set<Long> correcting = waiting.stream()
                .filter(item -> Hold.waitsForSignatureAlone(item) && outbox.wouldCorrect(item))
                .map(Item::number)
                .collect(Collectors.toSet());
        Set<ResultKey> undecided = waiting.stream()
                .filter(item -> item.stage() == Item.Stage.HELD)
                .filter(item -> !List.of(HoldReason.APPROVAL).containsAll(item.reasonsBesidesOrders())
                        || !transaction.approvals().wasReleased(item.number()))
                .map(item -> item.result().key())
                .collect(Collectors.toSet());
        return new Stored(
                summary,
                transaction.batches().revisions(number),
                transaction.facts().get(Draft.TOPIC, Draft.name(number, person)),
                transaction.batches().events(number),
                waiting,
                correcting,
                transaction.items().hasMessages(number)
                        || waiting.stream().anyMatch(item -> item.reasons().contains(HoldReason.RESTORED)),
                Accounts.roleOf(transaction, person),
                transaction.approvals().ruleOf(number),
                transaction.approvals().of(number),
                undecided);
    }

    private static Predicate<Result> decidedInOutbox(@Nullable InboxConfig inbox, Set<ResultKey> held) {
        return result -> inbox != null && !inbox.destinations().isEmpty() && !held.contains(ResultKey.of(result));
    }

    /** Adds a step to the person's draft. */
    public void edit(OpenBatch open, Edit edit) throws IOException {
        if (!edit.equals(open.edit())) {
            replaceDraft(
                    open,
                    requireNonNullElse(open.draft(), new Draft(open.latest().number(), List.of()))
                            .plus(edit));
        }
    }

    /** Takes the last step of the draft back. */
    public void undo(OpenBatch open) throws IOException {
        Draft draft = open.draft();
        if (draft == null || draft.steps().size() == 1) {
            dropDraft(open);
        } else {
            replaceDraft(
                    open,
                    new Draft(
                            draft.parent(),
                            draft.steps().subList(0, draft.steps().size() - 1)));
        }
    }

    /** Throws the draft away. What was accepted meanwhile, and holds for the saved revision too, is then released. */
    public void dropDraft(OpenBatch open) throws IOException {
        replaceDraft(open, null);
        causeDecisions.settle(requireNonNull(open(open.number(), open.person(), open.language())));
    }

    /** Sets a draft that another's save has overtaken onto the latest revision. Of sheet and method, what it has not touched follows that. */
    public void carryDraftOver(OpenBatch open) throws IOException {
        Edit edit = open.edit();
        String method = edit.method().equals(open.base().recipe().method())
                ? open.latest().recipe().method()
                : edit.method();
        replaceDraft(open, new Draft(open.latest().number(), List.of(new Edit(edit.sheet(), method))));
    }

    /**
     * Saves the draft, under a last edit, as the next revision.
     *
     * @throws Revisions.Overtaken if somebody else has saved first; the draft stays
     */
    public Revision save(OpenBatch open, Edit edit, String reason) throws IOException {
        Map<ResultKey, String> before = computations.recorded(open.latest());
        DecidedBy by = new DecidedBy(open.person(), reason);
        return revisions.save(open.batch(), open.base(), edit, by, (transaction, revision, run) -> {
            Computed saved = new Computed(null, null, run, null);
            // Only what the person saw is saved. The archive may have been damaged since, or the batch discarded.
            if (!saved.reported().equals(open.computed().reported())
                    || requireNonNull(transaction.batches().summary(open.number()))
                            .discarded()) {
                computations.forget();
                throw new BatchChangedException();
            }
            transaction.facts().delete(Draft.TOPIC, Draft.name(open.number(), open.person()));
            List<ReviewEvent.Change> changes = Computed.changes(before, saved.reported());
            boolean sameMethod = edit.method().equals(open.latest().recipe().method());
            transaction.journal(
                    "edited",
                    "batch",
                    open.number(),
                    "revision",
                    revision.number(),
                    "person",
                    open.person(),
                    "reason",
                    reason,
                    "changes",
                    changes,
                    "methodBefore",
                    sameMethod ? null : open.latest().recipe().method(),
                    "methodAfter",
                    sameMethod ? null : edit.method());
            transaction
                    .batches()
                    .addEvent(
                            open.number(),
                            new ReviewEvent(
                                    ReviewEvent.Kind.REVISED,
                                    revision.number(),
                                    revision.created(),
                                    open.person(),
                                    reason,
                                    null,
                                    changes));
            causeDecisions.settle(transaction, open, revision, saved, by);
        });
    }

    /** Returns the edits of the last batch of the same export that has any; null if none has. */
    public @Nullable Edit earlierEdit(OpenBatch open) throws IOException {
        Revision edited = store.read(transaction -> earlierOfSameExport(transaction, open)
                        .map(other -> transaction.batches().latestRevision(other.number()))
                        .filter(latest -> latest != null && latest.number() > 1)
                        .reduce((earlier, later) -> later))
                .orElse(null);
        return edited == null ? null : revisions.editOf(edited);
    }

    /** Returns the last earlier batch of the same export and inbox, whose waiting results this one has replaced; 0 if there is none. */
    public long replaced(OpenBatch open) throws IOException {
        return !open.sends() || open.revisions().isEmpty()
                ? 0
                : store.read(transaction -> earlierOfSameExport(transaction, open)
                        .mapToLong(StoredBatch::number)
                        .max()
                        .orElse(0));
    }

    private static Stream<StoredBatch> earlierOfSameExport(Transaction transaction, OpenBatch open) {
        return transaction.batches().ofExport(open.batch().content().export()).stream()
                .filter(other -> other.number() < open.number()
                        && Objects.equals(other.inbox(), open.batch().inbox()));
    }

    /** Puts a batch aside that has sent nothing. Its files and its history stay. */
    public void discard(OpenBatch open, String reason) throws IOException {
        store.update(transaction -> {
            if (transaction.items().hasMessages(open.number())
                    || requireNonNull(transaction.batches().summary(open.number()))
                            .discarded()) {
                throw new BatchChangedException();
            }
            List<Item> held = transaction.items().of(open.number(), Item.Stage.HELD);
            if (!held.isEmpty()) {
                new Decisions(config, transaction, new DecidedBy(open.person(), reason))
                        .decide(Decision.DISMISS, Selection.of(held), false);
            }
            transaction.batches().markDiscarded(open.number());
            transaction
                    .batches()
                    .addEvent(
                            open.number(),
                            new ReviewEvent(
                                    ReviewEvent.Kind.DISCARDED,
                                    open.summary().revision(),
                                    store.now(),
                                    open.person(),
                                    reason,
                                    null,
                                    List.of()));
            transaction.journal("discarded", "batch", open.number(), "person", open.person(), "reason", reason);
        });
    }

    private void replaceDraft(OpenBatch open, @Nullable Draft next) throws IOException {
        String name = Draft.name(open.number(), open.person());
        store.update(transaction -> {
            if (!Objects.equals(transaction.facts().get(Draft.TOPIC, name), open.draft())) {
                throw new BatchChangedException();
            }
            if (next == null) {
                transaction.facts().delete(Draft.TOPIC, name);
            } else {
                transaction.facts().put(Draft.TOPIC, name, next);
            }
        });
    }
}
