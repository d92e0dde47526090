package org.quantlims.io.internal.read.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.quantlims.api.batch.Peak;

/** The names by which a sample sheet may call a peak's injection. */
public final class InjectionKeys {
    private InjectionKeys() {}

    /** Returns the injection's name, its sample's, its file's, and FILE:NAME, which tells files apart; the best first. */
    public static List<String> of(Peak peak) {
        String name = Objects.requireNonNullElse(peak.injection(), peak.sample());
        return List.copyOf(new LinkedHashSet<>(List.of(name, peak.file(), peak.file() + ":" + name, peak.sample())));
    }

    /** Returns a text as a sheet should hold it: behind an apostrophe, if a spreadsheet would run it as a formula. */
    public static String guarded(String text) {
        return !text.isEmpty() && "=+-@'".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }

    /** Undoes {@link #guarded}. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && guarded(cell.substring(1)).equals(cell) ? cell.substring(1) : cell;
    }
}
