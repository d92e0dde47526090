package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Status;
import org.quantlims.api.validation.QcGroup;
import org.quantlims.api.validation.Validation;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.table.ValidationRow;
import org.quantlims.io.internal.write.table.ValidationTables;
import org.quantlims.io.internal.write.words.Words;

/** The tables of one analyte's validation, after ICH M10's list of what a report holds. */
public final class ValidationParts {
    /** Past this many runs, a terminal shows only those that need a look. */
    private static final int MOST_RUNS_ON_SCREEN = 10;

    private final Validation.Analyte analyte;
    private final Words words;
    private final ValidationTables tables;

    public ValidationParts(Validation.Analyte analyte, Words words) {
        this.analyte = analyte;
        this.words = words;
        this.tables = new ValidationTables(words);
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
        return filled(controls(true), westgard(), inRuns(true), curves(true), standards());
    }

    /** Returns as much as a terminal can show. */
    public List<Part> brief() {
        return filled(
                groups(false),
                precision(),
                groups(true),
                blanks(),
                inRuns(false),
                controls(false),
                westgard(),
                curves(false),
                standards());
    }

    private static List<Part> filled(Part... parts) {
        return Stream.of(parts).filter(part -> !part.tables().isEmpty()).toList();
    }

    private Part groups(boolean experiments) {
        List<ValidationRow<QcGroup>> rows = ValidationRow.groups(analyte)
                .filter(row -> (row.item().experiment() != null) == experiments)
                .toList();
        TextTable table = tables.groups()
                .pick("experiment,nominal,endogenous,runs,count,mean,accuracy,cv,tolerance,passed")
                .show(rows, row -> tone(row.item().passed()));
        List<String> notes = new ArrayList<>();
        if (rows.stream().anyMatch(row -> row.item().endogenous() != null)) {
            notes.add(words.say("validation.endogenous.note"));
        }
        if (!experiments) {
            notes.add(words.say("validation.groups.note"));
        }
        return Part.of(words.say(experiments ? "validation.experiments" : "validation.groups"), table, notes);
    }

    private Part precision() {
        TextTable table = tables.groups()
                .pick("experiment,nominal,sd,repeatabilitySd,repeatabilityCv,intermediateSd,intermediateCv")
                .show(ValidationRow.groups(analyte)
                        .filter(row -> hasPrecision(row.item()))
                        .toList());
        return Part.of(words.say("validation.precision"), table, List.of(words.say("validation.precision.note")));
    }

    private static boolean hasPrecision(QcGroup group) {
        return group.repeatabilitySd() != null
                && group.intermediateSd() != null
                && group.mean() != null
                && group.mean() > 0;
    }

    private Part blanks() {
        boolean internal = analyte.blanks().stream().anyMatch(blank -> blank.internalStandard() != null);
        TextTable table = tables.blanks()
                .pick("experiment,run,sample,response," + (internal ? "internalStandard," : "") + "passed")
                .show(
                        ValidationRow.of(analyte, analyte.blanks()).toList(),
                        row -> tone(row.item().passed()));
        return Part.of(words.say("validation.blanks"), table, List.of(words.say("validation.blanks.note")));
    }

    private Part inRuns(boolean whole) {
        List<ValidationRow<QcGroup.InRun>> all = ValidationRow.groupsByRun(analyte)
                .filter(row -> whole || runsOfGroup(row) > 1)
                .toList();
        List<ValidationRow<QcGroup.InRun>> shown = all.stream()
                .filter(row -> whole || !row.item().passed() || runsOfGroup(row) <= MOST_RUNS_ON_SCREEN)
                .toList();
        TextTable table = tables.groupsByRun()
                .pick("experiment,nominal,run," + (whole ? "values," : "") + "count,mean,accuracy,cv,passed")
                .show(shown, row -> tone(row.item().passed()));
        return Part.of(
                words.say("validation.inRuns"),
                table,
                whole ? List.of(words.say("validation.inRuns.note")) : shortened(table, all.size()));
    }

    private static int runsOfGroup(ValidationRow<?> row) {
        return Objects.requireNonNull(row.group()).runs().size();
    }

    private Part controls(boolean whole) {
        List<ValidationRow<ValidationTables.ControlValue>> all =
                ValidationTables.ControlValue.of(analyte).toList();
        Predicate<ValidationRow<ValidationTables.ControlValue>> needsLook = row ->
                row.item().value().z() == null || !row.item().value().westgard().isEmpty();
        TextTable table = tables.controls()
                .show(
                        whole || analyte.curves().size() <= MOST_RUNS_ON_SCREEN
                                ? all
                                : all.stream().filter(needsLook).toList(),
                        row -> needsLook.test(row) ? Tone.WARNING : Tone.PLAIN);
        return Part.of(words.say("validation.controls"), table, shortened(table, all.size()));
    }

    private Part westgard() {
        TextTable table = tables.values()
                .show(
                        ValidationRow.values(analyte)
                                .filter(row -> row.item().control() == null
                                        && !row.item().westgard().isEmpty())
                                .toList(),
                        row -> Tone.WARNING);
        return Part.of(words.say("validation.westgard"), table, List.of(words.say("validation.westgard.note")));
    }

    private Part curves(boolean whole) {
        boolean all = whole || analyte.curves().size() <= MOST_RUNS_ON_SCREEN;
        List<ValidationRow<Validation.Fit>> shown = ValidationRow.of(analyte, analyte.curves())
                .filter(row -> all || row.item().status() == Status.FAILED)
                .toList();
        TextTable table = tables.curves()
                .pick("run," + (whole ? "model," : "")
                        + "intercept,slope,curvature,r2,endogenous,standardsPassed,status")
                .show(shown, row -> Tone.of(row.item().status()));
        List<String> notes = new ArrayList<>();
        for (Validation.Fit fit : analyte.curves()) {
            fit.flags().stream()
                    .filter(flag -> flag.severity() == Flag.Severity.FAILURE)
                    .forEach(flag -> notes.add(fit.run() + ": " + flag.message()));
        }
        notes.addAll(shortened(table, analyte.curves().size()));
        return Part.of(words.say("validation.curves"), table, notes);
    }

    private Part standards() {
        TextTable table = tables.standards()
                .show(ValidationRow.of(analyte, analyte.standards()).toList());
        return Part.of(words.say("standards"), table, List.of());
    }

    /** Returns what the runs lack for a full validation. */
    public Part missing() {
        TextTable table = tables.missing()
                .show(ValidationRow.of(analyte, analyte.missing()).toList());
        return Part.of(words.say("validation.missing"), table, List.of());
    }

    private List<String> shortened(TextTable table, int all) {
        return table.rows().size() == all
                ? List.of()
                : List.of(words.say("validation.shortened", table.rows().size(), all));
    }

    private static Tone tone(boolean passed) {
        return passed ? Tone.PLAIN : Tone.FAILED;
    }
}
