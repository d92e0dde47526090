package org.quantlims.internal.service.outbox;

import java.time.Instant;
import org.quantlims.api.delivery.Answer;
import org.quantlims.internal.service.store.Facts;

/** What a destination said last. */
public record LastAnswer(Answer.Kind kind, String text, Instant time) {
    /** By the destination's name. */
    public static final Facts.Topic<LastAnswer> TOPIC = new Facts.Topic<>("answer", LastAnswer.class);
}
