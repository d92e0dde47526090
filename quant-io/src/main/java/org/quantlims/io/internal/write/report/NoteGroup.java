package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.table.CurveTables;
import org.quantlims.io.internal.write.words.Words;

/**
 * The notes of one code. A note asks for no decision, and so is no cause.
 *
 * @param subjectsByMessage the results or curves that each sentence was said of, by name
 */
public record NoteGroup(String code, Map<String, List<String>> subjectsByMessage) {
    private static final int MOST_NAMED = 8;

    /** Returns the notes of the run, of its curves and of its results. */
    public static List<NoteGroup> all(RunResult run, Words words) {
        Map<String, NoteGroup> byCode = new LinkedHashMap<>();
        collect(byCode, run.flags(), () -> words.say("subject.run"));
        for (Calibration curve : run.calibrations()) {
            collect(byCode, curve.flags(), () -> words.say("subject.curve", CurveTables.name(curve)));
        }
        for (Result result : run.results()) {
            collect(byCode, result.flags(), () -> Overview.name(result, words));
        }
        return List.copyOf(byCode.values());
    }

    private static void collect(Map<String, NoteGroup> byCode, List<Flag> flags, Supplier<String> subject) {
        for (Flag flag : flags) {
            if (flag.severity() == Flag.Severity.NOTE) {
                byCode.computeIfAbsent(flag.code(), code -> new NoteGroup(code, new LinkedHashMap<>()))
                        .subjectsByMessage
                        .computeIfAbsent(flag.message(), message -> new ArrayList<>())
                        .add(subject.get());
            }
        }
    }

    /** Returns the title, with the number of such notes if there are several. */
    public String title(Words words) {
        int count = subjectsByMessage.values().stream().mapToInt(List::size).sum();
        return words.title(code) + (count > 1 ? " (" + count + ")" : "");
    }

    /** Returns each sentence, after the first few that it was said of. */
    public List<String> lines(Words words) {
        List<String> lines = new ArrayList<>();
        subjectsByMessage.forEach((message, subjects) -> {
            String named = String.join("; ", subjects.subList(0, Math.min(MOST_NAMED, subjects.size())));
            int rest = subjects.size() - MOST_NAMED;
            lines.add((rest > 0 ? words.say("subject.more", named, rest) : named) + ": " + message);
        });
        return lines;
    }
}
