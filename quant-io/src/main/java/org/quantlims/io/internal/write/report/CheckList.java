package org.quantlims.io.internal.write.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.quantlims.api.result.CheckUse;
import org.quantlims.api.result.RunResult;
import org.quantlims.io.internal.write.words.Words;

/** Which checks ran, which could not, and which were turned off. */
public final class CheckList {
    private static final int MOST_NAMED = 4;

    private CheckList() {}

    /** Returns the checks under what became of them: they ran, were turned off, or lacked something in the batch. */
    public static Map<String, List<CheckUse>> byFate(RunResult run, Words words) {
        Map<String, List<CheckUse>> byFate = new LinkedHashMap<>();
        run.checks().stream()
                .sorted(Comparator.comparing(CheckUse::state).reversed())
                .forEach(use -> byFate.computeIfAbsent(
                                switch (use.state()) {
                                    case RAN -> words.say("checks.ran");
                                    case UNABLE -> words.say("checks.unable", Objects.toString(use.reason(), ""));
                                    case DISABLED -> words.say("checks.disabled");
                                },
                                fate -> new ArrayList<>())
                        .add(use));
        return byFate;
    }

    /** Returns a sentence that names the checks that the method turns off; empty if there are none. */
    public static String disabled(RunResult run, Words words) {
        String codes = run.checks().stream()
                .filter(use -> use.state() == CheckUse.State.DISABLED)
                .map(use -> words.title(use.code()) + " [" + use.code() + "]" + analytes(use, words))
                .collect(Collectors.joining("; "));
        return codes.isEmpty() ? "" : words.say("checks.disabled") + ": " + codes + ".";
    }

    /** Returns the analytes in brackets, to follow the name of a check; empty if it is the same for all. */
    public static String analytes(CheckUse use, Words words) {
        List<String> analytes = use.analytes();
        if (analytes.isEmpty()) {
            return "";
        }
        return " ("
                + (analytes.size() > MOST_NAMED
                        ? words.say("checks.analytes", analytes.size())
                        : String.join("; ", analytes))
                + ")";
    }
}
