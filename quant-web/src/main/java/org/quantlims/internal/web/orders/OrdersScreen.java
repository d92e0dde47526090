package org.quantlims.internal.web.orders;

import jakarta.inject.Inject;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.OrderOverview;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;

/** Shows each sample's orders, and the ordered tests that the batch lacks. */
public final class OrdersScreen implements Screen {
    private final OpenBatches batches;
    private final Store store;

    @Inject
    OrdersScreen(OpenBatches batches, Store store) {
        this.batches = batches;
        this.store = store;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/orders", visit -> {
            OpenBatch open = batches.of(visit);
            if (open.inbox() == null || open.inbox().orders() == null) {
                throw Refusal.missing();
            }
            return Reply.page(
                    "orders/orders",
                    visit,
                    "open",
                    open,
                    "orders",
                    store.read(transaction -> OrderOverview.of(transaction, open)));
        });
    }
}
