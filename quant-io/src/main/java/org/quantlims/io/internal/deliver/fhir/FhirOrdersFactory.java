package org.quantlims.io.internal.deliver.fhir;

import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.api.order.OrderSourceFactory;

/** The ServiceRequests of a FHIR R4 server. */
public final class FhirOrdersFactory implements OrderSourceFactory {
    @Override
    public String id() {
        return "fhir";
    }

    @Override
    public OrderSource create(Settings settings) {
        return new FhirOrders(settings);
    }
}
