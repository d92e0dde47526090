package org.quantlims.core.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Messages;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.method.RatioKeys;
import org.quantlims.core.internal.rows.SortedBatch;
import org.quantlims.core.internal.uncertainty.MetabolicRatio;

/** Quantifies a batch. One bad series or curve is a flag on its own results, and the rest of the batch stands. */
public final class Engine {
    private Engine() {}

    public static RunResult run(Batch batch, CheckedMethod method, Locale language) {
        Messages messages = new Messages(language);
        Flags flags = new Flags(messages);
        batch.notes().forEach(note -> flags.add(Finding.INPUT_NOTE, note));
        SortedBatch sorted = new SortedBatch(batch, method, flags);
        MissingInput.checkResponses(sorted);
        @Nullable Result[] byRow = new Result[sorted.rows().size()];
        List<Calibration> calibrations = new ArrayList<>();
        // Analytes share no row, so each can have a thread.
        List<AnalyteRun> runs = sorted.analytes().parallelStream()
                .map(analyte -> new AnalyteRun(analyte, messages, byRow))
                .toList();
        for (AnalyteRun run : runs) {
            if (run.calibration() != null) {
                calibrations.add(run.calibration());
            }
            if (!run.excluded().isEmpty()) {
                flags.add(Finding.NO_RESULT, QuantException.quote(run.name()), Messages.names(run.excluded()));
            }
        }
        List<Result> results = new ArrayList<>();
        for (Result result : byRow) {
            if (result != null) {
                results.add(result);
            }
        }
        if (results.isEmpty() && calibrations.isEmpty()) {
            throw MissingInput.nothingToCompute(sorted);
        }
        results.addAll(ratios(results, sorted, method, messages));
        Provenance provenance = new Provenance(Product.version(), batch.inputs(), method.inForce(), sorted.fates());
        return new RunResult(
                worst(flags, results, calibrations),
                flags.list(),
                results,
                calibrations,
                provenance,
                messages.language());
    }

    private static List<Result> ratios(
            List<Result> results, SortedBatch sorted, CheckedMethod method, Messages messages) {
        Set<String> names = new LinkedHashSet<>();
        sorted.analytes().forEach(analyte -> names.add(analyte.name()));
        List<Result> ratios = new ArrayList<>();
        for (RatioKeys keys : method.ratios()) {
            ratios.addAll(new MetabolicRatio(keys, method, messages).of(results, names));
        }
        return ratios;
    }

    private static Status worst(Flags flags, List<Result> results, List<Calibration> calibrations) {
        Set<Status> found = EnumSet.of(flags.status());
        results.forEach(result -> found.add(result.status()));
        calibrations.forEach(calibration -> found.add(calibration.status()));
        return Collections.max(found);
    }
}
