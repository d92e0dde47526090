package org.quantlims.core.internal.record;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.ResultWriter;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Provenance;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.core.internal.Product;
import org.quantlims.core.internal.engine.Engine;
import org.quantlims.core.internal.flag.Release;
import org.quantlims.core.internal.method.KeyCatalogue;

/** Recomputes a record from the rows and the method that it holds, under the rules of the release that made it. */
public final class Verifier {
    private final Engine engine;
    private final KeyCatalogue catalogue;

    /** The release that made a record, its result as computed again, the number of differences, and remarks for the user. */
    public record Recomputed(String version, RunResult run, long differences, List<String> remarks) {}

    public Verifier(Engine engine, KeyCatalogue catalogue) {
        this.engine = engine;
        this.catalogue = catalogue;
    }

    /** Compares the record, and the files of these writers if a folder is given. Each difference goes to the listener. */
    public Recomputed verify(
            RecordFile record, @Nullable Path folder, List<ResultWriter> writers, Consumer<String> listener) {
        RecordedInput input = new RecordedInput(record);
        Release release = Release.of(input.version());
        RunResult run = input.recompute(engine, catalogue, release);
        Differences differences = new Differences(listener, release);
        differences.compare(
                "",
                "",
                input.outline().members(),
                run,
                Set.of(RecordFile.RESULTS, RecordFile.CALIBRATIONS, "provenance"));
        // The rest of the provenance is what the run was recomputed from.
        differences.compare(
                "provenance.",
                "",
                input.outline().object("provenance").members(),
                run.provenance(),
                Set.of("version", "inputs", "method", "rows"));
        record.scan(Map.of(
                RecordFile.RESULTS,
                against(run.results(), differences),
                RecordFile.CALIBRATIONS,
                against(run.calibrations(), differences)));
        beyond(input.outline(), RecordFile.RESULTS, run.results(), differences);
        beyond(input.outline(), RecordFile.CALIBRATIONS, run.calibrations(), differences);
        compareUse(input, run.provenance().rows(), differences);
        List<String> remarks = new ArrayList<>();
        if (differences.count() > 0) {
            Correction.ALL.stream()
                    .filter(correction -> release.isBefore(correction.release())
                            && correction.mayConcern().test(run))
                    .forEach(correction -> remarks.add(correction.words()));
        } else if (folder != null && input.version().equals(Product.version())) {
            List<String> files = ResultFiles.compare(folder, run, writers, differences);
            remarks.add("Files compared with the record: "
                    + (files.isEmpty() ? "none is there" : String.join(", ", files)) + ".");
        } else if (folder != null) {
            remarks.add("The other files are not compared, since another release wrote them.");
        }
        if (release.isBefore(Release.CURRENT)) {
            remarks.add(todaysChecks(run, input.recompute(engine, catalogue, Release.CURRENT)));
        }
        return new Recomputed(input.version(), run, differences.count(), remarks);
    }

    private static String todaysChecks(RunResult then, RunResult now) {
        Map<String, Long> before = doubts(then);
        StringJoiner added = new StringJoiner(", ", "Today's checks would add: ", ".")
                .setEmptyValue("Today's checks would add no warning and no failure.");
        doubts(now).forEach((code, count) -> {
            long more = count - before.getOrDefault(code, 0L);
            if (more > 0) {
                added.add(code + " on " + more + (more == 1 ? " result" : " results"));
            }
        });
        return added.toString();
    }

    /** Counts, for each code, the results on which it is a warning or a failure. */
    private static Map<String, Long> doubts(RunResult run) {
        return run.results().stream()
                .flatMap(result -> result.flags().stream()
                        .filter(flag -> flag.severity() != Flag.Severity.NOTE)
                        .map(Flag::code)
                        .distinct())
                .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
    }

    private static ObjIntConsumer<JsonObject> against(List<?> items, Differences differences) {
        return (recorded, index) -> {
            if (index >= items.size()) {
                differences.add(recorded.path().replaceFirst("\\.$", ""), "an entry", "none");
            } else {
                differences.compare(recorded.path(), about(items.get(index)), recorded.members(), items.get(index));
            }
        };
    }

    /** Names the items that were recomputed past the end of the record's list. */
    private static void beyond(JsonObject outline, String list, List<?> items, Differences differences) {
        for (int i = outline.typed(list, RecordFile.LongList.class, "list").size(); i < items.size(); i++) {
            differences.add(list + "." + i + about(items.get(i)), "none", "an entry");
        }
    }

    private static void compareUse(RecordedInput input, List<Provenance.Use> rows, Differences differences) {
        for (int i = 0; i < rows.size(); i++) {
            boolean recorded = input.wasLeftOut(i);
            if (recorded != (rows.get(i).leftOut() != null)) {
                differences.add(
                        RecordFile.ROWS + "." + i + ".leftOut ("
                                + rows.get(i).peak().where() + ")",
                        recorded ? "as left out" : "as used",
                        recorded ? "as used" : "as left out");
            }
        }
    }

    private static String about(Object item) {
        return " ("
                + (item instanceof Result result
                        ? result.sample() + ", " + result.analyte()
                        : ((Calibration) item).analyte())
                + ")";
    }
}
