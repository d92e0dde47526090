package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quantlims.api.QuantException;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Cause;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.words.Words;

/**
 * The causes of one code and severity. A hundred causes are a dozen such groups, which an analyst can take in.
 *
 * @param causes one or more, those with the most results first
 */
public record CauseGroup(List<Cause> causes) {
    /** Returns a run's groups, failures first, and then those with the most results. */
    public static List<CauseGroup> all(RunResult run) {
        return groupBy(run.causes(), cause -> cause.severity() + cause.code()).stream()
                .map(CauseGroup::new)
                .sorted(Comparator.comparing(CauseGroup::severity)
                        .thenComparingInt(CauseGroup::results)
                        .reversed())
                .toList();
    }

    public String title() {
        return causes.get(0).title();
    }

    public String code() {
        return causes.get(0).code();
    }

    public Flag.Severity severity() {
        return causes.get(0).severity();
    }

    public int results() {
        return causes.stream().mapToInt(Cause::results).sum();
    }

    /** Returns the causes in lists that share a message, so that it is printed once. */
    public List<List<Cause>> byMessage() {
        return groupBy(causes, Cause::message);
    }

    private static List<List<Cause>> groupBy(List<Cause> causes, Function<Cause, String> key) {
        return List.copyOf(causes.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** Names the curve, result, sample or analyte that a cause is about. */
    public static String subject(Cause cause, Words words) {
        Calibration curve = cause.detail().curve();
        if (curve != null) {
            return CurveTables.name(curve);
        }
        if (isOfOneResult(cause)) {
            return Overview.name(cause.detail().results().get(0), words);
        }
        String sample = cause.sample();
        String analyte = cause.analyte();
        if (sample != null) {
            return analyte == null ? sample : sample + " · " + analyte;
        }
        return analyte == null ? words.say("subject.run") : analyte;
    }

    private static boolean isOfOneResult(Cause cause) {
        return cause.results() == 1 && cause.sample() != null;
    }

    /** Returns what follows the subjects of causes that share a message: the number of their results, and the message. */
    public static String sentence(List<Cause> alike, Words words) {
        Cause first = alike.get(0);
        if (alike.size() == 1 && isOfOneResult(first)) {
            return ": " + withoutName(first.message(), first.detail().results().get(0));
        }
        int results = alike.stream().mapToInt(Cause::results).sum();
        String count = results == 1 ? words.say("cause.oneResult") : words.say("cause.results", results);
        return (results == 0 ? "" : " (" + count + ")") + ": " + first.message();
    }

    /** A message opens with its injection's name, which is most often the sample's, just printed. */
    private static String withoutName(String message, Result result) {
        String name = QuantException.quote(result.sample()) + ": ";
        return message.startsWith(name) ? message.substring(name.length()) : message;
    }

    /** Returns what a cause's message leaves out: each flag of its curve, or the flag of each of its results. */
    public static List<String> particulars(Cause cause, Words words) {
        Calibration curve = cause.detail().curve();
        if (curve != null) {
            List<String> messages = messages(curve.flags(), cause);
            return messages.size() > 1 ? messages : List.of();
        }
        Map<String, List<String>> namesByMessage = new LinkedHashMap<>();
        for (Result result : cause.detail().results()) {
            for (String message : messages(result.flags(), cause)) {
                namesByMessage
                        .computeIfAbsent(message, any -> new ArrayList<>())
                        .add(Overview.name(result, words));
            }
        }
        List<String> lines = new ArrayList<>();
        namesByMessage.forEach((message, names) -> {
            if (!message.equals(cause.message())) {
                lines.add(String.join("; ", names) + ": " + message);
            } else if (cause.results() > 1) {
                lines.add(String.join("; ", names));
            }
        });
        return lines;
    }

    private static List<String> messages(List<Flag> flags, Cause cause) {
        return flags.stream()
                .filter(flag -> flag.code().equals(cause.code()) && flag.severity() == cause.severity())
                .map(Flag::message)
                .toList();
    }
}
