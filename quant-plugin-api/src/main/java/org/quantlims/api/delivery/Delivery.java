package org.quantlims.api.delivery;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One destination. It turns results into the bytes of a message and, in a separate step, sends bytes. Between the two
 * the service keeps them on disk, perhaps across a restart.
 *
 * <p>The service decides what may leave, so a delivery never sees a failed result, one that is not preferred, a sample
 * with no name but its file's, an analyte with no code, or a unit other than the configured one. It sees a qualifier, a
 * correction or a preliminary result only if it says that it carries them; otherwise they are held for a person.
 *
 * <p>One thread at a time calls {@link #send}, while another may call the other methods. Only {@code send} and
 * {@link #probe} may have an effect outside.
 */
public interface Delivery {
    /** Returns where messages go, such as a host and port, for the log and the journal. It must hold no secret. */
    String address();

    /** Returns whether the receiver is sure to keep the {@code <} or {@code >} of a result. By default it is not. */
    default boolean carriesQualifiers() {
        return false;
    }

    /** Returns whether a message can tell the receiver this standing. By default it can carry only final results. */
    default boolean carries(Observation.Standing standing) {
        return standing == Observation.Standing.FINAL;
    }

    /**
     * Returns whether a message can tell the receiver that a result is {@linkplain Observation#withdrawn withdrawn}. By
     * default it cannot, and a person is told to do that in the LIMS.
     */
    default boolean carriesWithdrawals() {
        return false;
    }

    /**
     * Returns whether a message is the sample's whole report, with its patient and order. If so, each message repeats
     * the sample's earlier results and says whether it is {@linkplain Observation#partial partial}, and one more follows
     * when the last held result is decided. By default a message has only what is new.
     */
    default boolean reportsWholeSamples() {
        return false;
    }

    /** Returns whether the results of {@linkplain Observation#control controls} are to go here too. By default they are not. */
    default boolean sendsControls() {
        return false;
    }

    /**
     * Returns why the receiver would misread this result, which is then held; or null if it can go. The text starts in
     * lower case and has no full stop.
     */
    default @Nullable String objection(Observation observation) {
        return null;
    }

    /**
     * Divides the results of one batch into messages, each result into exactly one. By default a message holds one
     * sample.
     */
    default List<List<Observation>> split(List<Observation> observations) {
        Map<String, List<Observation>> samples = new LinkedHashMap<>();
        for (Observation observation : observations) {
            samples.computeIfAbsent(observation.sample(), sample -> new ArrayList<>())
                    .add(observation);
        }
        return List.copyOf(samples.values());
    }

    /**
     * Returns the exact bytes of one message.
     *
     * @param id the message's name, which no other has: at most 20 ASCII letters, digits and hyphens
     * @param time when the message is made
     * @param observations one of the lists from {@link #split}; no two share both sample and code
     */
    byte[] prepare(String id, OffsetDateTime time, List<Observation> observations);

    /**
     * Sends a message once, within a time limit. The same id and bytes come again after a failure, and after a crash even
     * if they had arrived, so let the receiver recognise a repeat by the id.
     *
     * @param id the id that the message was prepared with
     * @param bytes what {@link #prepare} returned
     * @throws IOException if no answer came; the message is tried again later
     */
    Answer send(String id, byte[] bytes) throws IOException;

    /**
     * Tries the way to the receiver, within a time limit, and sends no result. {@code quant doctor} calls it.
     *
     * @return what was found to work, in lower case and with no full stop; null if the way cannot be tried, as by default
     * @throws org.quantlims.api.QuantException with a remedy, if results would not arrive
     * @throws IOException if they would not, and no remedy is known
     */
    default @Nullable String probe() throws IOException {
        return null;
    }

    /**
     * Returns the certificates that it relies on, so that a person is told before one ends: those of its settings, and the other side's if
     * it has seen that. It connects to nothing.
     */
    default List<X509Certificate> certificates() {
        return List.of();
    }
}
