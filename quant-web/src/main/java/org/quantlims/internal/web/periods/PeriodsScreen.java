package org.quantlims.internal.web.periods;

import jakarta.inject.Inject;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;

/** Shows how each analyte changed between the periods of a study. */
public final class PeriodsScreen implements Screen {
    private final OpenBatches batches;

    @Inject
    PeriodsScreen(OpenBatches batches) {
        this.batches = batches;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/periods", visit -> Reply.page("periods/periods", visit, "open", batches.of(visit)));
    }
}
