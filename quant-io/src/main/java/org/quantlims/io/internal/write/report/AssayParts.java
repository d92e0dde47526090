package org.quantlims.io.internal.write.report;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Preparation;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Specification;
import org.quantlims.api.text.Messages;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.words.Words;

/** The specifications that a run's results are held to, and the weighings behind them. */
public final class AssayParts {
    private AssayParts() {}

    /** Returns the limits and the decision rule. Analytes that share them share a line. */
    public static Part specifications(RunResult run, Words words) {
        Map<List<String>, Set<String>> analytes = new LinkedHashMap<>();
        Set<String> rules = new LinkedHashSet<>();
        for (Result result : run.results()) {
            Specification limits = result.specification();
            if (limits != null && result.conformity() != null) {
                String rule = "rule." + limits.rule().key();
                analytes.computeIfAbsent(
                                List.of(limits(limits, words), ResultTables.unit(result, words), words.say(rule)),
                                any -> new LinkedHashSet<>())
                        .add(result.analyte());
                rules.add(rule);
            }
        }
        TextTable table = TextTable.of(
                "tttt",
                words.say("analyte"),
                words.say("specification.limits"),
                words.say("unit"),
                words.say("specification.rule"));
        analytes.forEach((cells, names) ->
                table.add(words.say(Messages.listed(names)), cells.get(0), cells.get(1), cells.get(2)));
        return Part.of(
                words.say("specifications"),
                table,
                rules.stream().map(rule -> words.say(rule + ".note")).toList());
    }

    private static String limits(Specification limits, Words words) {
        Double low = limits.low();
        Double high = limits.high();
        if (low == null) {
            return "≤ " + words.figures().given(requireNonNull(high));
        }
        return high == null
                ? "≥ " + words.figures().given(low)
                : words.range(words.figures().given(low), words.figures().given(high));
    }

    /** Returns a line for each weighing of the results that have several. */
    public static Part preparations(RunResult run, Words words) {
        TextTable table = TextTable.of(
                "ttnnnnt",
                words.say("result"),
                words.say("preparation"),
                words.say("preparation.amount"),
                words.say("preparation.volume"),
                words.say("preparation.injections"),
                words.say("value"),
                words.say("unit"));
        for (Result result : run.results()) {
            int number = 0;
            for (Preparation one : result.preparations()) {
                number++;
                table.add(
                        Overview.name(result, words),
                        Objects.requireNonNullElse(one.prep(), Integer.toString(number)),
                        given(one.sampleAmount(), words),
                        given(one.extractVolume(), words),
                        Integer.toString(one.injections()),
                        words.figures().beside(one.estimate(), result.sd()),
                        ResultTables.unit(result, words));
            }
        }
        return Part.of(words.say("preparations"), table, List.of());
    }

    private static String given(@Nullable Double number, Words words) {
        return number == null ? "" : words.figures().given(number);
    }
}
