package org.quantlims.api.order;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;

/** Where the orders of a LIMS are looked up. Several threads may ask at once, each for its own batch. */
public interface OrderSource {
    /** Returns where it asks, such as a folder or a URL, for the log and the journal. It must hold no secret. */
    String address();

    /**
     * Returns every order that the LIMS has now for some samples, whether it is open, completed or cancelled. A sample with no order
     * in the answer counts as unknown to the LIMS, so never return a part of an answer. End within a time limit.
     *
     * @param samples the names in one batch; none is blank or has a control character
     * @throws IOException if no whole answer came. The batch waits, the message is shown to a person, and the service asks again.
     */
    List<Order> fetch(Set<String> samples) throws IOException;

    /**
     * Returns the certificates that it relies on, so that a person is told before one ends: those of its settings, and the other side's if
     * it has seen that. It connects to nothing.
     */
    default List<X509Certificate> certificates() {
        return List.of();
    }
}
