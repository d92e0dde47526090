package org.quantlims.io.internal.deliver.worklist;

import org.quantlims.api.delivery.Settings;
import org.quantlims.api.order.OrderSource;
import org.quantlims.api.order.OrderSourceFactory;

/** A folder of worklists. */
public final class WorklistSourceFactory implements OrderSourceFactory {
    @Override
    public String id() {
        return "folder";
    }

    @Override
    public OrderSource create(Settings settings) {
        return new WorklistSource(new WorklistFolder(settings.path("path"), new WorklistReader(settings)::read));
    }
}
