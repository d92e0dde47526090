package org.quantlims.internal.web.columns;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.quantlims.api.QuantException;
import org.quantlims.api.source.TablePreview;
import org.quantlims.core.Job;
import org.quantlims.core.Quant;
import org.quantlims.internal.service.batch.Edit;
import org.quantlims.internal.service.workbench.BatchChangedException;
import org.quantlims.internal.service.workbench.Computations;
import org.quantlims.internal.service.workbench.Computed;
import org.quantlims.internal.service.workbench.MethodEdits;
import org.quantlims.internal.service.workbench.OpenBatch;
import org.quantlims.internal.service.workbench.SheetEdits;
import org.quantlims.internal.web.batch.OpenBatches;
import org.quantlims.internal.web.http.Refusal;
import org.quantlims.internal.web.http.Reply;
import org.quantlims.internal.web.http.Routes;
import org.quantlims.internal.web.http.Screen;
import org.quantlims.internal.web.http.Visit;

/** Shows the first rows of a batch's tables, and writes what their columns mean into the draft's method. */
public final class ColumnsScreen implements Screen {
    private static final int MOST_TABLES = 12;

    private final OpenBatches batches;
    private final Computations computations;
    private final SheetEdits sheets;
    private final Quant quant;

    @Inject
    ColumnsScreen(OpenBatches batches, Computations computations, SheetEdits sheets, Quant quant) {
        this.batches = batches;
        this.computations = computations;
        this.sheets = sheets;
        this.quant = quant;
    }

    @Override
    public void addTo(Routes routes) {
        routes.get("/batch/{n}/columns", this::show).post("/batch/{n}/columns", this::apply);
    }

    private Reply show(Visit visit) throws IOException {
        OpenBatch open = batches.of(visit);
        if (open.revisions().isEmpty()) {
            throw Refusal.missing();
        }
        if (open.computed().method() == null) {
            return Reply.redirect(visit, "batch/" + open.number() + "/method");
        }
        return Reply.page(
                "columns/columns",
                visit,
                "open",
                open,
                "form",
                form(open),
                "sheetAtFault",
                sheets.isSheetAtFault(open));
    }

    private Reply apply(Visit form) throws IOException {
        OpenBatch open = batches.toChange(form);
        if (open.computed().method() == null) {
            throw new BatchChangedException();
        }
        Edit edit = new Edit(open.edit().sheet(), form(open).applied(form));
        Computed after = computations.of(open.batch(), open.base(), edit, open.language());
        if (after.method() == null) {
            throw requireNonNull(after.failure());
        }
        batches.edit(form, open, edit);
        boolean stays = after.peaks() == null || !form.field("stay").isEmpty();
        return Reply.redirect(form, "batch/" + open.number() + (stays ? "/columns" : ""));
    }

    /** It looks at all sheets, whichever the method names, so that another can be chosen. */
    private ColumnsForm form(OpenBatch open) throws IOException {
        String method = open.edit().method();
        Edit anySheet = new Edit(open.edit().sheet(), MethodEdits.with(method, List.of("input", "sheet"), null));
        return computations.withJob(open.batch(), open.base(), anySheet, job -> {
            List<TablePreview> ofPeaks = preview(job.withSheet(null));
            List<String> names = ofPeaks.stream()
                    .map(TablePreview::sheet)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            String chosen = new ColumnsForm(method, List.of(), names).input("sheet");
            Map<List<String>, TablePreview> byHeader = new LinkedHashMap<>();
            Stream.concat(
                            ofPeaks.stream()
                                    .filter(table -> table.sheet() == null
                                            || !names.contains(chosen)
                                            || chosen.equals(table.sheet())),
                            SheetEdits.hasUploadedSheet(open)
                                    ? preview(job).stream().skip(ofPeaks.size())
                                    : Stream.empty())
                    .forEach(table -> byHeader.putIfAbsent(
                            table.headers().stream()
                                    .map(TablePreview.Header::text)
                                    .toList(),
                            table));
            return new ColumnsForm(
                    method, byHeader.values().stream().limit(MOST_TABLES).toList(), names);
        });
    }

    private List<TablePreview> preview(Job job) {
        try {
            return quant.preview(job);
        } catch (QuantException cannotBeOpened) {
            // Reading fails in the same way, and the page shows that.
            return List.of();
        }
    }
}
