package com.example.acme;

import java.util.List;
import org.quantlims.api.BatchReader;
import org.quantlims.api.BuiltFor;
import org.quantlims.api.Plugin;
import org.quantlims.api.ResultCheck;
import org.quantlims.api.delivery.DeliveryFactory;

/** Adds the reader of Acme peak reports, a check and a delivery. */
@BuiltFor(Plugin.SPI_VERSION)
public final class AcmePlugin implements Plugin {
    @Override
    public List<BatchReader> readers() {
        return List.of(new AcmeReader());
    }

    @Override
    public List<ResultCheck> checks() {
        return List.of(new CaffeineCheck());
    }

    @Override
    public List<DeliveryFactory> deliveries() {
        return List.of(new AcmeDelivery.Factory());
    }
}
