package org.quantlims.io.internal.deliver.folder;

import org.quantlims.api.delivery.Delivery;
import org.quantlims.api.delivery.DeliveryFactory;
import org.quantlims.api.delivery.Settings;

/** CSV files in a folder that the LIMS reads. */
public final class FolderDeliveryFactory implements DeliveryFactory {
    @Override
    public String id() {
        return "folder";
    }

    @Override
    public Delivery create(Settings settings) {
        return settings.choice("layout", "rows", "senaite").equals("senaite")
                ? new SenaiteDelivery(settings)
                : new RowsDelivery(settings);
    }
}
