package org.quantlims.internal.web.method;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.text.Messages;
import org.quantlims.core.VendorMatch;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Finds the method and the sheet that give the data system's own amounts, and puts them into the draft. */
public final class VendorAction implements Screen {
    private final OpenBatches batches;
    private final SheetEdits sheets;

    @Inject
    VendorAction(OpenBatches batches, SheetEdits sheets) {
        this.batches = batches;
        this.sheets = sheets;
    }

    @Override
    public void addTo(Routes routes) {
        routes.post("/batch/{n}/vendor", this::recover);
    }

    /** Returns whether a batch has amounts of the data system's. */
    public static boolean isPossible(OpenBatch open) {
        Batch peaks = open.computed().peaks();
        return peaks != null && peaks.peaks().stream().anyMatch(peak -> peak.get(Column.VENDOR_CONC) != null);
    }

    private Reply recover(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        if (!isPossible(open)) {
            throw Refusal.of(400, "vendor.noAmounts");
        }
        VendorMatch match = VendorMatch.of(
                requireNonNull(open.computed().peaks()),
                requireNonNull(open.computed().method()));
        int agreeing = named(match, VendorMatch.Verdict.AGREES).size();
        if (agreeing == 0) {
            throw Refusal.of(400, "vendor.none");
        }
        Reply reply = batches.edit(form, open, sheets.likeVendor(open, match));
        List<String> differing = named(match, VendorMatch.Verdict.DIFFERS);
        form.tell(Visit.WORDS.get(
                differing.isEmpty() ? "vendor.done" : "vendor.partly",
                agreeing,
                match.analytes().size(),
                Messages.listed(differing)));
        return reply;
    }

    private static List<String> named(VendorMatch match, VendorMatch.Verdict verdict) {
        return match.analytes().stream()
                .filter(one -> one.verdict() == verdict)
                .map(VendorMatch.Agreement::analyte)
                .toList();
    }
}
