package org.quantlims.core.internal.engine;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.CheckUse;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.calibration.Calibrator;
import org.quantlims.core.internal.check.AnalyteRun;
import org.quantlims.core.internal.check.batch.Trends;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Flags;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AssayConflicts;
import org.quantlims.core.internal.method.CalibrationConflicts;
import org.quantlims.core.internal.method.CalibrationKeys;
import org.quantlims.core.internal.method.CheckedMethod;
import org.quantlims.core.internal.sequence.Analyte;
import org.quantlims.core.internal.sequence.Measurement;
import org.quantlims.core.internal.sequence.Sequence;

/** Takes a labelled batch through the steps. One bad series or curve is a flag on its own results, and the rest stands. */
public final class Engine {
    private final Checks checks;
    private final Quantification quantification;
    private final Conclusion conclusion;
    private final Derivation derivation;

    @Inject
    Engine(Checks checks, Quantification quantification, Conclusion conclusion, Derivation derivation) {
        this.checks = checks;
        this.quantification = quantification;
        this.conclusion = conclusion;
        this.derivation = derivation;
    }

    public RunResult run(Batch batch, CheckedMethod given, Locale wanted) {
        Locale language = Text.language(wanted);
        CheckedMethod method = given.forBatch(batch);
        checks.requireKnownCodes(method);
        Computed run = compute(batch, method, language);
        List<Provenance.Use> rows = IntStream.range(0, batch.peaks().size())
                .mapToObj(i -> new Provenance.Use(batch.peaks().get(i), run.leftOut.get(i)))
                .toList();
        List<Flag> flags = run.flags.in(language);
        return new RunResult(
                worst(run.flags, run.results, run.calibrations),
                flags,
                run.results,
                run.calibrations,
                new Provenance(Product.version(), batch.inputs(), given.inForce(), rows, batch.warnings()),
                language,
                run.checks,
                new Trends(batch, method, run.calibrations),
                Causes.of(flags, run.calibrations, run.results, language));
    }

    /**
     * What is kept of the computation. The sequence is not, so that a large batch has its memory for building the
     * result.
     */
    private record Computed(
            Flags flags,
            List<Result> results,
            List<Calibration> calibrations,
            List<CheckUse> checks,
            List<@Nullable String> leftOut) {}

    private Computed compute(Batch batch, CheckedMethod method, Locale language) {
        Flags flags = new Flags();
        batch.notes(language).forEach(note -> flags.add(Finding.note("INPUT_NOTE", Release.V1_0), note));
        Sequence sequence = new Sequence(batch, method, flags);
        List<String> names = sequence.analytes().stream().map(Analyte::name).toList();
        AssayConflicts.refuse(method, names);
        CalibrationConflicts.refuse(method, names);
        MissingInput.checkResponses(sequence);
        // Analytes share no row, so each can have a thread.
        sequence.analytes().parallelStream().forEach(analyte -> checks.screen(analyte, sequence));
        List<Conclusion.Concluded> all = quantify(sequence, language);
        List<Result> results = inOrderOfInput(all, sequence);
        List<Calibration> calibrations =
                all.stream().flatMap(analyte -> analyte.calibrations().stream()).toList();
        if (results.isEmpty() && calibrations.isEmpty()) {
            throw MissingInput.nothingToCompute(sequence);
        }
        derivation.apply(results, calibrations, sequence, method, derived -> {
            all.add(conclusion.apply(derived.analyte(), List.of(derived), language));
            results.addAll(all.get(all.size() - 1).results());
        });
        Map<String, CheckLog> logs = new LinkedHashMap<>();
        for (Conclusion.Concluded analyte : all) {
            flags.addAll(analyte.runFlags());
            logs.put(analyte.analyte(), analyte.checks());
        }
        return new Computed(
                flags,
                results,
                calibrations,
                CheckLog.uses(logs, language),
                sequence.rows().stream().map(Measurement::leftOut).toList());
    }

    /** Analytes that borrow a curve come second, when it has been fitted and checked. Only such curves are kept that long. */
    private List<Conclusion.Concluded> quantify(Sequence sequence, Locale language) {
        List<Analyte> analytes = sequence.analytes();
        Map<String, List<Calibrator>> lent = new ConcurrentHashMap<>();
        analytes.stream().map(Engine::lender).filter(Objects::nonNull).forEach(name -> lent.put(name, List.of()));
        Conclusion.Concluded[] all = new Conclusion.Concluded[analytes.size()];
        IntStream.range(0, all.length)
                .parallel()
                .filter(i -> lender(analytes.get(i)) == null)
                .forEach(i -> {
                    Analyte analyte = analytes.get(i);
                    List<AnalyteRun> runs = quantification.apply(analyte, sequence);
                    all[i] = conclusion.apply(analyte, runs, language);
                    lent.computeIfPresent(
                            analyte.name(),
                            (name, none) -> runs.stream()
                                    .map(AnalyteRun::calibrator)
                                    .filter(Objects::nonNull)
                                    .toList());
                });
        IntStream.range(0, all.length).parallel().forEach(i -> {
            Analyte analyte = analytes.get(i);
            String lender = lender(analyte);
            if (lender != null) {
                all[i] = conclusion.apply(
                        analyte,
                        quantification.apply(analyte, sequence, lent.getOrDefault(lender, List.of())),
                        language);
            }
        });
        return new ArrayList<>(List.of(all));
    }

    private static @Nullable String lender(Analyte analyte) {
        return analyte.method().find(CalibrationKeys.CURVE_OF);
    }

    private static List<Result> inOrderOfInput(List<Conclusion.Concluded> analytes, Sequence sequence) {
        @Nullable Result[] byRow = new Result[sequence.rows().size()];
        for (Conclusion.Concluded analyte : analytes) {
            for (int i = 0; i < analyte.firstRows().length; i++) {
                byRow[analyte.firstRows()[i]] = analyte.results().get(i);
            }
        }
        return Arrays.stream(byRow).filter(Objects::nonNull).collect(Collectors.toCollection(ArrayList::new));
    }

    private static Status worst(Flags flags, List<Result> results, List<Calibration> calibrations) {
        Set<Status> found = EnumSet.of(flags.status());
        results.forEach(result -> found.add(result.status()));
        calibrations.forEach(calibration -> found.add(calibration.status()));
        return Collections.max(found);
    }
}
