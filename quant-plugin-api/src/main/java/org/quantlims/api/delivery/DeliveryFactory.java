package org.quantlims.api.delivery;

/** One way of sending results to a LIMS. */
public interface DeliveryFactory {
    /** Returns the name by which the service's configuration picks it, as its {@code type}. */
    String id();
}
