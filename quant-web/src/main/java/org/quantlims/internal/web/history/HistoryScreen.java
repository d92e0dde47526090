package org.quantlims.internal.web.history;

import jakarta.inject.Inject;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;

/** Lists a batch's revisions and decisions: who, when, why, and which results they changed. */
public final class HistoryScreen implements Screen {
    private final OpenBatches batches;

    @Inject
    HistoryScreen(OpenBatches batches) {
        this.batches = batches;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/history", visit -> Reply.page("history/history", visit, "open", batches.of(visit)));
    }
}
