package org.quantlims.api.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether a check ran. A check that fared differently for different analytes has an entry for each way.
 *
 * @param code the code of its flags
 * @param state whether it ran
 * @param reason why it could not; otherwise null
 * @param analytes the analytes of which this is said; empty for all
 */
public record CheckUse(String code, State state, @Nullable String reason, List<String> analytes) {
    /** Copies the list. */
    public CheckUse {
        analytes = List.copyOf(analytes);
    }

    /** Whether a check ran. */
    public enum State {
        /** It ran, whatever it found. */
        RAN,
        /** The batch lacks what it needs. */
        UNABLE,
        /** The method turns it off. */
        DISABLED
    }
}
