package org.quantlims.internal.web.quality;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.quantlims.internal.service.store.Controls;
import org.quantlims.internal.service.store.Store;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Charts each control across runs, beside its assigned and observed mean and SD. */
public final class QualityScreen implements Screen {
    private static final int MOST_CHARTS = 24;
    private static final int MOST_VALUES = 60;

    private final Store store;

    @Inject
    QualityScreen(Store store) {
        this.store = store;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/quality", this::show);
    }

    private Reply show(Visit visit) throws IOException {
        return store.read(transaction -> {
            List<Controls.Chart> all = transaction.controls().charts();
            String analyte = visit.field("analyte");
            List<ControlChart> charts = all.stream()
                    .filter(chart -> analyte.isEmpty() || chart.analyte().equals(analyte))
                    .limit(analyte.isEmpty() ? MOST_CHARTS : all.size())
                    .map(chart -> ControlChart.of(
                            chart, transaction.controls().values(chart, "9999", 4 * MOST_VALUES), MOST_VALUES))
                    .filter(chart -> !chart.spots().isEmpty())
                    .toList();
            return Reply.page(
                    "quality/quality",
                    visit,
                    "charts",
                    charts,
                    "analytes",
                    all.stream()
                            .map(Controls.Chart::analyte)
                            .distinct()
                            .sorted()
                            .toList());
        });
    }
}
