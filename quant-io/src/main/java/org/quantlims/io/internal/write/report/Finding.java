package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantlims.api.result.Calibration;
import org.quantlims.api.result.Flag;
import org.quantlims.api.result.Result;
import org.quantlims.api.result.RunResult;

/**
 * A flag, with everything that it was raised on in the same words.
 *
 * @param flag the flag
 * @param subjects the results or curves, by name
 */
public record Finding(Flag flag, List<String> subjects) {
    private static final int MOST_NAMED = 8;

    /** Returns every flag of a run: failures, then warnings, then notes. */
    public static List<Finding> all(RunResult run, Words words) {
        Map<String, Finding> bySentence = new LinkedHashMap<>();
        collect(bySentence, run.flags(), words.say("subject.run"));
        for (Calibration calibration : run.calibrations()) {
            collect(bySentence, calibration.flags(), words.say("subject.curve", CurveParts.name(calibration)));
        }
        for (Result result : run.results()) {
            if (!result.flags().isEmpty()) {
                collect(bySentence, result.flags(), Overview.name(result));
            }
        }
        List<Finding> findings = new ArrayList<>(bySentence.values());
        findings.sort((a, b) -> b.flag.severity().compareTo(a.flag.severity()));
        return findings;
    }

    private static void collect(Map<String, Finding> bySentence, List<Flag> flags, String subject) {
        for (Flag flag : flags) {
            bySentence
                    .computeIfAbsent(
                            flag.code() + flag.severity() + flag.message(), key -> new Finding(flag, new ArrayList<>()))
                    .subjects
                    .add(subject);
        }
    }

    /** Names the first few subjects and counts the rest; the table of results shows the flag's code on each. */
    public String where(Words words) {
        String named = String.join("; ", subjects.subList(0, Math.min(MOST_NAMED, subjects.size())));
        return subjects.size() <= MOST_NAMED ? named : words.say("subject.more", named, subjects.size() - MOST_NAMED);
    }
}
