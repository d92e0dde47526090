package org.quantlims.internal.service.outbox;

import org.quantlims.internal.service.policy.ResultKey;
import org.quantlims.internal.service.store.Facts;
import org.quantlims.internal.service.store.Item;
import org.quantlims.internal.service.store.Transaction;

/** Remembers the withdrawals that a person has dismissed, so that the next edit of a batch does not ask the same again. */
final class KeptValues {
    private static final Facts.Topic<Question> TOPIC = new Facts.Topic<>("kept", Question.class);

    private final Facts facts;
    private final String destination;

    /** What was asked about a batch. The note names the ground, and the value that the receiver has. */
    record Question(long batch, String note) {}

    KeptValues(Transaction transaction, String destination) {
        this.facts = transaction.facts();
        this.destination = destination;
    }

    void keep(Item withdrawal) {
        facts.put(
                TOPIC,
                name(withdrawal.result().key()),
                new Question(withdrawal.origin().batch(), withdrawal.note()));
    }

    boolean isAnswered(ResultKey result, Question question) {
        return question.equals(facts.get(TOPIC, name(result)));
    }

    /** An answer holds only until there is news of its sample and analyte. */
    void forget(ResultKey result) {
        facts.delete(TOPIC, name(result));
    }

    private String name(ResultKey result) {
        return String.join("\n", destination, result.sample(), result.analyte());
    }
}
