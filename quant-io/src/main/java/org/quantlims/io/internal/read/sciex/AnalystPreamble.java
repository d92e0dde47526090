package org.quantlims.io.internal.read.sciex;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantlims.api.source.Row;
import org.quantlims.io.internal.read.export.Grid;
import org.quantlims.io.internal.read.export.StatedCurve;

/** The lines that Analyst writes above its table for each peak: the internal standard, the fit and the weighting. */
final class AnalystPreamble {
    private static final String PEAK = "Peak Name:";
    private static final String STANDARD = "Internal Standard:";

    private final Map<String, StatedCurve> curves = new HashMap<>();
    private final Map<String, String> standards = new HashMap<>();

    AnalystPreamble(Grid grid) {
        String peak = "";
        String fit = "";
        for (Row row : grid.rowsAbove()) {
            if (row.text(0).startsWith(PEAK)) {
                peak = after(PEAK, row);
                fit = "";

            } else if (row.text(0).startsWith(STANDARD)) {
                standards.put(peak, after(STANDARD, row));
            } else if (row.indexOf("Fit") >= 0 || row.indexOf("Weighting") >= 0) {
                fit = row.indexOf("Fit") < 0 ? fit : beside("Fit", row);
                curves.put(
                        peak,
                        StatedCurve.of(
                                fit.equals("None") ? "" : fit, "", fit.equals("None") ? "" : beside("Weighting", row)));
            }
        }
    }

    private static String after(String key, Row row) {
        String rest = row.text(0).substring(key.length()).strip();
        return rest.isEmpty() ? row.text(1) : rest;
    }

    private static String beside(String key, Row row) {
        return row.indexOf(key) < 0 ? "" : row.text(row.indexOf(key) + 1);
    }

    /** Returns a peak's curve. A table with no column of names has the only curve that there is. */
    StatedCurve curve(@Nullable String peak) {
        return of(curves, peak, StatedCurve.NONE);
    }

    /** Returns the name of a peak's internal standard, or empty text. */
    String standard(@Nullable String peak) {
        return of(standards, peak, "");
    }

    private static <T> T of(Map<String, T> byPeak, @Nullable String peak, T otherwise) {
        return peak == null && byPeak.size() == 1
                ? byPeak.values().iterator().next()
                : byPeak.getOrDefault(peak, otherwise);
    }
}
