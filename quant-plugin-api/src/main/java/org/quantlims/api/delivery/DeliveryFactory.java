package org.quantlims.api.delivery;

/** One way of sending results to a LIMS. */
public interface DeliveryFactory {
    /** Returns the name by which the service's configuration picks it, as its {@code type}. */
    String id();

    /**
     * Returns the delivery that one entry of the configuration describes.
     *
     * <p>Read and check every key here: the service refuses a key that nobody asked for. It reads {@code type},
     * {@code name}, {@code codes}, {@code units}, {@code warnings}, {@code corrections} and {@code withdrawals}
     * itself. Connect to nothing and write nothing, since
     * a dry run calls this too.
     *
     * @throws org.quantlims.api.QuantException if a setting is wrong; see {@link Settings#error}
     */
    Delivery create(Settings settings);
}
