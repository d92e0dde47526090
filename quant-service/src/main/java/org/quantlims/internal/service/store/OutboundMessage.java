package org.quantlims.internal.service.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is sent. Its id and bytes never change, so a receiver can know a second copy.
 *
 * @param id the control id, or the distinct part of the file's name
 * @param withdrawal whether it withdraws its results
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
public record OutboundMessage(String id, byte[] bytes, boolean withdrawal, Progress progress) {
    /**
     * How a message has fared. The store keeps it as it is declared here.
     *
     * @param after the earlier messages about the same samples and codes, which must no longer be pending
     * @param missed the tries that the receiver is known not to have taken
     * @param everAccepted whether the receiver has taken it, whatever it says to a second copy
     * @param rejections how often the receiver has answered "not now" since the message was queued
     */
    public record Progress(
            List<Long> after,
            int tries,
            int missed,
            boolean everAccepted,
            int rejections,
            @Nullable Instant firstRejected,
            @Nullable Instant lastRejected) {
        /** After this many rejections, a message is tried only hourly. */
        public static final int PATIENT_TRIES = 10;

        public static Progress queued(Collection<Long> after) {
            return new Progress(List.copyOf(after), 0, 0, false, 0, null, null);
        }

        public Progress queuedAgain(Collection<Long> earlier) {
            return new Progress(List.copyOf(earlier), tries, missed, everAccepted, 0, null, null);
        }

        public Progress tried() {
            return new Progress(after, tries + 1, missed, everAccepted, rejections, firstRejected, lastRejected);
        }

        public Progress accepted() {
            return new Progress(after, tries, missed, true, rejections, firstRejected, lastRejected);
        }

        public Progress notTaken() {
            return new Progress(after, tries, missed + 1, everAccepted, rejections, firstRejected, lastRejected);
        }

        public Progress rejected(Instant now) {
            return new Progress(
                    after, tries, missed, everAccepted, rejections + 1, requireNonNullElse(firstRejected, now), now);
        }

        public boolean mayHaveArrived() {
            return everAccepted || tries > missed;
        }

        public boolean isTriedHourly() {
            return rejections >= PATIENT_TRIES;
        }

        /** Returns whether the receiver began to reject it at least so long ago. */
        public boolean isRejectedFor(Duration time, Instant now) {
            return firstRejected != null && !firstRejected.plus(time).isAfter(now);
        }

        public boolean isDue(Instant now, Duration maxRejected) {
            return !isTriedHourly()
                    || isRejectedFor(maxRejected, now)
                    || Duration.between(requireNonNull(lastRejected), now).abs().toHours() >= 1;
        }
    }

    OutboundMessage with(Progress next) {
        return new OutboundMessage(id, bytes, withdrawal, next);
    }
}
