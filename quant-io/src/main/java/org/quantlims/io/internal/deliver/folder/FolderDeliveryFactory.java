package org.quantlims.io.internal.deliver.folder;

import org.quantlims.api.delivery.DeliveryFactory;

/** Not written yet. */
public final class FolderDeliveryFactory implements DeliveryFactory {
    @Override
    public String id() {
        return "folder";
    }
}
