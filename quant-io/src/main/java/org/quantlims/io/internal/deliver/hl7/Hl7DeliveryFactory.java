package org.quantlims.io.internal.deliver.hl7;

import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Settings;

/** HL7 v2.5.1 ORU^R01 over MLLP. */
public final class Hl7DeliveryFactory implements DeliveryFactory {
    @Override
    public String id() {
        return "hl7";
    }

    @Override
    public Delivery create(Settings settings) {
        return new Hl7Delivery(settings);
    }
}
