package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.report.Table.Tone;

/** The tables of one analyte's validation, after ICH M10's list of what a report holds. */
public final class ValidationParts {
    /** Past this many runs, a terminal shows only those that need a look. */
    private static final int MOST_RUNS_ON_SCREEN = 10;

    private final Validation.Analyte analyte;
    private final Words words;

    public ValidationParts(Validation.Analyte analyte, Words words) {
        this.analyte = analyte;
        this.words = words;
    }

    public String title() {
        return analyte.unit() == null ? analyte.analyte() : analyte.analyte() + ", " + analyte.unit();
    }

    /** Returns what a reviewer reads first: the figures over all runs. */
    public List<Part> summary() {
        return filled(groups(false), precision(), groups(true), blanks());
    }

    /** Returns every value and curve behind those. */
    public List<Part> working() {
        return filled(westgard(), inRuns(true), curves(true), standards());
    }

    /** Returns as much as a terminal can show. */
    public List<Part> brief() {
        return filled(
                groups(false),
                precision(),
                groups(true),
                blanks(),
                inRuns(false),
                westgard(),
                curves(false),
                standards());
    }

    private static List<Part> filled(Part... parts) {
        return Stream.of(parts).filter(part -> !part.tables().isEmpty()).toList();
    }

    private Part groups(boolean experiments) {
        Table table = Table.of(
                "tnnnnnnnnt",
                words.say("validation.experiment"),
                words.say("check.nominal"),
                words.say("validation.endogenous"),
                words.say("validation.runs"),
                "n",
                words.say("validation.mean"),
                words.inUnit("qcs.accuracy", "%"),
                words.inUnit("validation.cv", "%"),
                words.inUnit("validation.limit", "%"),
                words.say("test.verdict"));
        Set<String> notes = new LinkedHashSet<>();
        for (QcGroup group : analyte.groups()) {
            if ((group.experiment() != null) == experiments) {
                table.add(
                        tone(group.passed()),
                        experiment(group),
                        words.figures().given(group.nominal()),
                        orEmpty(group.endogenous()),
                        Integer.toString(group.runs().size()),
                        Integer.toString(group.count()),
                        words.figures().of(group.mean()),
                        perCent(group.accuracy()),
                        perCent(group.cv()),
                        words.figures().given(group.tolerance()),
                        verdict(group));
                if (group.endogenous() != null) {
                    notes.add(words.say("validation.endogenous.note"));
                }
            }
        }
        if (!experiments) {
            notes.add(words.say("validation.groups.note"));
        }
        return Part.of(
                words.say(experiments ? "validation.experiments" : "validation.groups"), table, List.copyOf(notes));
    }

    private String verdict(QcGroup group) {
        long failing = group.runs().stream().filter(run -> !run.passed()).count();
        return failing == 0 || group.runs().size() == 1
                ? verdict(group.passed())
                : words.say(
                        "validation.failedIn",
                        words.say("outOf", failing, group.runs().size()));
    }

    private Part precision() {
        Table table = Table.of(
                "tnnnnnn",
                words.say("validation.experiment"),
                words.say("check.nominal"),
                words.say("validation.plainSd"),
                words.say("validation.repeatability"),
                words.inUnit("validation.cv", "%"),
                words.say("validation.intermediate"),
                words.inUnit("validation.cv", "%"));
        for (QcGroup group : analyte.groups()) {
            Double within = group.repeatabilitySd();
            Double total = group.intermediateSd();
            Double mean = group.mean();
            if (within != null && total != null && mean != null && mean > 0) {
                table.add(
                        experiment(group),
                        words.figures().given(group.nominal()),
                        words.figures().of(group.sd()),
                        words.figures().of(within),
                        perCent(100 * within / mean),
                        words.figures().of(total),
                        perCent(100 * total / mean));
            }
        }
        return Part.of(words.say("validation.precision"), table, List.of(words.say("validation.precision.note")));
    }

    private Part blanks() {
        Table table = Table.of(
                "tttnnt",
                words.say("validation.experiment"),
                words.say("validation.run"),
                words.say("sample"),
                words.inUnit("response", "%"),
                words.inUnit("validation.internal", "%"),
                words.say("test.verdict"));
        boolean internal = analyte.blanks().stream().anyMatch(blank -> blank.internalStandard() != null);
        for (Validation.Blank blank : analyte.blanks()) {
            table.add(
                    tone(blank.passed()),
                    blank.experiment(),
                    blank.run(),
                    blank.sample(),
                    perCent(blank.response()),
                    internal ? perCent(blank.internalStandard()) : "",
                    verdict(blank.passed()));
        }
        return Part.of(words.say("validation.blanks"), table, List.of(words.say("validation.blanks.note")));
    }

