package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Addition;
import org.quantlims.api.result.Estimate;
import org.quantlims.api.result.Matrix;
import org.quantlims.api.result.Point;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.Summary;
import org.quantlims.io.internal.write.table.MethodInForce;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Words;

/** The figures of a standard-addition series, in the order of Smirnov's paper. */
public final class AdditionParts {
    private static final int PER_CENT = 100;

    private final Result result;
    private final Addition addition;
    private final String level;
    private final double alpha;
    private final Words words;
    private final SummaryParts pairwise;

    public AdditionParts(Result result, Addition addition, MethodInForce method, Words words) {
        this.result = result;
        this.addition = addition;
        this.level = words.figures().level(method.confidence(result.analyte()));
        this.alpha = method.alpha(result.analyte());
        this.words = words;
        this.pairwise = new SummaryParts(addition.pairwise(), 1, alpha, words);
    }

    /** Returns what must be known before the figures are read. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        String reported = result.reported();
        if (reported == null) {
            cautions.add(words.say("addition.failed"));
        } else if (result.qualifier() != null) {
            cautions.add(words.say("addition.qualified", words.reported(reported)));
        }
        Result.Conversion conversion = result.conversion();
        if (conversion != null) {
            cautions.add(words.say("addition.converted", conversion.factor()));
        }
        if (result.dilution() != 1) {
            cautions.add(words.say("addition.diluted", words.figures().given(result.dilution())));
        }
        return cautions;
    }

    public Part injections() {
        TextTable table = TextTable.of(
                "nnt", words.inUnit("pairs.corner", Overview.measuredUnit(result)), words.say("response"), "");
        for (Point point : addition.detail().injections()) {
            table.add(
                    point.marked() ? Tone.WARNING : Tone.PLAIN,
                    words.figures().given(point.x()),
                    words.figures().of(point.y()),
                    point.marked() ? "×" : "");
        }
        return Part.of(words.say(addition.vials() == null ? "injections" : "injections.vials"), table, List.of());
    }

    /** Returns the pair matrix. That of a series with more injections than the bound is not built. */
    public Part pairs(int mostInjections) {
        String title = words.inUnit("pairs", Overview.measuredUnit(result));
        if (addition.injections() > mostInjections) {
            return new Part(
                    title,
                    List.of(),
                    List.of(words.say("matrix.long", addition.pairwise().count())));
        }
        return MatrixPart.of(title, addition.detail().pairs(), "pairs.corner", "pairs.note", pairwise, words);
    }

    public Part pairTests() {
        return pairwise.tests(words.say("pairs.tests"));
    }

    /** Returns both intervals of the pair mean and the extrapolations, with the reported one marked. */
    public Part estimates() {
        TextTable table = TextTable.of(
                "tnnnt", words.say("estimate"), words.say("value"), words.say("sd"), words.say("interval", level), "");
        Estimate propagated = addition.propagated();
        table.add(words.say("estimate.published"), value(propagated), "", pairwise.student(), "");
        estimate(table, "pairwise", propagated);
        estimate(table, "regression", addition.regression());
        estimate(table, "quadratic", addition.quadratic());
        List<String> notes = new ArrayList<>();
        Summary summary = addition.pairwise();
        if (summary.student() != null) {
            notes.add(words.say("estimate.why", summary.kept(), pairwise.sd(), addition.injections()));
        }
        notes.addAll(basis());
        if (!addition.estimator().equals("pairwise")) {
            notes.add(words.say("estimate.chosen", addition.estimator()));
        }
        if (result.budget() != null) {
            notes.add(words.say("estimate.budget"));
        }
        Addition.Suspect suspect = addition.suspect();
        if (suspect != null) {
            notes.add(suspect(suspect));
        }
        String title = words.inUnit(
                result.value() == null ? "estimates.noResult" : "estimates", Overview.measuredUnit(result));
        return Part.of(result.dilution() == 1 ? title : words.say("estimates.diluted", title), table, notes);
    }

    /** Returns the notes on vials, volumes, shared noise and parallelism. */
    private List<String> basis() {
        List<String> notes = new ArrayList<>();
        if (addition.vials() != null) {
            notes.add(words.say("estimate.vials", addition.injections(), addition.vials()));
        }
        if (addition.spikeVolumes()) {
            notes.add(words.say("estimate.volumes"));
        }
        Addition.Noise noise = addition.noise();
        if (noise != null) {
            notes.add(words.say(
                    "estimate.noise." + noise.source(),
                    words.figures().of(noise.rsd()),
                    noise.degreesOfFreedom(),
                    words.figures().of(noise.sd()),
                    noise.series()));
        }
        Addition.Parallelism parallelism = addition.parallelism();
        if (parallelism != null) {
            notes.add(words.say(
                    "estimate.parallelism",
                    words.figures().of(parallelism.value()),
                    level,
                    words.range(parallelism.interval())));
        }
        return notes;
    }

