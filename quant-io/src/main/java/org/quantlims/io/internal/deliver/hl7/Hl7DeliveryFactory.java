package org.quantlims.io.internal.deliver.hl7;

import org.quantlims.api.delivery.DeliveryFactory;

/** Not written yet. */
public final class Hl7DeliveryFactory implements DeliveryFactory {
    @Override
    public String id() {
        return "hl7";
    }
}
