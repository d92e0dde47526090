package org.quantlims.internal.web.batch;

import java.util.ArrayList;
import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.Periods;
import org.quantlims.internal.service.workbench.SheetEdits;

/** The screens that a batch has. */
public final class BatchTabs {
    private BatchTabs() {}

    /** Returns their keys, in order, while one of them is shown. */
    public static List<String> of(OpenBatch open, String shown) {
        List<String> tabs = new ArrayList<>(List.of("review"));
        if (!open.revisions().isEmpty()) {
            if (hasTables(open) || shown.equals("columns")) {
                tabs.add("columns");
            }
            if (open.computed().peaks() != null) {
                tabs.add("injections");
            }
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

    /** An instrument's export has no columns to be named. */
    private static boolean hasTables(OpenBatch open) {
        Batch peaks = open.computed().peaks();
        return peaks == null
                || peaks.inputs().stream().anyMatch(file -> file.reader().endsWith("table"))
                || SheetEdits.hasUploadedSheet(open);
    }
}
