package org.quantlims.io.internal.read.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.batch.Batch;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.io.internal.read.workbook.SpreadsheetCells;

/** The names by which a sample sheet may call a peak's injection. */
public final class InjectionNames {
    /** Stands between a name and a line, as in "P-17 @5". */
    static final String AT_LINE = " @";

    private static final Pattern NUMBERED = Pattern.compile(" #\\d+");

    /** The apostrophe with which {@code CsvCells} keeps a spreadsheet from running a name as a formula. */
    private static final Pattern GUARD = Pattern.compile("(?<=^|[;\\t\\n\\r])'(?=[\"\\x00-\\x20]*+[-=+@＝＋－＠])");

    private InjectionNames() {}

    /** Returns the injection's name, its sample's, its file's, and FILE:NAME, which tells files apart. */
    static List<String> of(Peak peak) {
        String name =
                Objects.requireNonNullElse(peak.injection(), peak.sample()).strip();
        Set<String> names = new LinkedHashSet<>(List.of(
                name, peak.sample().strip(), peak.file().strip(), peak.file().strip() + ":" + name));
        if (!peak.sampleNamed() || peak.sample().equals(peak.text(Column.PATIENT))) {
            names.add(stem(peak).strip());
        }
        return List.copyOf(names);
    }

    /** Adds the names of a peak's own row, NAME @LINE and FILE:NAME @LINE, unless something is really named so. */
    static Function<Peak, List<String>> withRows(Batch batch) {
        Set<String> real = batch.peaks().stream()
                .flatMap(peak -> of(peak).stream())
                .filter(name -> name.contains(AT_LINE))
                .collect(Collectors.toSet());
        return peak -> Stream.concat(of(peak).stream(), ofRow(peak).stream().filter(name -> !real.contains(name)))
                .toList();
    }

    private static List<String> ofRow(Peak peak) {
        String name = of(peak).get(0) + AT_LINE + peak.line();
        return peak.line() == 0 ? List.of() : List.of(name.strip(), peak.file().strip() + ":" + name);
    }

    /** Returns, for each peak, the plainest name that means its injection and no other. */
    public static List<String> ofInjections(Batch batch) {
        Function<Peak, List<String>> names = withRows(batch);
        Map<String, Integer> peaksOfName = new HashMap<>();
        Map<List<?>, List<Peak>> namesakes = new HashMap<>();
        for (Peak peak : batch.peaks()) {
            names.apply(peak).stream()
                    .map(InjectionNames::unguarded)
                    .distinct()
                    .forEach(name -> peaksOfName.merge(name, 1, Integer::sum));
            namesakes
                    .computeIfAbsent(
                            Arrays.asList(peak.file(), peak.sample(), peak.injection()), any -> new ArrayList<>())
                    .add(peak);
        }
        IdentityHashMap<Peak, String> chosen = new IdentityHashMap<>();
        for (List<Peak> group : namesakes.values()) {
            String whole = isOneInjection(group) ? meaningOnly(group, of(group.get(0)), peaksOfName) : null;
            for (List<Peak> row :
                    group.stream().collect(Collectors.groupingBy(Peak::line)).values()) {
                List<String> all = names.apply(row.get(0));
                String own = whole == null ? meaningOnly(row, all, peaksOfName) : whole;
                String name = own == null
                        ? all.stream()
                                .filter(InjectionNames::fitsACell)
                                .findFirst()
                                .orElseThrow()
                        : own;
                row.forEach(peak -> chosen.put(peak, name));
            }
        }
        return batch.peaks().stream()
                .map(peak -> Objects.requireNonNull(chosen.get(peak)))
                .toList();
    }

    /** An analyte that comes again shows another injection, unless the file itself names the injection. */
    private static boolean isOneInjection(List<Peak> namesakes) {
        String injection = namesakes.get(0).injection();
        boolean named = injection != null && !NUMBERED.matcher(injection).find();
        Map<List<?>, Peak> first = new HashMap<>();
        for (Peak peak : namesakes) {
            Peak earlier = peak.analyte() == null
                    ? null
                    : first.putIfAbsent(Arrays.asList(peak.analyte(), peak.channel()), peak);
            if (earlier != null && !(named && Objects.equals(earlier.conc(), peak.conc()))) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable String meaningOnly(
            List<Peak> peaks, List<String> names, Map<String, Integer> peaksOfName) {
        return names.stream()
                .filter(name -> fitsACell(name) && peaksOfName.getOrDefault(unguarded(name), 0) == peaks.size())
                .findFirst()
                .orElse(null);
    }

    private static boolean fitsACell(String name) {
        return !name.isEmpty() && !SpreadsheetCells.isError(name);
    }

    /** Returns the name of a peak's file without folder or extension. */
    static String stem(Peak peak) {
        String file = peak.file()
                .substring(Math.max(peak.file().lastIndexOf('/'), peak.file().lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    /** Returns the text that a cell stands for. */
    static String unguarded(String cell) {
        return cell.indexOf('\'') < 0 ? cell : GUARD.matcher(cell).replaceAll("");
    }
}
