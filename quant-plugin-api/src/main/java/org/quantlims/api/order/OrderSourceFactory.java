package org.quantlims.api.order;

import org.quantlims.api.delivery.Settings;

/** One way of asking a LIMS for its orders. */
public interface OrderSourceFactory {
    /** Returns the name by which the service's configuration picks it, as the {@code type} of {@code orders}. */
    String id();

    /**
     * Returns the source that the key {@code orders} describes. Read and check every key but {@code type} here: the service refuses
     * a key that nobody asked for. Connect to nothing and write nothing, since a dry run calls this too.
     *
     * @throws org.quantlims.api.QuantException if a setting is wrong; see {@link Settings#error}
     */
    OrderSource create(Settings settings);
}
