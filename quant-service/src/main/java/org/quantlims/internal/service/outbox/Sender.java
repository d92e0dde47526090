package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.OutboundMessage;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.time.Backoff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one destination's pending messages in order. Each destination has a thread, so none waits for another. */
public final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);
    private static final int LONGEST_ANSWER = 2000;

    private final Store store;
    private final SentCount sent;
    private final Destination to;
    private final Backoff backoff;
    private final BooleanSupplier stopping;
    /** The last number that has been tried since the last wait. */
    private long cursor;

    private boolean reachable = true;
    private boolean failed;
    private boolean remade;

    /** Whether a message has been accepted that the archive has not counted yet. */
    private boolean uncounted;

    /** What came of a try, and whether that is only that no answer came. */
    private record Attempt(Answer answer, boolean silent) {}

    public Sender(Store store, SentCount sent, Destination to, Backoff backoff, BooleanSupplier stopping) {
        this.store = store;
        this.sent = sent;
        this.to = to;
        this.backoff = backoff;
        this.stopping = stopping;
    }

    /**
     * Tries once each message that is due. While a message that the receiver did not take waits for its retry, newer ones go at
     * once, unless they correct it.
     */
    public void round() {
        boolean retry = backoff.due();
        if (retry) {
            cursor = 0;
            reachable = true;
        }
        failed = false;
        try {
            Iterator<Long> numbers = (reachable
                            ? store.read(transaction -> transaction.items().pending(to.name(), cursor))
                            : List.<Long>of())
                    .iterator();
            while (numbers.hasNext() && reachable && !stopping.getAsBoolean()) {
                cursor = numbers.next();
                send(cursor);
            }
            String objection = uncounted ? countInArchive() : null;
            if (objection != null) {
                LOG.error("Nothing more goes to {}: {}", to.name(), objection);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error("Nothing goes to {} while the state cannot be used: {}", to.name(), Printable.failure(e));
            failed = true;
            reachable = false;
        }
        if (retry && failed) {
            backoff.fail();
        } else if (retry) {
            backoff.reset();
        }
    }

    /** Returns whether a message has been made anew without the results that were changed in the LIMS. */
    public boolean hasRemadeMessage() {
        return remade;
    }

    private void send(long number) throws IOException {
        Item item = store.change(transaction -> {
                    Item tried = new Outbox(transaction).attempt(to, number);
                    if (tried != null && tried.tries() == 1) {
                        SentCount.add(transaction);
                    }
                    return Optional.ofNullable(tried);
                })
                .orElse(null);
        if (item == null) {
            // It is not due, or waits for an earlier one, so there is no hurry to look at it again.
            failed = true;
            return;
        }
        KnownFolder folder = to.isFolder() ? store.find(transaction -> KnownFolder.of(transaction, to)) : null;
        Attempt attempt = attempt(requireNonNull(item.message()), folder);
        String text = attempt.answer().text();
        String brief = text.substring(0, Math.min(text.length(), LONGEST_ANSWER));
        List<Answer.Conflict> conflicts = attempt.answer().conflicts();
        Answer answer =
                conflicts.isEmpty() ? Answer.of(attempt.answer().kind(), brief) : Answer.conflict(brief, conflicts);
        KnownFolder reached =
                answer.kind() == Answer.Kind.ACCEPTED && to.isFolder() && (folder == null || folder.store() == null)
                        ? KnownFolder.now(to)
                        : null;
        Item answered = store.change(transaction -> {
            transaction
                    .facts()
                    .put(LastAnswer.TOPIC, to.name(), new LastAnswer(answer.kind(), answer.text(), store.now()));
            if (reached != null) {
                transaction.facts().put(KnownFolder.TOPIC, to.name(), reached);
            }
            if (answer.kind() == Answer.Kind.ACCEPTED) {
                SentCount.add(transaction);
            }
            return new Outbox(transaction).answered(to, number, answer, attempt.silent());
        });
        log(item, answered, answer);
        remade |= !conflicts.isEmpty();
        uncounted = answer.kind() == Answer.Kind.ACCEPTED;
        failed |= answered.stage() == Item.Stage.PENDING;
        reachable = answer.kind() != Answer.Kind.UNREACHABLE;
    }

    private void log(Item before, Item now, Answer answer) {
        if (now.stage() == Item.Stage.ACCEPTED) {
            LOG.info("Number {} is accepted by {}: {}", now.number(), to.name(), now.note());
        } else if (now.stage() == Item.Stage.REFUSED) {
            LOG.warn("Number {} is refused by {}, and waits for a person: {}", now.number(), to.name(), now.note());
        } else if (now.stage() == Item.Stage.CLOSED) {
            LOG.warn(
                    "Number {} was not taken by {}, and is {}: {}", now.number(), to.name(), now.note(), answer.text());
        } else if (now.stage() == Item.Stage.PENDING) {
            LOG.warn(
                    "Number {} stays pending for {}{}: {}",
                    now.number(),
                    to.name(),
                    now.progress().isTriedHourly() && !before.progress().isTriedHourly()
                            ? ", and is now tried only hourly"
                            : "",
                    now.note());
        }
    }

    /** Returns why nothing may be sent; null if the archive has the count. */
    private @Nullable String countInArchive() {
        uncounted = false;
        try {
            sent.copyToArchive();
            return null;
        } catch (IOException e) {
            return "the archive cannot keep its count of what is sent (" + Printable.failure(e) + ")";
        }
    }

    private Attempt attempt(OutboundMessage message, @Nullable KnownFolder folder) {
        try {
            String objection = countInArchive();
            if (objection == null && folder != null) {
                objection = folder.objection(to);
            }
            return new Attempt(
                    objection != null
                            ? Answer.of(Answer.Kind.UNREACHABLE, objection)
                            : to.delivery().send(message.id(), message.bytes()),
                    false);
        } catch (IOException e) {
            return new Attempt(Answer.of(Answer.Kind.DEFERRED, requireNonNullElse(e.getMessage(), e.toString())), true);
        } catch (RuntimeException | LinkageError e) {
            return new Attempt(
                    Answer.of(Answer.Kind.DEFERRED, "the delivery failed (" + Printable.failure(e) + ")"), true);
        }
    }
}
