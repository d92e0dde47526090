package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Interval;
import org.quantlims.api.result.Summary;
import org.quantlims.io.internal.write.table.TextTable;
import org.quantlims.io.internal.write.table.TextTable.Tone;
import org.quantlims.io.internal.write.words.Figures;
import org.quantlims.io.internal.write.words.Words;

/** The published statistics of a sample of values. */
public final class SummaryParts {
    private static final int MOST_EXCLUSIONS = 12;

    private final Summary summary;
    private final double factor;
    private final double alpha;
    private final Words words;

    /** Takes a summary whose values are shown times a factor, which is 100 for per cent. */
    public SummaryParts(Summary summary, double factor, double alpha, Words words) {
        this.summary = summary;
        this.factor = factor;
        this.alpha = alpha;
        this.words = words;
    }

    /** Returns the count, the mean, the SD and Student's interval. */
    public Part figures(double confidence) {
        TextTable table = TextTable.of("tn", "", "");
        table.add(words.say("summary.count"), String.valueOf(summary.count()));
        table.add(words.say("summary.kept"), String.valueOf(summary.kept()));
        table.add(words.say("summary.mean"), mean());
        table.add(words.say("sd"), sd());
        table.add(words.say("summary.student", words.figures().level(confidence)), student());
        return Part.of(words.say("summary"), table, List.of());
    }

    String mean() {
        Interval student = summary.student();
        return words.figures()
                .beside(
                        factor * summary.mean(),
                        student == null ? null : factor * (student.high() - student.low()) / 2);
    }

    String sd() {
        Double sd = summary.sd();
        return sd == null ? Figures.NONE : words.figures().of(factor * sd);
    }

    String student() {
        return range(summary.student());
    }

    String range(@Nullable Interval interval) {
        return words.range(interval == null ? null : new Interval(factor * interval.low(), factor * interval.high()));
    }

    /** Returns one of the values, with the digits that tell it from the others. */
    String value(double value) {
        Double sd = summary.sd();
        return words.figures().beside(factor * value, sd == null ? null : factor * sd);
    }

    /** Returns normality, each exclusion, Grubbs' test of what is left, and normality again. */
    public Part tests(String title) {
        TextTable table = testTable(words);
        List<String> notes = new ArrayList<>();
        normality(table, summary.normality(), words.say("test.all", summary.count()));
        List<Summary.Exclusion> excluded = summary.excluded();
        for (Summary.Exclusion each : excluded.subList(0, Math.min(MOST_EXCLUSIONS, excluded.size()))) {
            table.add(
                    words.say("test.grubbs.value", value(each.value())),
                    "G = " + words.figures().of(each.statistic()),
                    words.figures().of(each.critical()),
                    words.say("test.excluded"));
        }
        if (excluded.size() > MOST_EXCLUSIONS) {
            notes.add(words.say("test.excluded.more", MOST_EXCLUSIONS, excluded.size()));
        }
        Summary.Extremes grubbs = summary.grubbs();
        if (grubbs != null) {
            extreme(table, "test.grubbs.high", "G₁ = ", grubbs.high(), grubbs.critical());
            extreme(table, "test.grubbs.low", "G₂ = ", grubbs.low(), grubbs.critical());
        }
        if (!excluded.isEmpty()) {
            normality(table, summary.normalityAfter(), words.say("test.kept", summary.kept()));
        }
        if (summary.normality() == null) {
            notes.add(words.say(summary.count() < 3 ? "test.tooFew" : "test.noSpread"));
        }
        return Part.of(title, table, notes);
    }

    static TextTable testTable(Words words) {
        return TextTable.of(
                "tnnt",
                words.say("test"),
                words.say("test.statistic"),
                words.say("test.critical"),
                words.say("test.verdict"));
    }

    private void extreme(TextTable table, String key, String symbol, double statistic, double critical) {
        table.add(
                words.say(key),
                symbol + words.figures().of(statistic),
                words.figures().of(critical),
                words.say(statistic > critical ? "test.outlierKept" : "test.noOutlier"));
    }

    private void normality(TextTable table, Summary.@Nullable Normality test, String values) {
        if (test == null) {
            return;
        }
        table.add(
                Tone.PLAIN,
                words.say("test." + test.test(), values),
                (test.test().equals("pearson") ? "χ² = " : "λ = ")
                        + words.figures().of(test.statistic()),
                words.figures().of(test.critical()),
                verdict(test));
    }

    /** The paper's test takes the mean and SD as known, and so passes much that Lilliefors' test rejects. */
    private String verdict(Summary.Normality test) {
        String verdict = words.say(test.normal() ? "test.normal" : "test.notNormal");
        Double p = test.lillieforsP();
        if (p == null) {
            return verdict;
        }
        return test.normal() && p < alpha
                ? words.say("test.lilliefors.rejects", words.figures().probability(p))
                : words.say("test.lilliefors", verdict, words.figures().probability(p));
    }
}
