package org.quantlims.io.internal.read.export;

import java.util.Set;
import org.quantlims.api.batch.Column;
import org.quantlims.api.batch.Peak;
import org.quantlims.io.internal.read.kit.HeaderText;

/** The curve that an export says its amounts were read from, in the words of a method where it has them. */
public record StatedCurve(String model, String weight) {
    public static final StatedCurve NONE = new StatedCurve("", "");

    /** Takes the vendor's words, any of which may be empty. */
    public static StatedCurve of(String fit, String origin, String weighting) {
        return fit.isEmpty() && weighting.isEmpty() ? NONE : new StatedCurve(model(fit, origin), weight(weighting));
    }

    private static String model(String fit, String origin) {
        String shape = switch (HeaderText.exactKey(fit)) {
            case "linear", "1storder" -> "linear";
            case "linearthroughzero" -> "origin";
            case "quadratic", "2ndorder" -> "quadratic";
            default -> fit;
        };
        if (fit.isEmpty() || Set.of("", "ignore", "exclude").contains(HeaderText.exactKey(origin))) {
            return shape;
        }
        return switch (shape + " " + HeaderText.exactKey(origin)) {
            case "linear force" -> "origin";
            case "quadratic force" -> "quadratic-origin";
            default -> fit + ", origin: " + origin;
        };
    }

    private static String weight(String weighting) {
        return switch (HeaderText.exactKey(weighting).replaceAll("[()^]", "")) {
            case "none", "equal" -> "none";
            case "1/x" -> "1/x";
            case "1/x2", "1/x²", "1/x*x" -> "1/x2";
            default -> weighting;
        };
    }

    public Peak.Builder addTo(Peak.Builder peak) {
        return peak.set(Column.VENDOR_MODEL, model).set(Column.VENDOR_WEIGHT, weight);
    }
}
