package org.quantlims.internal.web.batch;

import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.quantlims.internal.service.workbench.Downloads;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Gives what the page shows as a report, a workbook or a zip. */
public final class DownloadActions implements Screen {
    private final OpenBatches batches;
    private final Downloads downloads;

    @Inject
    DownloadActions(OpenBatches batches, Downloads downloads) {
        this.batches = batches;
        this.downloads = downloads;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/report", this::report)
                .get("/batch/{n}/workbook", this::workbook)
                .get("/batch/{n}/zip", this::zip);
    }

    /** The engine's report knows no decisions, so they are added: a rejected value must not pass for a good one. */
    private Reply report(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        downloads.write(open, "html", bytes);
        String report = bytes.toString(StandardCharsets.UTF_8);
        int place = report.indexOf("</header>") + "</header>".length();
        String whole = report.substring(0, place)
                + Reply.html("batch/decisions", visit, "open", open)
                + report.substring(place);
        return Reply.download(name(open, "html"), out -> out.write(whole.getBytes(StandardCharsets.UTF_8)));
    }

    private Reply workbook(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        return Reply.download(name(open, "xlsx"), out -> downloads.write(open, "xlsx", out));
    }

    private Reply zip(Visit visit) throws IOException {
        OpenBatch open = computed(visit);
        String decisions = Reply.html("batch/decisionsPage", visit, "open", open);
        return Reply.download(name(open, "zip"), out -> downloads.zip(open, decisions, out));
    }

    private OpenBatch computed(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        if (open.computed().run() == null) {
            throw Refusal.of(404, "refused.missing");
        }
        return open;
    }

    private static String name(OpenBatch open, String extension) {
        return open.batch().name().replaceFirst("\\.\\w{1,5}$", "") + "-" + open.number()
                + (open.isUnsaved() ? "-draft" : "-r" + open.latest().number()) + "." + extension;
    }
}
