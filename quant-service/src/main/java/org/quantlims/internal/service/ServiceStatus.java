package org.quantlims.internal.service;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.delivery.Answer;
import org.quantlims.api.text.Message;
import org.quantlims.internal.service.store.Batches;
import org.quantlims.internal.service.store.Items;

/**
 * How the service is doing, read from its state and its folders. It works whether or not the service runs, and changes nothing.
 *
 * @param lastLook when the service last looked at its inboxes; null if it never has
 * @param waiting what is in the inboxes
 * @param rejected the drops in the folder of rejected ones, newest first
 * @param notSent the latest samples that did not match {@code samples}, newest first
 * @param problems what else needs a person, such as a method file that is invalid, each as a sentence
 */
public record ServiceStatus(
        boolean running,
        @Nullable Instant lastLook,
        List<Waiting> waiting,
        List<Rejected> rejected,
        Items.Count held,
        Items.Count pending,
        Items.Count refused,
        List<Receiver> destinations,
        List<Batches.BatchSample> notSent,
        List<Message> problems) {
    /** What a drop waits for. */
    public enum Awaited {
        SHEET,
        EXPORT,
        METHOD,
        TURN
    }

    /**
     * A drop in an inbox.
     *
     * @param overdue whether it will not go on without a person
     */
    public record Waiting(String inbox, String name, Awaited awaited, Instant since, boolean overdue) {}

    /** A drop that could not be read. */
    public record Rejected(String name, String reason, Instant since) {}

    /** A destination, with its last answer if it has had one. */
    public record Receiver(
            String name,
            String address,
            Answer.@Nullable Kind kind,
            @Nullable String answer,
            @Nullable Instant time) {}

    /** Returns whether a monitor should call somebody. */
    public boolean needsPerson() {
        boolean stuck = pending.count() > 0
                && destinations.stream()
                        .anyMatch(to -> to.kind() == Answer.Kind.UNREACHABLE || to.kind() == Answer.Kind.DEFERRED);
        return !running
                || stuck
                || held.count() > 0
                || refused.count() > 0
                || !rejected.isEmpty()
                || !problems.isEmpty()
                || waiting.stream().anyMatch(Waiting::overdue);
    }
}
