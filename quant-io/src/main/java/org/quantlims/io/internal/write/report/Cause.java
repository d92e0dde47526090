package org.quantlims.io.internal.write.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/**
 * One kind of flag in a large batch, with all that it was raised on.
 *
 * @param example the first of its flags, whose sentence gives the remedy
 * @param subject what that one was raised on
 * @param results the number of results that have such a flag
 */
public record Cause(Flag example, String subject, int results, Set<String> analytes, Set<String> samples) {
    private static final int MOST_NAMED = 4;

    /** Returns the causes of a run's curves and results: failures, warnings, notes; and of each the commonest first. */
    public static List<Cause> all(RunResult run, Words words) {
        Map<String, Tally> byKind = new LinkedHashMap<>();
        for (Calibration curve : run.calibrations()) {
            for (Flag flag : curve.flags()) {
                byKind.computeIfAbsent(
                                flag.severity() + flag.code(),
                                kind -> new Tally(flag, words.say("subject.curve", CurveParts.name(curve))))
                        .analytes
                        .add(curve.analyte());
            }
        }
        for (Result result : run.results()) {
            for (Flag flag : result.flags()) {
                byKind.computeIfAbsent(flag.severity() + flag.code(), kind -> new Tally(flag, Overview.name(result)))
                        .add(result);
            }
        }
        return byKind.values().stream()
                .map(tally -> new Cause(tally.example, tally.subject, tally.results, tally.analytes, tally.samples))
                .sorted(Comparator.comparing((Cause cause) -> cause.example.severity())
                        .thenComparingInt(Cause::results)
                        .reversed())
                .toList();
    }

    /** Returns the codes of the notes, each with how often it was raised; empty if there are none. */
    public static String notes(List<Cause> causes, Words words) {
        String codes = causes.stream()
                .filter(cause -> !cause.isProblem())
                .map(cause ->
                        cause.example.code() + " (" + (cause.results > 0 ? cause.results : cause.analytes.size()) + ")")
                .collect(Collectors.joining(", "));
        return codes.isEmpty() ? "" : words.say("glance.notes", codes);
    }

    /** Returns the gravest flags of the run as a whole, and the rest as one that counts them. */
    public static List<Flag> ofRun(RunResult run, Words words) {
        List<Flag> flags = run.flags().stream()
                .sorted(Comparator.comparing(Flag::severity).reversed())
                .toList();
        if (flags.size() <= MOST_NAMED + 1) {
            return flags;
        }
        Flag next = flags.get(MOST_NAMED);
        return Stream.concat(
                        flags.stream().limit(MOST_NAMED),
                        Stream.of(new Flag(
                                next.code(),
                                next.severity(),
                                words.say("glance.moreOfRun", flags.size() - MOST_NAMED))))
                .toList();
    }

    public boolean isProblem() {
        return example.severity() != Flag.Severity.NOTE;
    }

    /** Says how many results it is on, and names their samples or analytes, whichever are fewer. */
    public String reach(Words words) {
        boolean bySample = results > 0 && (samples.size() < analytes.size() || analytes.size() == 1);
        Set<String> names = bySample ? samples : analytes;
        String first = names.stream().limit(MOST_NAMED).collect(Collectors.joining("; "));
        String named = names.size() > MOST_NAMED ? words.say("subject.more", first, names.size() - MOST_NAMED) : first;
        if (results == 0) {
            return words.say("glance.curves", named);
        }
        return bySample
                ? words.say("glance.inSamples", results, named)
                : words.say("glance.ofAnalytes", results, named);
    }

    /** Returns the example's sentence, after what it is about. */
    public String sentence(Words words) {
        return words.say("glance.example", subject, example.message());
    }

    private static final class Tally {
        final Flag example;
        final String subject;
        final Set<String> analytes = new LinkedHashSet<>();
        final Set<String> samples = new LinkedHashSet<>();
        int results;

        @Nullable
        Result last;

        Tally(Flag example, String subject) {
            this.example = example;
            this.subject = subject;
        }

        @SuppressWarnings("ReferenceEquality") // A result may have two flags of a kind, and counts once.
        void add(Result result) {
            results += result == last ? 0 : 1;
            last = result;
            analytes.add(result.analyte());
            samples.add(result.sample());
        }
    }
}
