package org.quantlims.io.internal.write.report;

import java.util.AbstractList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Budget;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Curve;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Limits;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.api.result.Status;
import org.quantlims.io.internal.write.report.Table.Row;
import org.quantlims.io.internal.write.report.Table.Tone;

/** What is said of a run as a whole: its verdict, and one line for each result and curve. */
public final class Overview {
    private final RunResult run;
    private final Words words;
    private final MethodInForce method;
    private final Map<String, String> levels = new HashMap<>();
    private final Map<String, String> titles = new HashMap<>();

    public Overview(RunResult run, Words words) {
        this.run = run;
        this.words = words;
        this.method = new MethodInForce(run);
    }

    /** Returns what tells a result from the others of its run. */
    public static String name(Result result, Words words) {
        String name = result.sample() + " · " + result.analyte();
        return result.dilution() == 1 ? name : name + " ×" + words.figures().given(result.dilution());
    }

    /** Says how a result was measured. */
    public static String technique(Result result, Words words) {
        Addition addition = result.addition();
        return addition == null
                ? words.say("technique." + result.technique().key())
                : words.say("addition.title", addition.injections());
    }

    public String verdict() {
        return words.say("verdict." + run.status().key());
    }

    /** Counts the results and the curves by status. */
    public String tally() {
        String results = tally("tally.results", run.results(), Result::status);
        String curves = tally("tally.curves", run.calibrations(), Calibration::status);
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
        Table headings = Table.of(
                "ttntttntt",
                words.say("sample"),
                words.say("analyte"),
                words.say("result"),
                words.say("unit"),
                words.say("coverage"),
                words.say("technique"),
                words.say("dilution"),
                words.say("status"),
                words.say("flags"));
        List<Row> rows = new AbstractList<>() {
            @Override
            public Row get(int index) {
                return row(run.results().get(index));
            }

            @Override
            public int size() {
                return run.results().size();
            }
        };
        return Part.of(words.say("results"), new Table(headings.columns(), rows), resultNotes());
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

    private Row row(Result result) {
        String reported = result.reported();
        String unit = result.unit();
        String status = words.status(result.status());
        return new Row(
                result.preferred() ? Tone.of(result.status()) : Tone.MUTED,
                List.of(
                        result.sample(),
                        result.analyte(),
                        reported == null ? words.say("result.none") : words.reported(reported),
                        reported == null || unit == null ? "" : unit,
                        coverage(result),
                        words.say("technique." + result.technique().key()),
                        result.dilution() == 1 ? "" : "×" + words.figures().given(result.dilution()),
                        result.preferred() ? status : words.say("results.notPreferred", status),
                        problems(result.flags())));
    }

    private String coverage(Result result) {
        Budget budget = result.budget();
        if (budget != null) {
            return BudgetParts.coverage(budget, words);
        }
        return result.interval() == null
                ? ""
                : levels.computeIfAbsent(
                        result.analyte(), analyte -> words.figures().level(method.confidence(analyte)));
    }

    /** Returns the titles of the warnings and failures. */
    private String problems(List<Flag> flags) {
        Set<String> problems = new LinkedHashSet<>();
        for (Flag flag : flags) {
            if (flag.severity() != Flag.Severity.NOTE) {
                problems.add(titles.computeIfAbsent(flag.code(), words::title));
            }
        }
        return String.join("; ", problems);
    }

    /** Returns the SD and interval of those results that are quantified and are not standard additions. */
    public Part unrounded(List<Result> results) {
        Table table = Table.of(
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
        Table table = Table.of(
                "tttnnnttt",
                words.say("analyte"),
                words.say("curve.model"),
                words.say("curve.weight"),
                "R²",
                words.say("curve.range"),
                words.say("curve.limit"),
                words.say("unit"),
                words.say("status"),
                words.say("flags"));
        for (Calibration calibration : calibrations) {
            Curve curve = calibration.curve();
            Limits limits = calibration.limits();
            table.add(
                    Tone.of(calibration.status()),
                    CurveParts.name(calibration),
                    words.say("model." + calibration.model()),
                    CurveParts.weight(calibration, words),
                    curve == null ? Figures.NONE : words.figures().r2(curve.r2()),
                    curve == null ? Figures.NONE : CurveParts.range(curve, words),
                    limits == null
                            ? Figures.NONE
                            : words.figures().of(limits.reporting()) + " ("
                                    + words.say("limit.from." + limits.reportingMethod()) + ")",
                    Objects.requireNonNullElse(calibration.unit(), ""),
                    words.status(calibration.status()),
                    problems(calibration.flags()));
        }
        return Part.of(words.say("curves"), table, List.of());
    }

    /** Returns the unit of a result's series or curve, which a conversion leaves as it is. */
    public static @Nullable String measuredUnit(Result result) {
        return result.conversion() == null ? result.unit() : result.conversion().measuredUnit();
    }
}
