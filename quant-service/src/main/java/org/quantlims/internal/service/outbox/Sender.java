package org.quantlims.internal.service.outbox;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.text.Printable;
import org.quantlims.internal.service.Backoff;
import org.quantlims.internal.service.config.Destination;
import org.quantlims.internal.service.store.State;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one destination's pending messages in order. Each destination has a thread, so none waits for another. */
public final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);
    private static final int LONGEST_ANSWER = 2000;

    private final State state;
    private final Destination to;
    private final Backoff backoff;
    private final BooleanSupplier stopping;
    /** The last number that this round has dealt with. */
    private long cursor;

    private boolean reachable = true;
    private boolean failed;

    public Sender(State state, Destination to, Backoff backoff, BooleanSupplier stopping) {
        this.state = state;
        this.to = to;
        this.backoff = backoff;
        this.stopping = stopping;
    }

    /**
     * Tries once each message that is due. While a message that the receiver did not take waits for its retry, newer ones
     * go at once, unless they correct it.
     */
    public void round() {
        boolean retry = backoff.due();
        if (retry) {
            cursor = 0;
            reachable = true;
        }
        failed = false;
        try {
            if (reachable) {
                state.visit(Item.queue(to.name()), cursor, this::send);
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

    private boolean send(long number) throws IOException {
        if (stopping.getAsBoolean()) {
            return false;
        }
        cursor = number;
        Item item = state.change(transaction -> Optional.ofNullable(new Outbox(transaction).attempt(to, number)))
                .orElse(null);
        if (item == null) {
            return true;
        }
        Attempt attempt = attempt(requireNonNull(item.message()));
        Answer answer = attempt.answer();
        String text = answer.text().substring(0, Math.min(answer.text().length(), LONGEST_ANSWER));
        if (answer.kind() == Answer.Kind.ACCEPTED) {
            KnownFolder.remember(state, to);
        }
        state.change(transaction -> new Outbox(transaction).answered(item, answer.kind(), text, attempt.silent()));
        new LastAnswer(answer.kind(), text, state.now().toString()).write(state, to.name());
        switch (answer.kind()) {
            case ACCEPTED -> LOG.info("Number {} is accepted by {}: {}", number, to.name(), text);
            case REFUSED -> LOG.warn("Number {} is refused by {}, and waits for a person: {}", number, to.name(), text);
            case DEFERRED, UNREACHABLE -> {
                LOG.warn("Number {} stays pending for {}: {}", number, to.name(), text);
                failed = true;
            }
        }
        reachable = answer.kind() != Answer.Kind.UNREACHABLE;
        return reachable;
    }

    /** What came of a try, and whether that is only that no answer came. */
    private record Attempt(Answer answer, boolean silent) {}

    private Attempt attempt(Item.Message message) {
        try {
            String objection = KnownFolder.objection(state, to);
            return new Attempt(
                    objection != null
                            ? Answer.of(Answer.Kind.UNREACHABLE, objection)
                            : to.delivery().send(message.id(), message.bytes()),
                    false);
        } catch (IOException e) {
            return new Attempt(
                    Answer.of(Answer.Kind.DEFERRED, Objects.requireNonNullElse(e.getMessage(), e.toString())), true);
        } catch (RuntimeException | LinkageError e) {
            return new Attempt(
                    Answer.of(Answer.Kind.DEFERRED, "the delivery failed (" + Printable.failure(e) + ")"), true);
        }
    }
}
