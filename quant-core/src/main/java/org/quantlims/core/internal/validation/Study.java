package org.quantlims.core.internal.validation;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.QuantException;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.api.batch.Role;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.api.text.Message;
import org.quantlims.api.text.Messages;
import org.quantlims.api.validation.Guideline;
import org.quantlims.api.validation.Validation;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.method.CheckedMethod;

/** The runs of a validation, as they are added. Only their standards, QCs and blanks are kept. */
public final class Study {
    private final Map<String, Validation.Run> runs = new LinkedHashMap<>();
    private final Map<String, String> runsByHash = new HashMap<>();
    private final Map<Map<String, Object>, Integer> methods = new LinkedHashMap<>();
    private final Map<String, AnalyteOverRuns> analytes = new LinkedHashMap<>();

    /** Returns the refusal of a record whose figures are not those that its rows give. */
    public static QuantException unverified(String record, long differences, String first) {
        return QuantException.input(record, Sentences.of("unverified", differences, first));
    }

    /** Adds a run, or throws and stays as it was. */
    public void add(String name, RunResult result, CheckedMethod method) {
        Provenance provenance = result.provenance();
        List<String> hashes = RunIdentity.hashes(provenance);
        admit(name, result, hashes);
        hashes.forEach(hash -> runsByHash.put(hash, name));
        methods.putIfAbsent(provenance.method(), methods.size() + 1);
        LocalDateTime acquired = provenance.rows().stream()
                .map(row -> row.peak().time(Column.ACQUIRED))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        Validation.Run run = new Validation.Run(
                name, acquired, requireNonNull(methods.get(provenance.method())), provenance.inputs());
        runs.put(name, run);

        Map<String, List<Integer>> excluded = excludedQcs(provenance.rows());
        result.calibrations().stream()
                .collect(Collectors.groupingBy(Calibration::analyte, LinkedHashMap::new, Collectors.toList()))
                .forEach((analyte, curves) -> analytes.computeIfAbsent(analyte, AnalyteOverRuns::new)
                        .add(
                                new AnalyteInRun(
                                        run,
                                        result,
                                        curves,
                                        excluded.getOrDefault(analyte, List.of()),
                                        method.of(analyte)),
                                curves.get(0).unit()));
    }

    private void admit(String name, RunResult result, List<String> hashes) {
        if (result.calibrations().isEmpty()) {
            throw QuantException.input(name, Sentences.of("noCurve"));
        }
        for (String hash : hashes) {
            String twin = runsByHash.get(hash);
            if (twin != null) {
                throw QuantException.input(name, Sentences.of("sameRun", twin));
            }
        }
        if (runs.containsKey(name)) {
            throw QuantException.input(name, Sentences.of("sameName"));
        }
        for (Calibration curve : result.calibrations()) {
            AnalyteOverRuns earlier = analytes.get(curve.analyte());
            if (earlier != null) {
                earlier.requireUnit(name, curve.unit());
            }
        }
    }

    /** Returns the rows of excluded QCs by analyte. A QC is not excluded if its injection keeps another peak of that analyte. */
    private static Map<String, List<Integer>> excludedQcs(List<Provenance.Use> rows) {
        Function<Peak, List<?>> injection = peak -> Arrays.asList(peak.file(), peak.injection(), peak.analyte());
        Set<List<?>> kept = rows.stream()
                .map(Provenance.Use::peak)
                .filter(peak -> peak.role() == Role.QC && peak.exclude() == null && peak.injection() != null)
                .map(injection)
                .collect(Collectors.toSet());
        Map<String, List<Integer>> byAnalyte = new HashMap<>();
        for (int row = 0; row < rows.size(); row++) {
            Peak peak = rows.get(row).peak();
            if (peak.exclude() != null
                    && peak.role() == Role.QC
                    && peak.conc() != null
                    && peak.analyte() != null
                    && !kept.contains(injection.apply(peak))) {
                byAnalyte
                        .computeIfAbsent(peak.analyte(), any -> new ArrayList<>())
                        .add(row);
            }
        }
        return byAnalyte;
    }

    public Validation result(Guideline guideline, Locale language) {
        if (runs.isEmpty()) {
            throw new IllegalStateException("A validation needs a run");
        }
        List<Validation.Run> ordered = new ArrayList<>(runs.values());
        // A shell puts run10 before run2, and a chart must follow the calendar.
        if (ordered.stream().allMatch(run -> run.acquired() != null)) {
            ordered.sort(Comparator.comparing(run -> requireNonNull(run.acquired())));
        }
        Map<String, Integer> places = new HashMap<>();
        ordered.forEach(run -> places.put(run.name(), places.size()));
        List<Validation.Analyte> figures = analytes.values().stream()
                .map(analyte -> analyte.result(places, guideline, language))
                .toList();
        List<Message> warnings = otherMethods();
        analytes.values().forEach(analyte -> warnings.addAll(analyte.warnings()));
        Set<Status> verdicts = EnumSet.of(warnings.isEmpty() ? Status.OK : Status.WARNING);
        figures.forEach(analyte -> verdicts.add(analyte.status()));
        return new Validation(
                Collections.max(verdicts),
                warnings.stream().map(warning -> warning.in(language)).toList(),
                figures,
                ordered,
                List.copyOf(methods.keySet()),
                Product.version(),
                language,
                guideline);
    }

    private List<Message> otherMethods() {
        Map<Integer, List<String>> names = runs.values().stream()
                .collect(Collectors.groupingBy(
                        Validation.Run::method, Collectors.mapping(Validation.Run::name, Collectors.toList())));
        Map<String, Object> first = methods.keySet().iterator().next();
        List<Message> warnings = new ArrayList<>();
        methods.forEach((method, number) -> {
            if (number > 1) {
                warnings.add(Sentences.of(
                        "otherMethod",
                        Messages.listed(requireNonNull(names.get(number))),
                        runs.keySet().iterator().next(),
                        Messages.listed(differences("", first, method))));
            }
        });
        return warnings;
    }

    /** Returns the dotted keys in which two methods differ. */
    private static List<String> differences(String key, @Nullable Object one, @Nullable Object other) {
        if (one instanceof Map<?, ?> first && other instanceof Map<?, ?> second) {
            return Stream.concat(first.keySet().stream(), second.keySet().stream())
                    .distinct()
                    .flatMap(name ->
                            differences((key.isEmpty() ? "" : key + ".") + name, first.get(name), second.get(name))
                                    .stream())
                    .toList();
        }
        return Objects.equals(one, other) ? List.of() : List.of(key);
    }
}