    private Part inRuns(boolean whole) {
        Table table = Table.of(
                "tnttnnnnt",
                words.say("validation.experiment"),
                words.say("check.nominal"),
                words.say("validation.run"),
                words.say("check.found"),
                "n",
                words.say("validation.mean"),
                words.inUnit("qcs.accuracy", "%"),
                words.inUnit("validation.cv", "%"),
                words.say("test.verdict"));
        int all = 0;
        for (QcGroup group : analyte.groups()) {
            for (QcGroup.InRun run : whole || group.runs().size() > 1 ? group.runs() : List.<QcGroup.InRun>of()) {
                all++;
                if (whole || !run.passed() || group.runs().size() <= MOST_RUNS_ON_SCREEN) {
                    table.add(
                            tone(run.passed()),
                            experiment(group),
                            words.figures().given(group.nominal()),
                            run.name(),
                            whole ? run.values().stream().map(this::value).collect(Collectors.joining("; ")) : "",
                            Integer.toString(run.count()),
                            words.figures().of(run.mean()),
                            perCent(run.accuracy()),
                            perCent(run.cv()),
                            verdict(run.passed()));
                }
            }
        }
        return Part.of(
                words.say("validation.inRuns"),
                table,
                whole ? List.of(words.say("validation.inRuns.note")) : shortened(table, all));
    }

    private String value(QcGroup.Value value) {
        if (value.excluded() != null) {
            return words.say("validation.excluded", value.sample(), value.excluded());
        }
        return value.found() == null
                ? words.say("check.unread")
                : words.figures().of(value.found()) + (value.passed() ? "" : "*");
    }

    private Part westgard() {
        Table table = Table.of(
                "tnttnt",
                words.say("validation.experiment"),
                words.say("check.nominal"),
                words.say("validation.run"),
                words.say("sample"),
                words.say("check.found"),
                words.say("validation.rules"));
        for (QcGroup group : analyte.groups()) {
            for (QcGroup.InRun run : group.runs()) {
                run.values().stream()
                        .filter(value -> !value.westgard().isEmpty())
                        .forEach(value -> table.add(
                                Tone.WARNING,
                                experiment(group),
                                words.figures().given(group.nominal()),
                                run.name(),
                                value.sample(),
                                words.figures().of(value.found()),
                                String.join(", ", value.westgard())));
            }
        }
        return Part.of(words.say("validation.westgard"), table, List.of(words.say("validation.westgard.note")));
    }

    private Part curves(boolean whole) {
        Table table = Table.of(
                "ttnnnnnnt",
                words.say("validation.run"),
                words.say("curve.model"),
                "a",
                "b",
                "c",
                "R²",
                words.say("validation.endogenous"),
                words.say("validation.standardsPassed"),
                words.say("status"));
        List<String> notes = new ArrayList<>();
        for (Validation.Fit fit : analyte.curves()) {
            if (whole || fit.status() == Status.FAILED || analyte.curves().size() <= MOST_RUNS_ON_SCREEN) {
                table.add(
                        Tone.of(fit.status()),
                        fit.run(),
                        whole ? model(fit) : "",
                        orEmpty(fit.intercept()),
                        words.figures().of(fit.slope()),
                        orEmpty(fit.curvature()),
                        fit.r2() == null ? Figures.NONE : words.figures().r2(fit.r2()),
                        orEmpty(fit.endogenous()),
                        words.say("outOf", fit.standardsPassed(), fit.standards()),
                        status(fit));
            }
            fit.flags().stream()
                    .filter(flag -> flag.severity() == Flag.Severity.FAILURE)
                    .forEach(flag -> notes.add(fit.run() + ": " + flag.message()));
        }
        notes.addAll(shortened(table, analyte.curves().size()));
        return Part.of(words.say("validation.curves"), table, notes);
    }

    private String model(Validation.Fit fit) {
        return words.say("model." + fit.model())
                + (fit.weight().equals("none") ? "" : ", " + fit.weight().replace("x2", "x²"));
    }

    private String status(Validation.Fit fit) {
        String status = fit.counted()
                ? words.status(fit.status())
                : words.say("validation.leftOut", words.status(fit.status()));
        return fit.flags().isEmpty()
                ? status
                : status + ": "
                        + fit.flags().stream()
                                .map(Flag::code)
                                .distinct()
                                .map(code -> words.title(code) + " [" + code + "]")
                                .collect(Collectors.joining("; "));
    }

    private Part standards() {
        Table table = Table.of(
                "nnnnn",
                words.say("check.nominal"),
                "n",
                words.say("validation.mean"),
                words.inUnit("qcs.accuracy", "%"),
                words.inUnit("validation.cv", "%"));
        for (Validation.Level level : analyte.standards()) {
            table.add(
                    words.figures().given(level.nominal()),
                    Integer.toString(level.count()),
                    words.figures().of(level.mean()),
                    perCent(level.accuracy()),
                    perCent(level.cv()));
        }
        return Part.of(words.say("standards"), table, List.of());
    }

    private List<String> shortened(Table table, int all) {
        return table.rows().size() == all
                ? List.of()
                : List.of(words.say("validation.shortened", table.rows().size(), all));
    }

    private String verdict(boolean passed) {
        return words.say(passed ? "check.passed" : "check.failed");
    }

    private static Tone tone(boolean passed) {
        return passed ? Tone.PLAIN : Tone.FAILED;
    }

    private static String experiment(QcGroup group) {
        return Objects.requireNonNullElse(group.experiment(), "");
    }

    private String perCent(@Nullable Double value) {
        return words.figures().decimals(value, 1);
    }

    private String orEmpty(@Nullable Double value) {
        return value == null ? "" : words.figures().of(value);
    }
}
