package org.quantlims.io.internal.write.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.table.ResultTables;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** What is said of a run as a whole: its verdict, and one line for each result and curve. */
public final class Overview {
    private final RunResult run;
    private final Words words;

    public Overview(RunResult run, Words words) {
        this.run = run;
        this.words = words;
    }

    /** Returns what tells a result from the others of its run. */
    public static String name(Result result, Words words) {
        String name = result.sample() + " · " + result.analyte();
        return result.dilution() == 1 ? name : name + " ×" + words.figures().given(result.dilution());
    }

    /** Returns the heading of a result's working: its name, and how it was measured. */
    public static String title(Result result, Words words) {
        Addition addition = result.addition();
        String technique = addition == null
                ? words.say("technique." + result.technique().key())
                : words.say("addition.title", addition.injections());
        return name(result, words) + ": " + technique;
    }

    /** Returns the results that have a working of their own to show: a series or a budget. */
    public static List<Result> withWorking(RunResult run) {
        return run.results().stream()
                .filter(result -> result.addition() != null || result.budget() != null)
                .toList();
    }

    /** Returns so many of some items, those with the worst status first. */
    public static <T> List<T> worst(List<T> items, Function<T, Status> status, int most) {
        return items.stream()
                .sorted(Comparator.comparing(status).reversed())
                .limit(most)
                .toList();
    }

    public String verdict() {
        return words.say("verdict." + run.status().key());
    }

    /** Counts the results and the curves by status. */
    public String tally() {
        String results = tally("tally.results", run.results(), Result::status);
        String curves =
                tally("tally.curves", new MethodInForce(run).withoutRepeats(run.calibrations()), Calibration::status);
        return (results + " " + curves).strip();
    }

    private <T> String tally(String key, List<T> items, Function<T, Status> status) {
        Map<Status, Integer> byStatus = new EnumMap<>(Status.class);
        for (T item : items) {
            byStatus.merge(status.apply(item), 1, Integer::sum);
        }
        StringJoiner tally = new StringJoiner(", ");
        byStatus.forEach((each, count) -> tally.add(words.say("tally." + each.key(), count)));
        return items.isEmpty() ? "" : words.say(key, tally);
    }

    /** Returns every result, in the order of the input. */
    public Part results() {
        TextTable table = ResultTables.results(run, words)
                .pick("sample,analyte,reported,unit,conformity,coverage,technique,dilution,status,flags")
                .show(run.results(), result -> result.preferred() ? Tone.of(result.status()) : Tone.MUTED);
        return Part.of(words.say("results"), table, resultNotes());
    }

    private List<String> resultNotes() {
        if (run.results().isEmpty()) {
            return List.of(words.say("results.none"));
        }
        for (Result result : run.results()) {
            if (!result.preferred()) {
                return List.of(words.say("results.notPreferred.note"));
            }
        }
        return List.of();
    }

    /** Returns the SD and interval of those results that are quantified and are not standard additions. */
    public Part unrounded(List<Result> results) {
        TextTable table = TextTable.of(
                "tnnnnt",
                words.say("result"),
                words.say("value"),
                words.say("sd"),
                words.say("df"),
                words.say("coverage"),
                words.say("unit"));
        for (Result result : results) {
            Double value = result.value();
            if (value != null && result.addition() == null) {
                Double df = result.degreesOfFreedom();
                table.add(
                        name(result, words),
                        words.figures().beside(value, result.sd()),
                        words.figures().of(result.sd()),
                        result.sd() == null ? Figures.NONE : words.degreesOfFreedom(df),
                        words.range(result.interval()),
                        Objects.requireNonNullElse(result.unit(), ""));
            }
        }
        return Part.of(words.say("unrounded"), table, List.of());
    }

    /** Returns one line for each of some curves. */
    public Part curves(List<Calibration> calibrations) {
        TextTable table = CurveTables.curves(words)
                .pick("analyte,model,weight,r2,range,reportingLimit,unit,status,flags")
                .show(
                        new MethodInForce(run).withoutRepeats(calibrations),
                        calibration -> Tone.of(calibration.status()));
        return Part.of(words.say("curves"), table, List.of());
    }

    /** Returns the unit of a result's series or curve, which a conversion leaves as it is. */
    public static @Nullable String measuredUnit(Result result) {
        return result.conversion() == null ? result.unit() : result.conversion().measuredUnit();
    }
}
