package org.quantlims.internal.web.batch;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Periods;

/** The screens that a batch has. */
public final class BatchTabs {
    private BatchTabs() {}

    /** Returns their keys, in order, while one of them is shown. */
    public static List<String> of(OpenBatch open, String shown) {
        List<String> tabs = new ArrayList<>(List.of("review"));
        if (!open.revisions().isEmpty()) {
            tabs.add(open.computed().peaks() == null || shown.equals("columns") ? "columns" : "injections");
            tabs.add("method");
        }
        if (open.inbox() != null && open.inbox().orders() != null) {
            tabs.add("orders");
        }
        if (!Periods.of(open).isEmpty()) {
            tabs.add("periods");
        }
        tabs.add("history");
        return tabs;
    }
}
