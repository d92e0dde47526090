package org.quantlims.core.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.CheckUse;
import org.quantlims.core.internal.flag.Finding;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.core.internal.method.AnalyteMethod;
import org.quantlims.core.internal.method.Keys;

/** How each check fared with one analyte; and, over all analytes, which checks ran, could not run, or were turned off. */
final class CheckLog {
    private static final String RAN = "";
    private static final String DISABLED = "disabled";

    private final List<List<Finding>> kinds;
    private final AnalyteMethod method;
    /** For each check: null if it did not apply, {@link #RAN}, or the key of the words for what the batch lacks. */
    private final @Nullable String[] fates;

    CheckLog(List<List<Finding>> kinds, AnalyteMethod method) {
        this.kinds = kinds;
        this.method = method;
        fates = new String[kinds.size()];
    }

    /** A check that ran on one plate has run. */
    void enter(int check, @Nullable String obstacle) {
        fates[check] = (obstacle == null || RAN.equals(fates[check])) ? RAN : obstacle;
    }

    boolean applied(int check) {
        return fates[check] != null;
    }

    /** Sums the logs of the analytes up. Most fare alike, and are worked out together. */
    static List<CheckUse> uses(Map<String, CheckLog> byAnalyte, Locale language) {
        Map<List<?>, List<String>> alike = new LinkedHashMap<>();
        byAnalyte.forEach((name, log) -> alike.computeIfAbsent(
                        Arrays.asList(Arrays.asList(log.fates), log.method.find(Keys.DISABLED)),
                        any -> new ArrayList<>())
                .add(name));
        Map<String, Map<String, List<String>>> byCode = new TreeMap<>();
        for (List<String> names : alike.values()) {
            requireNonNull(byAnalyte.get(names.get(0)))
                    .byCode()
                    .forEach((code, fate) -> byCode.computeIfAbsent(code, any -> new LinkedHashMap<>())
                            .computeIfAbsent(fate, any -> new ArrayList<>())
                            .addAll(names));
        }
        List<CheckUse> uses = new ArrayList<>();
        byCode.forEach((code, byFate) -> byFate.forEach((fate, names) -> {
            CheckUse.State state = switch (fate) {
                case RAN -> CheckUse.State.RAN;
                case DISABLED -> CheckUse.State.DISABLED;
                default -> CheckUse.State.UNABLE;
            };
            uses.add(new CheckUse(
                    code,
                    state,
                    state == CheckUse.State.UNABLE ? Text.of(fate).in(language) : null,
                    byFate.size() == 1 ? List.of() : names));
        }));
        return uses;
    }

    /** Two checks may share a code. It has run if either has. */
    private Map<String, String> byCode() {
        Map<String, String> byCode = new HashMap<>();
        for (int i = 0; i < fates.length; i++) {
            String fate = fates[i];
            for (Finding kind : kinds.get(i)) {
                if (fate != null && method.hasRulesOf(kind.since()) && !RAN.equals(byCode.get(kind.code()))) {
                    byCode.put(kind.code(), method.isOn(kind) ? fate : DISABLED);
                }
            }
        }
        return byCode;
    }
}