    /** Returns a line for each analyte whose series have pooled their noise; an empty part if none has. */
    public static Part pooledNoise(List<Result> results, Words words) {
        TextTable table = TextTable.of(
                "tnnnn",
                words.say("analyte"),
                words.say("noise.series"),
                words.say("noise.df"),
                words.say("noise.constant"),
                words.say("noise.proportional"));
        Set<List<?>> listed = new HashSet<>();
        for (Result result : results) {
            Addition.Noise noise =
                    result.addition() == null ? null : result.addition().noise();
            if (noise != null && noise.series() > 0 && listed.add(List.of(result.analyte(), noise))) {
                table.add(
                        result.analyte(),
                        String.valueOf(noise.series()),
                        String.valueOf(noise.degreesOfFreedom()),
                        words.figures().of(noise.sd()),
                        words.figures().of(noise.rsd()));
            }
        }
        return Part.of(words.say("noise.pooled"), table, List.of());
    }

    private void estimate(TextTable table, String estimator, @Nullable Estimate estimate) {
        if (estimate == null) {
            return;
        }
        boolean reported = result.value() != null && addition.estimator().equals(estimator);
        double factor = result.dilution()
                * (result.conversion() == null ? 1 : result.conversion().factor());
        String mark = factor == 1
                ? words.say("estimate.reported")
                : words.say(
                        "estimate.reportedTimes",
                        result.conversion() == null
                                ? words.figures().given(factor)
                                : words.figures().of(factor));
        table.add(
                reported ? Tone.CHOSEN : Tone.PLAIN,
                words.say("estimate." + estimator),
                value(estimate),
                words.figures().of(estimate.sd()),
                estimate.sd() != null && estimate.interval() == null
                        ? words.say("estimate.unbounded")
                        : words.range(estimate.interval()),
                reported ? mark : "");
    }

    private String value(Estimate estimate) {
        return words.figures().beside(estimate.value(), estimate.sd());
    }

    private String suspect(Addition.Suspect suspect) {
        Double statistic = suspect.statistic();
        return words.say(
                suspect.excluded() ? "suspect.excluded" : "suspect.kept",
                words.say(suspect.peak().place()),
                statistic == null ? words.say("plot.offScale") : words.figures().of(statistic),
                words.figures().of(suspect.critical()));
    }

    /** Returns the recovery matrix, its tests and its mean; nothing if the batch has no standards of the analyte. */
    public List<Part> recovery(int mostInjections) {
        Addition.Recovery recovery = addition.recovery();
        if (recovery == null) {
            String note = words.say(result.value() == null ? "recovery.none" : "recovery.noStandards");
            return List.of(new Part(words.say("recovery"), List.of(), List.of(note)));
        }
        SummaryParts all = new SummaryParts(recovery.summary(), PER_CENT, alpha, words);
        SummaryParts rows = new SummaryParts(recovery.rowMeans(), PER_CENT, alpha, words);
        int count = recovery.summary().count();
        Matrix matrix = addition.injections() <= mostInjections && count <= mostInjections * addition.injections()
                ? addition.detail().recoveries()
                : null;
        String title = words.inUnit("recovery.matrix", "%");
        return List.of(
                matrix == null
                        ? new Part(title, List.of(), List.of(words.say("matrix.long", count)))
                        : MatrixPart.of(title, matrix, "recovery.corner", "recovery.note", all, words),
                all.tests(words.say("recovery.tests")),
                rows.tests(words.say("recovery.rowTests")),
                meanRecovery(recovery));
    }

    /** Returns the mean recovery with each of its intervals. */
    public Part meanRecovery(Addition.Recovery recovery) {
        SummaryParts all = new SummaryParts(recovery.summary(), PER_CENT, alpha, words);
        SummaryParts rows = new SummaryParts(recovery.rowMeans(), PER_CENT, alpha, words);
        TextTable means =
                TextTable.of("tnnt", words.say("estimate"), words.say("value"), words.say("interval", level), "");
        means.add(words.say("recovery.published"), all.mean(), all.student(), "");
        means.add(words.say("recovery.rowMeans"), rows.mean(), rows.student(), "");
        means.add(
                result.value() == null ? Tone.PLAIN : Tone.CHOSEN,
                words.say("recovery.propagated"),
                all.mean(),
                all.range(recovery.interval()),
                result.value() == null ? "" : words.say("estimate.reported"));
        return Part.of(words.inUnit("recovery", "%"), means, List.of());
    }
}
