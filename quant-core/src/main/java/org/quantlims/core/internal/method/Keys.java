package org.quantlims.core.internal.method;

import java.util.List;
import java.util.Locale;
import org.quantlims.core.internal.flag.Text;
import org.quantlims.stats.Grubbs;

/** The keys that concern every way of measuring. Their meanings are in docs/method-file.md. */
public final class Keys {
    public static final Key<String> UNIT = Key.text("unit");
    public static final Key<Response> RESPONSE =
            Key.choice("response", Response.AREA).hint("area  # or height");
    public static final Key<Double> CONFIDENCE = Key.number(
                    "confidence", p -> p >= 0.5 && p <= 0.999999, Text.of("allowed.confidence"))
            .orElse(0.95)
            .hint("0.95");
    public static final Key<Double> ALPHA = alpha("alpha").orElse(0.05);
    public static final Key<Grubbs.Passes> GRUBBS = Key.choice("grubbs", Grubbs.Passes.REPEAT);
    public static final Key<String> INTERNAL_STANDARD = Key.text("internalStandard");
    public static final Key<String> CHANNEL = Key.text("channel");
    public static final Key<Double> RETENTION_TIME =
            Key.positive("retentionTime.at").only(Key.Scope.ONE_ANALYTE);
    public static final Key<Double> RETENTION_WINDOW = Key.positive("retentionTime.window")
            .orElse(0.1)
            .defaultRecordedIf(method -> method.isGiven(RETENTION_TIME));
    public static final Key<List<String>> DISABLED = Key.of(
            "checks.disable",
            (settings, key) ->
                    settings.list(key, (codes, code) -> Key.name(codes, code).toUpperCase(Locale.ROOT)));
    public static final Key<List<RatioKeys>> RATIOS =
            Key.of("ratios", RatioKeys::list).only(Key.Scope.TOP_LEVEL);

    public static final Key<Replicates> REPLICATES = Key.choice("replicates", Replicates.INDEPENDENT);

    public static final Key<String> LABORATORY = Key.text("report.laboratory").only(Key.Scope.TOP_LEVEL);

    /** Whether replicates were each prepared anew, or are injections from one vial. */
    public enum Replicates {
        INDEPENDENT,
        REINJECTED
    }

    /** What is measured of a peak. */
    public enum Response {
        AREA,
        HEIGHT
    }

    private Keys() {}

    static Key<Double> alpha(String name) {
        return Key.number(name, p -> p >= 1e-12 && p < 0.5, Text.of("allowed.alpha"));
    }
}
