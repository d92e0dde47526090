package org.quantlims.io.internal.deliver.fhir;

import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Settings;

/** Observations and a DiagnosticReport, stored in a FHIR R4 server. */
public final class FhirDeliveryFactory implements DeliveryFactory {
    @Override
    public String id() {
        return "fhir";
    }

    @Override
    public Delivery create(Settings settings) {
        return new FhirDelivery(settings);
    }
}
