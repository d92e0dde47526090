package org.quantlims.io.internal.write.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.Part;
import org.quantlims.io.internal.write.table.SampleGrid;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** The results of a large batch: samples by analytes where that fits a terminal, and else a count for each analyte. */
final class LargeBatchText {
    private static final int WIDTH = 98;
    private static final int MOST_LINES_OF_VALUES = 100;

    private LargeBatchText() {}

    static Part results(RunResult run, Words words) {
        SampleGrid grid = new SampleGrid(run, words);
        if (!grid.exists()) {
            return new Part("", List.of(), List.of(words.say("glance.noGrid")));
        }
        List<TextTable> tables = grid.tables(WIDTH, WIDTH);
        int lines = tables.stream().mapToInt(table -> table.rows().size() + 2).sum();
        return tables.size() == 1 || lines <= MOST_LINES_OF_VALUES
                ? new Part("", tables, List.of(words.say("glance.key")))
                : counts(run, words);
    }

    private static Part counts(RunResult run, Words words) {
        TextTable table = TextTable.of(
                "tnnnn",
                words.say("analyte"),
                words.say("glance.okValues"),
                words.say("glance.okBounds"),
                words.status(Status.WARNING),
                words.status(Status.FAILED));
        Map<String, List<Result>> byAnalyte = run.results().stream()
                .collect(Collectors.groupingBy(Result::analyte, LinkedHashMap::new, Collectors.toList()));
        byAnalyte.forEach((analyte, results) -> table.add(
                analyte,
                count(results, result -> result.status() == Status.OK && result.qualifier() == null),
                count(results, result -> result.status() == Status.OK && result.qualifier() != null),
                count(results, result -> result.status() == Status.WARNING),
                count(results, result -> result.status() == Status.FAILED)));
        return Part.of("", table, List.of(words.say("glance.counts")));
    }

    private static String count(List<Result> results, Predicate<Result> kind) {
        long count = results.stream().filter(kind).count();
        return count == 0 ? "" : Long.toString(count);
    }
}
