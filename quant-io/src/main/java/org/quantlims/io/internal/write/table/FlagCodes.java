package org.quantlims.io.internal.write.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.result.Flag;

/** Each code of some flags once, with semicolons between. Codes hold no user's text, so a CSV file does not quote them. */
public record FlagCodes(String text) {
    static @Nullable FlagCodes of(List<Flag> flags) {
        if (flags.isEmpty()) {
            return null;
        }
        Set<String> codes = new LinkedHashSet<>();
        for (Flag flag : flags) {
            codes.add(flag.code());
        }
        return new FlagCodes(String.join(";", codes));
    }
}
