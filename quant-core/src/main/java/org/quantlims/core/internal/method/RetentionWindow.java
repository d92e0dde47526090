package org.quantlims.core.internal.method;

import java.util.regex.Pattern;
import org.quantlims.core.internal.Threshold;

/** Where an analyte's peak is expected: within {@code window} minutes of {@code at}, to either side. */
public record RetentionWindow(double at, double window) {
    /** What a data system calls a peak that it does not know, such as RT21.326. */
    private static final Pattern AUTOMATIC =
            Pattern.compile("(?iu)(?:rt|peak|unknown|unk|пик) ?[:=@#_]? ?\\d+(?:[.,]\\d+)? ?(?:min)?");

    /** Returns whether a name leaves its peak for a window to claim. */
    public static boolean isAutomatic(String name) {
        return AUTOMATIC.matcher(name).matches();
    }

    public boolean holds(double rt) {
        return Threshold.atMost(Math.abs(rt - at), window);
    }
}
