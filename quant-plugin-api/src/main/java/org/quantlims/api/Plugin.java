package org.quantlims.api;

import java.util.List;
import java.util.Objects;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.order.OrderSourceFactory;

/**
 * What a jar adds to Quant. Name the class in {@code META-INF/services/org.quantlims.api.Plugin}, give it a public
 * constructor without arguments, and mark it {@code @BuiltFor(Plugin.SPI_VERSION)}.
 *
 * <p>Every method has a default, so that a new extension point breaks no plugin.
 */
public interface Plugin {
    /** The version of this SPI. It rises when the SPI gains something; a host runs plugins of its own or a lower one. */
    int SPI_VERSION = 3;

    /** Returns the plugin's version, which the record of each result names. By default it is the jar manifest's. */
    default String version() {
        return Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unversioned");
    }

    /** Returns the plugin's readers. */
    default List<BatchReader> readers() {
        return List.of();
    }

    /** Returns the plugin's writers. */
    default List<ResultWriter> writers() {
        return List.of();
    }

    /** Returns the plugin's ways of sending results to a LIMS. */
    default List<DeliveryFactory> deliveries() {
        return List.of();
    }

    /** Returns the plugin's readers of sample sheets. */
    default List<SheetReader> sheetReaders() {
        return List.of();
    }

    /** Returns the plugin's checks. */
    default List<ResultCheck> checks() {
        return List.of();
    }

    /** Returns the plugin's ways of asking a LIMS for its orders. */
    default List<OrderSourceFactory> orderSources() {
        return List.of();
    }
}
