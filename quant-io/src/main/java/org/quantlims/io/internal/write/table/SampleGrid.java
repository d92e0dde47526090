package org.quantlims.io.internal.write.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.words.Words;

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

    private @Nullable Result at(String sample, String analyte) {
        return bySample.getOrDefault(sample, Map.of()).get(analyte);
    }

    /** Returns an analyte's name, with its unit if all its results have one and the same. */
    private String heading(String analyte) {
        Set<String> units = requireNonNull(unitsByAnalyte.get(analyte));
        return units.size() == 1 && !units.contains("")
                ? analyte + ", " + units.iterator().next()
                : analyte;
    }

    /** Returns the rounded number, with its interval if there is room: × if there is none, and with ! if it has a warning. */
    private String cell(String sample, String analyte) {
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
    public List<TextTable> tables(int width, int widestHeading) {
        List<TextTable> tables = new ArrayList<>();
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
                tables.add(table(List.copyOf(block)));
                block.clear();
                used = names;
            }
            block.add(analyte);
            used += own;
        }
        tables.add(table(block));
        return tables;
    }

    private TextTable table(List<String> analytes) {
        return definition(analytes, result -> false)
                .show(bySample.keySet().stream()
                        .filter(sample -> analytes.stream().anyMatch(analyte -> at(sample, analyte) != null))
                        .toList());
    }

    /** Returns the columns of all analytes. A row is one of the {@link #samples}. */
    public TableDefinition<String> definition(Predicate<Result> rejected) {
        return definition(List.copyOf(unitsByAnalyte.keySet()), rejected);
    }

    private TableDefinition<String> definition(List<String> analytes, Predicate<Result> rejected) {
        TableDefinition<String> table =
                new TableDefinition<String>().text("sample", words.say("sample"), sample -> sample);
        for (String analyte : analytes) {
            table = table.value(
                            heading(analyte),
                            sample -> numberOrText(at(sample, analyte), cell(sample, analyte), rejected))
                    .shownAsNumber(heading(analyte), sample -> cell(sample, analyte));
        }
        return table;
    }

    /** Only a value that is ok becomes a number, so that no formula takes up a doubtful one unseen. */
    private @Nullable Object numberOrText(@Nullable Result result, String cell, Predicate<Result> rejected) {
        if (result == null) {
            return null;
        }
        if (rejected.test(result)) {
            return words.say("result.rejected");
        }
        boolean plain = result.status() == Status.OK && result.value() != null && !cell.endsWith(" " + result.unit());
        return plain ? (Object) Double.valueOf(requireNonNull(result.reportedNumber())) : cell;
    }
}
