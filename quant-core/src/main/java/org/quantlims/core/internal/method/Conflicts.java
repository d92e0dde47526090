package org.quantlims.core.internal.method;

import java.util.function.Predicate;
import org.quantlims.api.QuantException;
import org.quantlims.core.internal.flag.Text;

/** Refuses keys that do not go together. The words for each case are under a key {@code conflict.*}. */
final class Conflicts {
    private Conflicts() {}

    /** Refuses a key that is given where nothing uses it. At the top level, it is enough that one analyte does. */
    static void refuseIfUnused(CheckedMethod method, Key<?> key, Predicate<AnalyteMethod> uses) {
        boolean servesSome = method.common().isGiven(key) && method.all().anyMatch(uses);
        if (!servesSome && method.all().anyMatch(own -> own.isGiven(key) && !uses.test(own))) {
            throw QuantException.input(key.name(), Text.of("conflict." + key.name()));
        }
    }

    static void refuseIf(boolean conflict, String analyte, String reason, Object... arguments) {
        if (conflict) {
            throw QuantException.input(
                    Text.of("conflict.place", QuantException.quote(analyte)), Text.of("conflict." + reason, arguments));
        }
    }
}
