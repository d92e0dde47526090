package org.quantlims.core.internal.validation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Units;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.validation.Guideline;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.stats.Moments;

/** Gathers one analyte's runs, and gives its figures. */
final class AnalyteOverRuns {
    private final String name;
    private final List<AnalyteInRun> runs = new ArrayList<>();
    private @Nullable String unit;
    private String runOfUnit = "";

    AnalyteOverRuns(String name) {
        this.name = name;
    }

    /** Throws if a run's unit is not that of the earlier runs. One that names none is taken to share it. */
    void requireUnit(String run, @Nullable String own) {
        if (unit != null && own != null && !Units.same(unit, own)) {
            throw QuantException.input(
                    run,
                    Sentences.of(
                            "otherUnit",
                            QuantException.quote(name),
                            QuantException.quote(own),
                            QuantException.quote(unit),
                            runOfUnit));
        }
    }

    void add(AnalyteInRun run, @Nullable String own) {
        runs.add(run);
        if (unit == null) {
            unit = own;
            runOfUnit = run.run;
        }
    }

    /** Returns what a reviewer must know: which runs were rejected, and which QCs were excluded or gave no value. */
    List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        for (boolean counted : new boolean[] {false, true}) {
            List<String> rejected = runs.stream()
                    .flatMap(run -> run.fits.stream())
                    .filter(fit -> fit.status() == Status.FAILED && fit.counted() == counted)
                    .map(Validation.Fit::run)
                    .toList();
            if (!rejected.isEmpty()) {
                warnings.add(Sentences.of(counted ? "rejected.counted" : "rejected", name, Messages.listed(rejected)));
            }
        }
        List<String> excluded = runs.stream()
                .flatMap(run -> run.qcs.stream()
                        .filter(qc -> qc.excluded() != null)
                        .map(qc -> qc.sample() + " (" + run.run + ", "
                                + QuantException.quote(requireNonNull(qc.excluded())) + ")"))
                .toList();
        if (!excluded.isEmpty()) {
            warnings.add(Sentences.of("excluded", name, Messages.listed(excluded)));
        }
        runs.forEach(run -> warnings.addAll(run.withoutValue));
        return warnings;
    }

    /** Computes the figures. The map gives each run's place in the order of the runs, by its name. */
    Validation.Analyte result(Map<String, Integer> places, Guideline guideline, Locale language) {
        Map<StudyQc.Kind, Map<String, List<StudyQc>>> byKind = new LinkedHashMap<>();
        runs.forEach(run -> run.qcs.forEach(qc -> byKind.computeIfAbsent(qc.kind(), any -> new LinkedHashMap<>())));
        List<AnalyteInRun> ordered = runs.stream()
                .sorted(Comparator.comparingInt(run -> requireNonNull(places.get(run.run))))
                .toList();
        ordered.forEach(run -> run.qcs.forEach(qc -> requireNonNull(byKind.get(qc.kind()))
                .computeIfAbsent(run.run, any -> new ArrayList<>())
                .add(qc)));
        ControlCharts controls = new ControlCharts(ordered);
        List<QcGroup> groups = byKind.entrySet().stream()
                .map(kind -> GroupFigures.group(kind.getKey(), kind.getValue(), controls))
                .toList();

        List<AnalyteInRun> counted =
                ordered.stream().filter(AnalyteInRun::counts).toList();
        List<Validation.Blank> blanks = counted.stream()
                .flatMap(run -> run.blanks.stream())
                .collect(Collectors.groupingBy(Validation.Blank::experiment, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(List::stream)
                .toList();
        List<Message> missing = guideline == Guideline.NONE ? List.of() : M10Gaps.of(counted, groups, blanks);
        Status status = missing.isEmpty() && warnings().isEmpty() ? Status.OK : Status.WARNING;
        if (counted.isEmpty()
                || !groups.stream().allMatch(QcGroup::passed)
                || !blanks.stream().allMatch(Validation.Blank::passed)) {
            status = Status.FAILED;
        }
        return new Validation.Analyte(
                name,
                unit,
                status,
                missing.stream().map(gap -> gap.in(language)).toList(),
                groups,
                blanks,
                ordered.stream().flatMap(run -> run.fits.stream()).toList(),
                levels(counted),
                controls.charts());
    }

    private static List<Validation.Level> levels(List<AnalyteInRun> runs) {
        List<Validation.Level> levels = new ArrayList<>();
        runs.stream()
                .flatMap(run -> run.standards.stream())
                .collect(Collectors.groupingBy(Calibration.Check::nominal, TreeMap::new, Collectors.toList()))
                .forEach((nominal, standards) -> {
                    Moments found = Moments.of(standards.stream()
                            .mapToDouble(standard -> requireNonNull(standard.found()))
                            .toArray());
                    double error = Moments.of(standards.stream()
                                    .mapToDouble(standard -> requireNonNull(standard.error()))
                                    .toArray())
                            .mean();
                    levels.add(new Validation.Level(
                            nominal, found.count(), found.mean(), 100 + error, GroupFigures.cv(found)));
                });
        return levels;
    }
}
