package org.quantlims.io.internal.write.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;

/** The preferred results of a large batch, with a row for each sample and a column for each analyte. */
public final class SampleGrid {
    private static final int SMALL_BATCH = 40;
    private static final int MOST_ANALYTES = 500;
    private static final int MOST_WITH_INTERVALS = 4;

    private final Map<String, Map<String, Result>> bySample = new LinkedHashMap<>();
    private final Map<String, Set<String>> unitsByAnalyte = new LinkedHashMap<>();

    private final Words words;

    public SampleGrid(RunResult run, Words words) {
        this.words = words;
        for (Result result : run.results()) {
            if (result.preferred() && unitsByAnalyte.size() <= MOST_ANALYTES) {
                bySample.computeIfAbsent(result.sample(), sample -> new HashMap<>())
                        .put(result.analyte(), result);
                Set<String> units = unitsByAnalyte.computeIfAbsent(result.analyte(), analyte -> new HashSet<>());
                if (result.reported() != null) {
                    units.add(Objects.toString(result.unit(), ""));
                }
            }
        }
    }

    /** Returns whether a run has more results than can be read one by one. */
    public static boolean isLarge(RunResult run) {
        return run.results().size() > SMALL_BATCH;
    }

    /** Returns whether the analytes are few enough for a table. */
    public boolean exists() {
        return unitsByAnalyte.size() <= MOST_ANALYTES;
    }

    public List<String> samples() {
        return List.copyOf(bySample.keySet());
    }

    public List<String> analytes() {
        return List.copyOf(unitsByAnalyte.keySet());
    }

    public @Nullable Result at(String sample, String analyte) {
        return bySample.getOrDefault(sample, Map.of()).get(analyte);
    }

    /** Returns an analyte's name, with its unit if all its results have one and the same. */
    public String heading(String analyte) {
        Set<String> units = requireNonNull(unitsByAnalyte.get(analyte));
        return units.size() == 1 && !units.contains("")
                ? analyte + ", " + units.iterator().next()
                : analyte;
    }

    /** Returns the rounded number, with its interval if there is room: × if there is none, and with ! if it has a warning. */
    public String cell(String sample, String analyte) {
        Result result = at(sample, analyte);
        if (result == null || result.reported() == null) {
            return result == null ? "" : "×";
        }
        boolean ownUnit = requireNonNull(unitsByAnalyte.get(analyte)).size() > 1 && result.unit() != null;
        boolean whole = result.qualifier() != null || unitsByAnalyte.size() <= MOST_WITH_INTERVALS;
        return words.reported(whole ? result.reported() : requireNonNull(result.reportedNumber()))
                + (ownUnit ? " " + result.unit() : "")
                + (result.status() == Status.OK ? "" : " !");
    }

    /** Returns the grid as tables that are each no wider than so many characters, as far as one column allows. */
    public List<Table> tables(String sampleHeading, int width, int widestHeading) {
        List<Table> tables = new ArrayList<>();
        int names = bySample.keySet().stream().mapToInt(String::length).max().orElse(0);
        List<String> block = new ArrayList<>();
        int used = names;
        for (String analyte : unitsByAnalyte.keySet()) {
            int cells = bySample.keySet().stream()
                    .mapToInt(sample -> cell(sample, analyte).length())
                    .max()
                    .orElse(0);
            int own =
                    2 + Math.max(cells, Math.min(widestHeading, heading(analyte).length()));
            if (used + own > width && !block.isEmpty()) {
                tables.add(table(sampleHeading, List.copyOf(block)));
                block.clear();
                used = names;
            }
            block.add(analyte);
            used += own;
        }
        tables.add(table(sampleHeading, block));
        return tables;
    }

    private Table table(String sampleHeading, List<String> analytes) {
        Table table = Table.of(
                "t" + "n".repeat(analytes.size()),
                Stream.concat(Stream.of(sampleHeading), analytes.stream().map(this::heading))
                        .toArray(String[]::new));
        bySample.forEach((sample, results) -> {
            if (analytes.stream().anyMatch(results::containsKey)) {
                table.add(Stream.concat(Stream.of(sample), analytes.stream().map(analyte -> cell(sample, analyte)))
                        .toArray(String[]::new));
            }
        });
        return table;
    }
}
