package org.quantlims.core.internal.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.CheckUse;
import org.quantlims.core.internal.flag.Text;

/** Gathers, over the analytes, which checks ran, which could not, and which were turned off. */
final class CheckTally {
    private final Map<String, Map<Use, List<String>>> byCode = new TreeMap<>();

    /** How a check fared with one analyte. The obstacle is the key of the words for what the batch lacks. */
    record Use(CheckUse.State state, @Nullable String obstacle) {
        static Use of(boolean on, @Nullable String obstacle) {
            return on
                    ? new Use(obstacle == null ? CheckUse.State.RAN : CheckUse.State.UNABLE, obstacle)
                    : new Use(CheckUse.State.DISABLED, null);
        }

        /** Two checks may share a code. It has run if either has. */
        Use better(Use other) {
            return other.state.compareTo(state) < 0 ? other : this;
        }
    }

    void add(String analyte, Map<String, Use> uses) {
        uses.forEach((code, use) -> byCode.computeIfAbsent(code, any -> new LinkedHashMap<>())
                .computeIfAbsent(use, any -> new ArrayList<>())
                .add(analyte));
    }

    List<CheckUse> in(Locale language) {
        List<CheckUse> all = new ArrayList<>();
        byCode.forEach((code, uses) -> uses.forEach((use, analytes) -> all.add(new CheckUse(
                code,
                use.state,
                use.obstacle == null ? null : Text.of(use.obstacle).in(language),
                uses.size() == 1 ? List.of() : analytes))));
        return all;
    }
}
