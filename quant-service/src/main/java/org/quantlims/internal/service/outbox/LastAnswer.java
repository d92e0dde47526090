package org.quantlims.internal.service.outbox;

import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Answer;
import org.quantlims.internal.service.store.State;

/**
 * What a destination said last. It is only for {@code quant status}, so it is no part of a transaction.
 *
 * @param time an instant
 */
public record LastAnswer(Answer.Kind kind, String text, String time) {
    public static @Nullable LastAnswer read(State state, String destination) {
        return state.jotted(file(destination), LastAnswer.class);
    }

    void write(State state, String destination) {
        state.jot(file(destination), this);
    }

    private static String file(String destination) {
        return "answer-" + destination + ".json";
    }
}
