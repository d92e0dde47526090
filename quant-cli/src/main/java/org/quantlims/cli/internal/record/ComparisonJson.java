package org.quantlims.cli.internal.record;

import org.quantlims.io.internal.write.json.Json;
import org.quantlims.stats.BlandAltman;
import org.quantlims.stats.Range;

/** The fields of a comparison. */
final class ComparisonJson {
    private ComparisonJson() {}

    static void fields(Json json, Comparison comparison) {
        json.number("confidence", Comparison.CONFIDENCE);
        json.objects("analytes", comparison.analytes(), ComparisonJson::analyte);
        json.lines("unmatched", comparison.unmatched(), ComparisonJson::unmatched);
    }

    private static void analyte(Json json, Comparison.Analyte analyte) {
        BlandAltman agreement = analyte.agreement();
        json.text("analyte", analyte.name());
        json.integer("count", analyte.pairs().size());
        json.number("meanRelativeDifference", analyte.mean());
        json.number("sd", agreement == null ? null : agreement.differences().sd());
        json.line("interval", agreement == null ? null : agreement.bias(), ComparisonJson::range);
        json.line("limitsOfAgreement", agreement == null ? null : agreement.limits(), ComparisonJson::range);
        json.lines("pairs", analyte.pairs(), ComparisonJson::pair);
    }

    private static void range(Json json, Range range) {
        json.number("low", range.low());
        json.number("high", range.high());
    }

    private static void pair(Json json, Comparison.Pair pair) {
        json.text("sample", pair.sample());
        json.number("a", pair.a());
        json.number("b", pair.b());
        json.text("unit", pair.unit());
        json.number("relativeDifference", pair.relativeDifference());
    }

    private static void unmatched(Json json, Comparison.Unmatched unmatched) {
        json.text("sample", unmatched.sample());
        json.text("analyte", unmatched.analyte());
        json.text("reason", unmatched.reason().name());
        json.object("a", unmatched.a(), ComparisonJson::side);
        json.object("b", unmatched.b(), ComparisonJson::side);
    }

    private static void side(Json json, Comparison.Side side) {
        json.text("reported", side.reported());
        json.text("unit", side.unit());
    }
}
