package org.quantlims.api.result;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The limits that a result is held to, in its own unit. A value on a limit is within it.
 *
 * @param low the lower limit, if there is one
 * @param high the upper limit, if there is one
 * @param rule the decision rule
 */
public record Specification(@Nullable Double low, @Nullable Double high, Rule rule) {
    /** How the uncertainty enters the decision. */
    public enum Rule {
        /** The value decides, rounded if the method fixes its rounding. */
        SIMPLE,
        /** The whole interval must lie on one side of each limit. */
        GUARDED;

        /** Returns the name in records. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
